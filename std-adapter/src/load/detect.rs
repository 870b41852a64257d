//! Telling formats apart.

use super::{Format, Loader, Source, array, art, esri, maze, movingai};
use crate::error::{Error, Result};

/// The content decides. The extension only picks whose message a broken file gets.
pub(super) fn detect(source: &Source<'_>, options: &Loader) -> Result<Format> {
    crate::input::refuse_foreign(source.bytes)?;
    #[cfg(feature = "geo")]
    if let Some(format) = crate::geo::detect(source.bytes, source.path) {
        return Ok(format);
    }
    if is_image(source.bytes) {
        return Ok(Format::Image);
    }
    if maze::is_binary(source.bytes, source.has_extension("maz")) {
        return Ok(Format::MazeBinary);
    }
    let text = source.text()?;
    // An editor may have saved a plain Netpbm file with a byte-order mark.
    if text.starts_with('P') && is_image(text.as_bytes()) {
        return Ok(Format::Image);
    }
    let head = || text.filled_lines().take(64).map(|(_, line)| line.trim_start());
    let begins = |line: &str, word: &str| {
        line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let has_key = |key: &str| {
        head()
            .filter_map(|line| line.split_once(':'))
            .any(|(own, _)| own.trim_matches([' ', '"', '\'', '{']).eq_ignore_ascii_case(key))
    };
    let first = head().next().ok_or_else(|| Error::invalid("the file is empty"))?;
    let is_yaml = source.has_extension("yaml") || source.has_extension("yml");
    Ok(if first.starts_with('<') {
        Format::Tmx
    } else if !is_yaml && array::is_array(text) {
        Format::Array
    } else if first.starts_with('{') && !is_yaml {
        if text.contains("\"layerInstances\"") || source.has_extension("ldtk") {
            Format::Ldtk
        } else {
            Format::Tmj
        }
    } else if esri::is_raster(text) {
        Format::EsriAscii
    } else if crate::graph::is_dialect(text) {
        return Err(Error::invalid(
            "this is an edge list, not a map; search it with `waypost graph`",
        )
        .at_line(1));
    } else if is_yaml || has_key("image") && (has_key("resolution") || has_key("origin")) {
        Format::Ros
    } else if head().filter(|line| movingai::is_header(line)).count() >= 2 {
        Format::MovingAi
    } else if head().any(maze::is_post_line) {
        Format::MazeText
    } else if begins(first, "version 1") && head().nth(1).is_none_or(|it| it.contains(".map")) {
        return Err(Error::invalid("this is a scenario file, not a map").at_line(1));
    } else if source.has_extension("num")
        || (options.walls().next().is_none() && maze::is_num(text))
    {
        Format::MazeNum
    } else if art::is_art(text) {
        Format::Ascii
    } else {
        Format::Matrix
    })
}

fn is_image(bytes: &[u8]) -> bool {
    match bytes {
        [b'P', b'1'..=b'7', space, rest @ ..] => {
            // A title such as "P1 floor" is not a Netpbm header.
            let next = rest.trim_ascii_start().first();
            space.is_ascii_whitespace()
                && next.is_none_or(|next| next.is_ascii_digit() || b"#W".contains(next))
        }
        // The header's own length is a small 32-bit number, so text cannot match.
        [b'B', b'M', rest @ ..] => rest.get(14..16) == Some(&[0, 0]),
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] => true,
        _ => bytes.starts_with(b"GIF87a") || bytes.starts_with(b"GIF89a"),
    }
}
