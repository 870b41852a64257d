//! Text as people save it.

use crate::error::{Error, Result};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// Decoded text with no byte-order mark, in which every line ends with `\n` alone.
#[derive(Debug)]
pub(crate) struct Text<'a> {
    content: Cow<'a, str>,
    /// The code page, if it had to be guessed. Tell the user where names depend on it.
    pub guessed_encoding: Option<&'static str>,
}

impl std::ops::Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.content
    }
}

impl Text<'_> {
    /// Each line that is not blank, with its number, and [`unwrapped`].
    pub fn filled_lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (1..).zip(self.lines().map(unwrapped)).filter(|(_, line)| !line.is_empty())
    }
}

/// A line without trailing space, and without what a spreadsheet puts around it.
pub(crate) fn unwrapped(line: &str) -> &str {
    let is_wrapping = |symbol: char| symbol.is_whitespace() || matches!(symbol, ',' | ';' | '"');
    line.trim_end_matches(is_wrapping).trim_start_matches('"')
}

/// Decodes UTF-8, UTF-16 or UTF-32, and failing those the likeliest legacy code page.
pub(crate) fn decode(bytes: &[u8]) -> Result<Text<'_>> {
    match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => return utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => return utf32(rest, u32::from_be_bytes),
        _ => {}
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    if let Some(encoding) = marked.or_else(|| unmarked_utf16(bytes)) {
        return decode_with(bytes, encoding);
    }
    let valid = match str::from_utf8(bytes) {
        Ok(text) => return tidy(text.into()),
        Err(error) => error.valid_up_to(),
    };
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(valid + (1 << 16))], false);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    Ok(Text { guessed_encoding: Some(encoding.name()), ..decode_with(bytes, encoding)? })
}

/// Decodes the encoding that `label` names, such as `windows-1250`. A byte-order mark wins.
pub(crate) fn decode_as<'a>(bytes: &'a [u8], label: &str) -> Result<Text<'a>> {
    let encoding = Encoding::for_label_no_replacement(label.as_bytes());
    let unknown = || Error::invalid(format!("unknown encoding {}", super::quoted(label)));
    decode_with(bytes, encoding.ok_or_else(unknown)?)
}

fn decode_with<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Result<Text<'a>> {
    let (content, encoding, is_malformed) = encoding.decode(bytes);
    let text = tidy(content)?;
    if is_malformed {
        let place = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let cause = format!("the text is not valid {}", encoding.name());
        return Err(Error::invalid(cause).at_line(line_at(&text, place)));
    }
    Ok(text)
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(1024)].chunks_exact(2);
    let mostly_zero = |half: usize| {
        let is_ascii = |pair: &&[u8]| pair[half] == 0 && pair[1 - half] != 0;
        pairs.clone().filter(is_ascii).count() * 2 > pairs.len()
    };
    mostly_zero(1).then_some(UTF_16LE).or_else(|| mostly_zero(0).then_some(UTF_16BE))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Text<'static>> {
    let symbols = bytes.chunks(4).map(|four| char::from_u32(unit(four.try_into().ok()?)));
    let content: Option<String> = symbols.collect();
    tidy(content.ok_or_else(|| Error::invalid("the text is not valid UTF-32"))?.into())
}

fn tidy(mut content: Cow<'_, str>) -> Result<Text<'_>> {
    if content.contains('\r') {
        // CR CR LF is what a Windows program makes of text that already has CRLF.
        content = content.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
    }
    // Joined files have marks in the middle, and DOS tools end a file with Ctrl-Z.
    if content.contains('\u{FEFF}') || content.ends_with('\x1A') {
        content = content.trim_end_matches('\x1A').replace('\u{FEFF}', "").into();
    }
    // Text copied from a page or a chat. The lines stay, so that their numbers do.
    let fenced = content.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    if let Some(inside) = fenced.and_then(|rest| rest.find('\n').map(|end| &rest[end..])) {
        content =
            format!("{}{inside}", &content[..content.len() - content.trim_start().len()]).into();
    }
    if let Some(place) = content.find('\0') {
        let error = Error::invalid("this is binary data, not text");
        return Err(error.at_line(line_at(&content, place)));
    }
    Ok(Text { content, guessed_encoding: None })
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text[..offset].matches('\n').count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "Zürich,Genève\r\nBern,Köln\r";
        let utf16 = |unit: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
            mark.encode_utf16().chain(text.encode_utf16()).flat_map(unit).collect()
        };
        let files = [
            text.into(),
            format!("\u{FEFF}{text}").into(),
            utf16(u16::to_le_bytes, "\u{FEFF}"),
            utf16(u16::to_be_bytes, "\u{FEFF}"),
            utf16(u16::to_le_bytes, ""),
            utf16(u16::to_be_bytes, ""),
            format!("\u{FEFF}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        ];
        for file in files {
            assert_eq!(&*decode(&file).unwrap(), "Zürich,Genève\nBern,Köln\n");
        }
    }

    #[test]
    fn a_named_encoding_is_not_a_guess() {
        let text = decode_as(b"\xA3\xF3d\x9F", "windows-1250").unwrap();
        assert_eq!((&*text, text.guessed_encoding), ("Łódź", None));
        assert!(decode(b"K\xF6ln").unwrap().guessed_encoding.is_some());
    }

    #[test]
    fn broken_text_names_its_line() {
        assert_eq!(decode(b"\xEF\xBB\xBFa\nb\xFF").unwrap_err().line(), Some(2));
        assert_eq!(decode(b"abc\ndef\nghi\0").unwrap_err().line(), Some(3));
    }
}
