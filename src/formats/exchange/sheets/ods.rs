//! The sheets of an ODS file. It is read here because `calamine` drops what a cell shows and which cells are merged.

use foldhash::HashSet;
use quick_xml::{
    Reader, XmlVersion,
    escape::unescape,
    events::{BytesStart, Event},
};

use super::{
    Allowance, Sheet, SourceError, cell,
    grid::{Cells, Place},
    number_format::without_noise,
};

/// `content` is the text of `content.xml`.
pub fn read(content: &str) -> Result<Vec<Sheet>, SourceError> {
    let mut reader = Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut sheets, mut allowance) = (Vec::new(), Allowance::FULL);
    let (mut style, mut hiding_styles) = (String::new(), HashSet::default());
    loop {
        let tag = match reader.read_event().map_err(SourceError::damaged)? {
            Event::Start(tag) => tag,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        match tag.name().0 {
            "style:style" => style = attribute(&tag, "style:name"),
            "style:table-properties" if attribute(&tag, "table:display") == "false" => {
                hiding_styles.insert(style.clone());
            }
            "table:table" => {
                let mut cells = Cells::new(&mut allowance);
                read_table(&mut reader, &mut cells)?;
                let is_hidden = hiding_styles.contains(&attribute(&tag, "table:style-name"));
                sheets.push(cells.into_sheet(attribute(&tag, "table:name"), is_hidden));
            }
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> String {
    let found = tag.try_get_attribute(name).ok().flatten();
    found.and_then(|found| Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())).unwrap_or_default()
}

/// How many rows or columns something takes up.
fn count(tag: &BytesStart, name: &str) -> usize {
    const MOST: usize = 1 << 24;
    attribute(tag, name).parse().map_or(1, |count: usize| count.clamp(1, MOST))
}

fn read_table(reader: &mut Reader<&[u8]>, cells: &mut Cells) -> Result<(), SourceError> {
    let (mut row, mut column, mut height) = (0, 0, 0);
    let mut merges: Vec<(Place, Place)> = Vec::new();
    let mut formulas: Vec<(Place, String)> = Vec::new();
    loop {
        match reader.read_event().map_err(SourceError::damaged)? {
            Event::Start(tag) if tag.name().0 == "table:table-row" => {
                row += height;
                (column, height) = (0, count(&tag, "table:number-rows-repeated"));
            }
            Event::Start(tag) if matches!(tag.name().0, "table:table-cell" | "table:covered-table-cell") => {
                let width = count(&tag, "table:number-columns-repeated");
                let text = value(&tag, read_text(reader)?);
                let formula = attribute(&tag, "table:formula");
                if !text.is_empty() {
                    Allowance::check(height.saturating_mul(column + width))?;
                    for place in (row..row + height).flat_map(|row| (column..column + width).map(move |at| (row, at))) {
                        cells.put(place, text.clone())?;
                    }
                } else if !formula.is_empty() && attribute(&tag, "office:value-type").is_empty() {
                    formulas.push(((row, column), formula));
                }
                let last_row = row + count(&tag, "table:number-rows-spanned") - 1;
                let last_column = column + count(&tag, "table:number-columns-spanned") - 1;
                if (last_row, last_column) != (row, column) {
                    merges.push(((row, column), (last_row, last_column)));
                }
                column += width;
            }
            Event::End(tag) if tag.name().0 == "table:table" => break,
            Event::Eof => return Err(SourceError::damaged("it ends in the middle of a sheet")),
            _ => {}
        }
    }
    formulas.into_iter().try_for_each(|(place, formula)| cells.put_formula(place, &formula))?;
    merges.into_iter().try_for_each(|(first, last)| cells.merge(first, last))
}

/// What the cell shows, up to its closing tag. Comments on it are passed over.
fn read_text(reader: &mut Reader<&[u8]>) -> Result<String, SourceError> {
    /// A run of spaces means no more than one does, and a file may claim billions.
    const LONGEST_RUN: usize = 16;
    let (mut text, mut depth) = (String::new(), 0);
    loop {
        match reader.read_event().map_err(SourceError::damaged)? {
            Event::Start(tag) if tag.name().0 == "office:annotation" => {
                reader.read_to_end(tag.name()).map_err(SourceError::damaged)?;
            }
            Event::Start(tag) => {
                depth += 1;
                match tag.name().0 {
                    "text:p" | "text:line-break" if !text.is_empty() => text.push('\n'),
                    "text:s" => text.push_str(&" ".repeat(count(&tag, "text:c").min(LONGEST_RUN))),
                    "text:tab" => text.push('\t'),
                    _ => {}
                }
            }
            Event::Text(part) if depth > 0 => text.push_str(&part),
            Event::GeneralRef(name) => {
                text.push_str(&unescape(&format!("&{};", &*name)).map_err(SourceError::damaged)?);
            }
            Event::End(_) if depth > 0 => depth -= 1,
            Event::End(_) | Event::Eof => return Ok(text),
            _ => {}
        }
    }
}

/// The shown text, unless it rounds or respells what is stored.
fn value(tag: &BytesStart, shown: String) -> String {
    let number = cell::number(&attribute(tag, "office:value"));
    match (attribute(tag, "office:value-type").as_str(), number) {
        _ if cell::is_error(&shown) => shown,
        ("percentage", Some(number)) => format!("{}%", without_noise(number * 100.0)),
        (_, Some(number)) if shown.parse() == Ok(number) || shown.starts_with(char::is_alphabetic) => shown,
        (_, Some(number)) if cell::number(&shown) == Some(number) => shown.replace(',', "."),
        (_, Some(number)) if shown.ends_with('%') && cell::number(shown.trim_end_matches('%')) == Some(number) => shown,
        (_, Some(number)) => without_noise(number).to_string(),
        ("date", _) if shown.len() > "dd-mmm".len() || shown.is_empty() => {
            attribute(tag, "office:date-value").chars().take("yyyy-mm-dd".len()).collect()
        }
        ("boolean", _) => attribute(tag, "office:boolean-value"),
        _ if shown.is_empty() => attribute(tag, "office:string-value"),
        _ => shown,
    }
}
