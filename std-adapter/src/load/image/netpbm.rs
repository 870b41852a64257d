//! PBM, PGM, PPM and PAM.
//!
//! `image` 0.25 would read a 16-bit PAM with no tuple type as 8 bits, and 7 of 14 as a wall. It also
//! refuses comments among the pixels of a plain file.

use super::raster::{Raster, damaged, to_byte};
use crate::error::Result;
use crate::load::size::Size;

/// The bytes that are still to be read.
struct Text<'a>(&'a [u8]);

impl<'a> Text<'a> {
    fn take_while(&mut self, belongs: impl Fn(&u8) -> bool) -> &'a [u8] {
        let length = self.0.iter().take_while(|byte| belongs(byte)).count();
        let (taken, rest) = self.0.split_at(length);
        self.0 = rest;
        taken
    }

    fn skip_blanks(&mut self) {
        loop {
            self.take_while(|&byte| byte.is_ascii_whitespace() || byte == 0x0B);
            if !self.skip_comment() {
                return;
            }
        }
    }

    fn skip_comment(&mut self) -> bool {
        self.0.starts_with(b"#") && !self.take_while(|byte| !b"\r\n".contains(byte)).is_empty()
    }

    fn word(&mut self) -> &'a [u8] {
        self.skip_blanks();
        self.take_while(|&byte| byte > b' ' && byte != b'#')
    }

    fn number(&mut self) -> Result<u32> {
        let number = str::from_utf8(self.word()).ok().and_then(|word| word.parse().ok());
        number.ok_or_else(|| damaged("a number is missing"))
    }

    /// A pixel of a plain PBM, which needs no blank after it.
    fn bit(&mut self) -> Result<u32> {
        self.skip_blanks();
        match self.0.split_off_first() {
            Some(digit @ (b'0' | b'1')) => Ok(u32::from(b'1' - digit)),
            _ => Err(damaged("a pixel is missing")),
        }
    }

    /// What follows the one blank that ends a header.
    fn body(mut self) -> &'a [u8] {
        self.skip_comment();
        self.0.get(1..).unwrap_or_default()
    }
}

/// The width, the height, the channels and the highest sample.
fn header(kind: u8, text: &mut Text) -> Result<[u32; 4]> {
    if kind != b'7' {
        let (width, height) = (text.number()?, text.number()?);
        let most = if b"14".contains(&kind) { 1 } else { text.number()? };
        return Ok([width, height, if b"36".contains(&kind) { 3 } else { 1 }, most]);
    }
    let keys: [&[u8]; 4] = [b"WIDTH", b"HEIGHT", b"DEPTH", b"MAXVAL"];
    let mut values = [0; 4];
    loop {
        match text.word() {
            b"ENDHDR" => return Ok(values),
            b"TUPLTYPE" if !text.word().starts_with(b"CMYK") => {
                _ = text.take_while(|&byte| byte != b'\n')
            }
            word => {
                let key = keys.iter().position(|&key| key == word);
                values[key.ok_or_else(|| damaged("the header has an unknown word"))?] =
                    text.number()?;
            }
        }
    }
}

/// Reads what follows `P` and the digit `kind`.
pub(super) fn read(kind: u8, bytes: &[u8]) -> Result<Raster> {
    let mut text = Text(bytes);
    let [width, height, channels, most] = header(kind, &mut text)?;
    let width = width as usize;
    let height = height as usize;
    let channels = channels as usize;
    let size = Size::new(width, height)?;
    if !(1..=0xFFFF).contains(&most) || !(1..=4).contains(&channels) {
        return Err(damaged("its depth is out of range"));
    }
    let count = width * height * channels;
    let byte = |sample| to_byte(sample, most);
    let samples = match kind {
        b'1' => (0..count).map(|_| text.bit().map(byte)).collect::<Result<_>>()?,
        b'2' | b'3' => (0..count).map(|_| text.number().map(byte)).collect::<Result<_>>()?,
        b'4' => {
            let pixel = |row: &[u8], x: usize| byte(u32::from(!row[x / 8] >> (7 - x % 8) & 1));
            let rows = text.body().chunks_exact(width.div_ceil(8)).take(height);
            rows.flat_map(|row| (0..width).map(move |x| pixel(row, x))).collect()
        }
        _ if most == 255 => text.body().to_vec(),
        _ if most < 255 => text.body().iter().map(|&sample| byte(sample.into())).collect(),
        _ => text
            .body()
            .as_chunks()
            .0
            .iter()
            .map(|&it| byte(u16::from_be_bytes(it).into()))
            .collect(),
    };
    Raster::new(size, channels, samples)
}
