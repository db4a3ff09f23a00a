//! Text in whichever encoding it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

/// How much of a file is looked at to guess its encoding.
const SAMPLE_BYTES: usize = 64 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    characters: &'static encoding_rs::Encoding,
    byte_order_mark: bool,
}

/// The text of a file in UTF-8, UTF-16 or a legacy code page, without its byte order mark.
pub fn decode(bytes: &[u8]) -> String {
    Encoding::of(bytes).decode(bytes)
}

impl Encoding {
    pub fn of(bytes: &[u8]) -> Self {
        match encoding_rs::Encoding::for_bom(bytes) {
            Some((characters, _)) => Self { characters, byte_order_mark: true },
            None => Self { characters: guess(bytes), byte_order_mark: false },
        }
    }

    pub fn name(self) -> &'static str {
        self.characters.name()
    }

    pub fn decode(self, bytes: &[u8]) -> String {
        self.characters.decode_with_bom_removal(bytes).0.into_owned()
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
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let start = encoding_rs::Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
            detector.feed(sample(start), start + SAMPLE_BYTES >= bytes.len());
            detector.guess(None, Utf8Detection::Deny)
        }
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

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
            let encoding = Encoding { characters, byte_order_mark };
            let bytes = encoding.encode(text).unwrap();
            assert_eq!((Encoding::of(&bytes), decode(&bytes).as_str()), (encoding, text));
        }
    }

    #[test]
    fn a_code_page_refuses_what_it_cannot_hold() {
        assert_eq!(Encoding::of(b"name: Alg\xe8bre").encode("name: 数学"), None);
    }
}
