//! Text in whichever encoding it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much of a file is looked at to guess its encoding.
const SAMPLE_BYTES: usize = 64 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    characters: &'static encoding_rs::Encoding,
    byte_order_mark: bool,
    /// It is UTF-8 into which a few letters were typed in a Western code page.
    has_stray_bytes: bool,
}

/// The text of a file in UTF-8, UTF-16 or a legacy code page, without its byte order mark.
pub fn decode(bytes: &[u8]) -> String {
    Encoding::of(bytes).decode(bytes)
}

impl Encoding {
    pub fn of(bytes: &[u8]) -> Self {
        let marked = encoding_rs::Encoding::for_bom(bytes).map(|(characters, _)| characters);
        let characters = marked.unwrap_or_else(|| guess(bytes));
        let has_stray_bytes = characters == UTF_8 && str::from_utf8(bytes).is_err();
        Self { characters, byte_order_mark: marked.is_some(), has_stray_bytes }
    }

    pub fn name(self) -> &'static str {
        if self.has_stray_bytes { "UTF-8 mixed with windows-1252" } else { self.characters.name() }
    }

    /// A sentence, where the encoding is a guess. A few letters fit several code pages equally well.
    pub fn doubt(self) -> Option<String> {
        let is_sure = [UTF_8, UTF_16LE, UTF_16BE].contains(&self.characters) && !self.has_stray_bytes;
        let remedy = "If letters look wrong, save it as UTF-8 from the program that wrote it.";
        (!is_sure).then(|| format!("The file is not in UTF-8 and was read as {}. {remedy}", self.name()))
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        if !self.has_stray_bytes {
            return self.characters.decode_with_bom_removal(bytes).0.into_owned();
        }
        let mut text = String::new();
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
        text.trim_start_matches('\u{feff}').into()
    }

    /// The text as a file in this encoding, unless that file would be read back as other text.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marked = if self.byte_order_mark { format!("\u{feff}{text}") } else { text.into() };
        let bytes: Vec<u8> = if self.characters == UTF_16LE {
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.characters == UTF_16BE {
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.characters.encode(&marked).0.into_owned()
        };
        (decode(&bytes) == text).then_some(bytes)
    }
}

fn guess(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let sample = |start: usize| &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    // In UTF-16, every other byte of ASCII text is zero.
    let zeros = |offset| sample(0).iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let many = sample(0).len() / 8;
    match (zeros(0) > many, zeros(1) > many) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() || is_mostly_utf_8(bytes) => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let start = encoding_rs::Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
            detector.feed(sample(start), start + SAMPLE_BYTES >= bytes.len());
            detector.guess(None, Utf8Detection::Deny)
        }
    }
}

/// Text in a code page seldom holds a sequence that is valid UTF-8, let alone several for each that is not.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let sound = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii()).count();
    sound >= 3 * stray
}

#[cfg(test)]
mod tests {
    use encoding_rs::{EUC_KR, SHIFT_JIS};

    use super::*;

    #[test]
    fn each_encoding_is_recognised_and_written_back() {
        let french = "name: Algèbre linéaire et géométrie\n";
        let cases = [
            (UTF_8, false, french),
            (UTF_8, true, french),
            (UTF_16LE, true, french),
            (UTF_16LE, false, french),
            (UTF_16BE, true, french),
            (UTF_16BE, false, french),
            (WINDOWS_1252, false, french),
            (SHIFT_JIS, false, "name: 線形代数とプログラミングの基礎\n"),
        ];
        for (characters, byte_order_mark, text) in cases {
            let encoding = Encoding { characters, byte_order_mark, has_stray_bytes: false };
            let bytes = encoding.encode(text).unwrap();
            assert_eq!((Encoding::of(&bytes), decode(&bytes).as_str()), (encoding, text));
        }
    }

    #[test]
    fn a_stray_byte_spoils_no_other_letter_and_every_guess_is_told() {
        let mixed = ["\u{feff}Géométrie élémentaire, No".as_bytes(), b"\xebl"].concat();
        for bytes in [&mixed[..], &mixed[3..]] {
            assert_eq!(decode(bytes), "Géométrie élémentaire, Noël");
            assert!(Encoding::of(bytes).doubt().is_some());
        }
        assert!(Encoding::of(&EUC_KR.encode("name: 수학").0).doubt().is_some());
        assert_eq!(Encoding::of("name: 수학".as_bytes()).doubt(), None);
    }

    #[test]
    fn a_code_page_refuses_what_it_cannot_hold() {
        assert_eq!(Encoding::of(b"name: Alg\xe8bre").encode("name: 数学"), None);
    }
}
