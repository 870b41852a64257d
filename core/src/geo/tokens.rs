//! Cutting typed positions into numbers, letters and separators.

use super::number::{Decimal, decimal, sign, strip, strip_word};
use super::{GeoError, Hemisphere};

/// Two angles of three numbers and a letter, and three separators.
pub(super) type Tokens = heapless::Vec<Token, 11>;

#[derive(Clone, Copy)]
pub(super) enum Token {
    Number(Number),
    Letter(Hemisphere),
    Separator,
}

#[derive(Clone, Copy)]
pub(super) struct Number {
    pub decimal: Decimal,
    /// `None` without a sign.
    pub negative: Option<bool>,
    /// What its mark says: 0 is degrees, 1 minutes and 2 seconds.
    pub part: Option<usize>,
    pub after_colon: bool,
}

/// One way to take the characters that have two meanings.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    /// `.`, or `,` where that is not a separator.
    pub point: char,
    /// Whether the `s` of `51m29s` is seconds, or else south.
    pub s_is_seconds: bool,
}

const LETTERS: [(&str, &str, Hemisphere); 4] = [
    ("north", "n", Hemisphere::North),
    ("south", "s", Hemisphere::South),
    ("east", "e", Hemisphere::East),
    ("west", "w", Hemisphere::West),
];

/// Longer words come before their own beginnings.
const MARK_WORDS: [(&str, usize); 8] = [
    ("degrees", 0),
    ("deg", 0),
    ("d", 0),
    ("minutes", 1),
    ("min", 1),
    ("m", 1),
    ("seconds", 2),
    ("sec", 2),
];

pub(super) fn tokens(text: &str, reading: Reading) -> Result<Tokens, GeoError> {
    let mut tokens = Tokens::new();
    let mut rest = text.trim_start_matches(|c: char| is_blank(c) || matches!(c, '(' | '['));
    let mut after_colon = false;
    let mut after_m = false;
    while !rest.chars().all(|c| is_blank(c) || matches!(c, ')' | ']')) {
        let unexpected = GeoError::Unexpected { at: text.len().saturating_sub(rest.len()) };
        let (negative, unsigned) = sign(rest);
        let (token, after) =
            if let Some((decimal, after)) = decimal(unsigned.trim_start(), reading.point, false) {
                // 1.2.3 is no two numbers, and 1,2,3 has no sure reading.
                if strip(after, reading.point).is_some_and(starts_with_digit) {
                    return Err(unexpected);
                }
                let (part, after_mark) = mark(after.trim_start(), after_m && reading.s_is_seconds);
                after_m = part == Some(1) && strip_word(after.trim_start(), "m").is_some();
                let number = Number { decimal, negative, part, after_colon };
                let next = strip(after_mark, ':');
                after_colon = next.is_some();
                (Token::Number(number), next.unwrap_or(after_mark))
            } else if after_colon {
                return Err(unexpected);
            } else {
                letter_or_separator(rest).ok_or(unexpected)?
            };
        tokens.push(token).map_err(|_| GeoError::NotAPair)?;
        rest = after.trim_start_matches(is_blank);
    }
    if after_colon { Err(GeoError::NotAPair) } else { Ok(tokens) }
}

/// Text pasted from a web page or a file brings invisible marks with it.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
}

fn starts_with_digit(text: &str) -> bool {
    text.as_bytes().first().is_some_and(u8::is_ascii_digit)
}

fn letter_or_separator(text: &str) -> Option<(Token, &str)> {
    let mut chars = text.chars();
    if matches!(chars.next(), Some(',' | ';' | '/' | '|')) {
        return Some((Token::Separator, chars.as_str()));
    }
    LETTERS.iter().find_map(|&(word, letter, hemisphere)| {
        Some((Token::Letter(hemisphere), strip_word(text, word).or(strip_word(text, letter))?))
    })
}

/// The part that the mark at the start of `text` names, if there is one, and the rest.
fn mark(text: &str, s_is_seconds: bool) -> (Option<usize>, &str) {
    let is_prime = |c| matches!(c, '\'' | '′' | '’' | '‘' | '‛' | '´' | '`' | 'ʹ' | 'ʼ' | '＇');
    let mut chars = text.chars();
    let part = match chars.next() {
        Some('°' | 'º' | '˚' | '*') => 0,
        Some(c) if is_prime(c) && chars.clone().next().is_some_and(is_prime) => {
            chars.next();
            2
        }
        Some(c) if is_prime(c) => 1,
        Some('"' | '″' | '”' | '“' | '‟' | '„' | 'ʺ' | '˝' | '＂') => 2,
        first => {
            let word = |&(word, part)| Some((Some(part), strip_word(text, word)?));
            match MARK_WORDS.iter().find_map(word) {
                Some(found) => return found,
                None if s_is_seconds && matches!(first, Some('s' | 'S')) => 2,
                None => return (None, text),
            }
        }
    };
    (Some(part), chars.as_str())
}
