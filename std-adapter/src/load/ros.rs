//! ROS `map_server` maps, read as Nav2 reads them.

use super::image::{self, Pixel, WHITE};
use super::{Format, LoadedMap, Loader, MapData, Source};
use crate::error::{Error, ErrorKind, Result};
use crate::input::{Table, quoted};
use std::collections::HashMap;
use waypost::route::{Frame, Point};
use yaml_rust2::parser::{Event, Parser};

/// Stands for an unknown cell among the weights, which end at 100.
const UNKNOWN: u8 = u8::MAX;

/// The light of the grey that `map_saver` writes for what was not explored.
const UNEXPLORED: u16 = 3 * 205;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Trinary,
    Scale,
    Raw,
}

/// How a pixel becomes a cell.
struct Shading {
    mode: Mode,
    negate: bool,
    free: f64,
    occupied: f64,
}

impl Shading {
    fn new(keys: &Keys) -> Result<Self> {
        let modes = [("trinary", Mode::Trinary), ("scale", Mode::Scale), ("raw", Mode::Raw)];
        let flags = [
            ("0", false),
            ("1", true),
            ("false", false),
            ("true", true),
            ("no", false),
            ("yes", true),
            ("off", false),
            ("on", true),
            ("n", false),
            ("y", true),
        ];
        let mode = keys.choice("mode", &modes)?;
        let negate = keys.choice("negate", &flags)?;
        let threshold = |key| match keys.numbers(key)? {
            [value] if (0.0..=1.0).contains(&value) => Ok(value),
            [value] => Err(keys.error(key, format!("{value} is not between 0 and 1"))),
        };
        if mode == Mode::Raw {
            return Ok(Self { mode, negate, free: 0.0, occupied: 1.0 });
        }
        let (free, occupied) = (threshold("free_thresh")?, threshold("occupied_thresh")?);
        if free > occupied {
            return Err(keys.error("free_thresh", "it is above occupied_thresh"));
        }
        Ok(Self { mode, negate, free, occupied })
    }

    /// 0 for a wall, [`UNKNOWN`], or one more than the occupancy in percent.
    fn weight(&self, light: u16) -> u8 {
        if self.mode == Mode::Raw {
            return match (light + 1) / 3 {
                percent @ 0..100 => percent as u8 + 1,
                100 => 0,
                _ => UNKNOWN,
            };
        }
        let occupancy =
            f64::from(if self.negate { light } else { WHITE - light }) / f64::from(WHITE);
        if occupancy >= self.occupied {
            0
        } else if occupancy <= self.free {
            1
        } else if self.mode == Mode::Scale {
            let share = (occupancy - self.free) / (self.occupied - self.free);
            ((share * 100.0).round() as u8).min(99) + 1
        } else {
            UNKNOWN
        }
    }
}

pub(super) fn read(source: &mut Source<'_>, options: &Loader) -> Result<LoadedMap> {
    let mut keys = Keys::parse(source.text()?)?;
    let mut notes = Vec::new();
    if let Some((_, origin)) = keys.0.get_mut("origin")
        && let [_, _, yaw] = &mut origin[..]
        && yaw.to_lowercase().contains("nan")
    {
        *yaw = "0".into();
        notes.push("the origin's yaw is NaN, so it is read as 0".into());
    }
    let shading = Shading::new(&keys)?;
    let [resolution] = keys.numbers("resolution")?;
    let [x, y, yaw] = keys.numbers("origin")?;
    let [name] = keys.values("image")?;
    let (path, bytes) =
        open_image(source, name, &mut notes).map_err(|error| keys.error("image", error))?;

    let weights: Vec<_> = (0..=WHITE).map(|light| shading.weight(light)).collect();
    let mut unexplored = 0;
    let mut disputed = 0;
    let weight = |Pixel { light, luma, alpha }| {
        let weight = if alpha < 255 { UNKNOWN } else { weights[usize::from(light)] };
        unexplored += usize::from(light == UNEXPLORED && luma == light && weight == 1);
        disputed += usize::from(alpha == 255 && weight != weights[usize::from(luma)]);
        weight
    };
    let (size, cells) = image::decode(&bytes, weight).map_err(|error| error.in_file(path))?;
    if unexplored > 0 && !shading.negate {
        notes.push(format!(
            "a free_thresh of {} makes {unexplored} cells of unexplored grey (205) free; 0.196 keeps them unknown",
            shading.free
        ));
    }
    if disputed > 0 {
        notes.push(format!(
            "{disputed} coloured cells are read by the mean of their channels, as in ROS 1; Nav2 weighs the \
             channels, and reads them otherwise"
        ));
    }
    if shading.negate && shading.mode == Mode::Raw {
        notes.push("negate is not applied in raw mode, as in Nav2; ROS 1 applies it".into());
    }
    let frame = Frame::new(size.width, size.height, resolution, Point::new(x, y), yaw);
    let frame = frame.map_err(|error| keys.error("resolution", error))?;

    let known = cells.contains(&UNKNOWN).then(|| size.grid(|index| cells[index] != UNKNOWN));
    let unknown = u16::from(options.frees_unknown());
    let weights = cells.iter().map(|&cell| match cell {
        UNKNOWN => unknown,
        _ if options.is_uniform => cell.min(1).into(),
        _ => cell.into(),
    });
    let map = LoadedMap::new(Format::Ros, MapData::from_weights(size, weights.collect())?);
    Ok(LoadedMap { frame: Some(frame), known: known.transpose()?, notes, ..map })
}

/// `map_saver` writes the path that it was given, which is wrong once the two files have moved.
fn open_image(
    source: &mut Source<'_>,
    name: &str,
    notes: &mut Vec<String>,
) -> Result<(std::path::PathBuf, Vec<u8>)> {
    let own_name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    source.beside(name).or_else(|error| {
        if error.kind() != ErrorKind::Io(std::io::ErrorKind::NotFound) || own_name == name {
            return Err(error);
        }
        notes.push(format!("there is no {}, so the image beside this file is read", quoted(name)));
        source.beside(own_name).map_err(|_| error)
    })
}

/// The top-level keys in lower case, each with its line and the scalars under it.
struct Keys(HashMap<String, (usize, Vec<String>)>);

impl Keys {
    /// Works on events, so that aliases are never expanded and nesting costs no stack.
    fn parse(text: &str) -> Result<Self> {
        // OpenCV writes a directive that YAML does not allow.
        let text = text.replace('\t', " ").replace(":\u{A0}", ": ").replace("%YAML:1.0", "");
        let mut parser = Parser::new_from_str(&text);
        let mut keys = HashMap::new();
        let mut depth = 0;
        let mut entry: Option<(String, usize, Vec<String>)> = None;
        loop {
            let (event, mark) = parser.next_token().map_err(|error| {
                Error::invalid(format!("not valid YAML: {}", error.info()))
                    .at_line(error.marker().line())
            })?;
            match (event, &mut entry) {
                (Event::StreamEnd | Event::DocumentEnd, _) => return Ok(Self(keys)),
                (Event::MappingStart(..) | Event::SequenceStart(..), _) => depth += 1,
                (Event::MappingEnd | Event::SequenceEnd, _) => depth -= 1,
                (Event::Scalar(value, ..), Some((.., values))) => values.push(value),
                (Event::Scalar(key, ..), None) => {
                    entry = Some((key.to_lowercase(), mark.line(), Vec::new()));
                    continue;
                }
                _ => {}
            }
            if let Some((key, line, values)) = entry.take_if(|_| depth <= 1)
                && keys.insert(key.clone(), (line, values)).is_some()
            {
                return Err(
                    Error::invalid(format!("{} is given twice", quoted(&key))).at_line(line)
                );
            }
        }
    }

    fn error(&self, key: &str, cause: impl std::fmt::Display) -> Error {
        Error::invalid(cause).about(key).at_line(self.0.get(key).map_or(1, |(line, _)| *line))
    }

    fn values<const N: usize>(&self, key: &str) -> Result<&[String; N]> {
        let (_, values) = self.0.get(key).ok_or_else(|| self.error(key, "this key is missing"))?;
        let wrong_count = |_| self.error(key, format!("it has {} values, not {N}", values.len()));
        values[..].try_into().map_err(wrong_count)
    }

    fn numbers<const N: usize>(&self, key: &str) -> Result<[f64; N]> {
        let mut numbers = [0.0; N];
        for (number, text) in numbers.iter_mut().zip(self.values::<N>(key)?) {
            *number = Table::new("").number(text).map_err(|error| self.error(key, error))?;
            if !number.is_finite() {
                return Err(self.error(key, format!("{number} is not finite")));
            }
        }
        Ok(numbers)
    }

    /// The first of `choices` is the default.
    fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<T> {
        if !self.0.contains_key(key) {
            return Ok(choices[0].1);
        }
        let [text] = self.values(key)?;
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
            self.error(key, format!("{} is not one of: {}", quoted(text), names.join(" ")))
        })
    }
}
