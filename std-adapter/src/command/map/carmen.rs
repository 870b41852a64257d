//! The logs of CARMEN, the Carnegie Mellon Robot Navigation Toolkit.

use super::readings::{self, Readings, Sweep};
use crate::command::progress::Progress;
use crate::command::report::tell;
use crate::error::{Error, Result};
use crate::input::{Text, looks_numeric, quoted};
use std::collections::BTreeSet;
use std::f64::consts::PI;
use waypost::grid::Angle;

const FRONT_LASER: &str = "FLASER";

const OTHER_LASERS: [&str; 12] = [
    "RLASER",
    "LASER3",
    "LASER4",
    "LASER5",
    "RAWLASER1",
    "RAWLASER2",
    "RAWLASER3",
    "RAWLASER4",
    "RAWLASER5",
    "ROBOTLASER0",
    "ROBOTLASER1",
    "ROBOTLASER2",
];

/// Far more than any laser has. It bounds the memory that one line takes.
const MOST_BEAMS: usize = 1 << 16;

/// After the ranges come the laser's pose, the odometry's, a time, the host and another time.
const TAIL_WORDS: usize = 9;
const HOST: usize = 7;

pub(super) fn is_log(text: &Text<'_>) -> bool {
    let mut names = text.filled_lines().filter_map(|(_, line)| line.split_whitespace().next());
    names.any(|name| {
        name.eq_ignore_ascii_case(FRONT_LASER)
            || other_laser(name).is_some()
            || ["PARAM", "ODOM"].contains(&name)
    })
}

fn other_laser(name: &str) -> Option<&'static str> {
    OTHER_LASERS.into_iter().find(|known| known.eq_ignore_ascii_case(name))
}

pub(super) fn read(text: &Text<'_>, readings: &mut Readings, progress: &Progress) -> Result<()> {
    let mut has_sweeps = false;
    let mut other_lasers = BTreeSet::new();
    let mut odd_setting = None;
    for (line, content) in text.filled_lines() {
        let mut words = content.split_whitespace();
        let name = words.next().unwrap_or_default();
        if name.eq_ignore_ascii_case(FRONT_LASER) {
            let (sweep, ranges) = sweep(words).map_err(|error| error.at_line(line))?;
            readings.add(sweep, &ranges, progress).map_err(|error| error.at_line(line))?;
            has_sweeps = true;
        } else if name.eq_ignore_ascii_case("PARAM") {
            odd_setting = odd_setting.or(is_odd_setting(words).then_some(line));
        } else if has_sweeps && is_broken_record(name, words) {
            let cause = format!("a line that begins with {} is a broken record", quoted(name));
            return Err(Error::invalid(cause).at_line(line));
        } else {
            other_lasers.extend(other_laser(name));
        }
    }

    let others = Vec::from_iter(other_lasers).join(", ");
    if !has_sweeps {
        let only = if others.is_empty() { others } else { format!(", only {others}") };
        return Err(Error::invalid(format!(
            "this CARMEN log has no FLASER lines{only}; waypost reads no other laser records"
        )));
    }
    if !others.is_empty() {
        tell("note", format!("only FLASER lines are read, so {others} lines were passed over"));
    }
    if let Some(line) = odd_setting {
        let assumed = "beams are still taken to run anticlockwise over 180 degrees";
        tell("note", format!("line {line} describes another kind of laser, but {assumed}"));
    }
    Ok(())
}

/// Whether a line has lost its beginning, or its end and so run into a sweep.
fn is_broken_record<'a>(name: &str, mut words: impl Iterator<Item = &'a str>) -> bool {
    let is_comment = name.starts_with('#');
    looks_numeric(name) || !is_comment && words.any(|word| word.ends_with(FRONT_LASER))
}

/// Whether a `PARAM` line says that the beams lie otherwise than they are read.
fn is_odd_setting<'a>(mut words: impl Iterator<Item = &'a str>) -> bool {
    let name = words.next();
    let value = words.next().and_then(|word| number(word).ok());
    match (name, value) {
        // Logs give it in radians or in degrees.
        (Some("laser_front_laser_fov"), Some(fov)) => (fov - PI).abs() > 0.02 && fov != 180.0,
        (Some("laser_front_laser_flipped"), Some(flipped)) => flipped != 0.0,
        _ => false,
    }
}

/// Reads the words after `FLASER`.
fn sweep<'a>(mut words: impl Iterator<Item = &'a str>) -> Result<(Sweep, Vec<u16>)> {
    let first = words.next().unwrap_or_default();
    let count = first.parse().ok().filter(|&count: &usize| count <= MOST_BEAMS);
    let count = count.ok_or_else(|| {
        Error::invalid(format!("{} is not a count of ranges, up to {MOST_BEAMS}", quoted(first)))
    })?;

    let mut ranges = Vec::with_capacity(count);
    for (nth, word) in (1..).zip(words.by_ref().take(count)) {
        let range = number(word).and_then(readings::range);
        ranges.push(range.map_err(|error| error.about(format!("range {nth}")))?);
    }
    if ranges.len() < count {
        let cause = format!("the line ends after {} of its {count} ranges", ranges.len());
        return Err(Error::invalid(cause));
    }

    let tail: Vec<_> = words.take(TAIL_WORDS + 1).collect();
    // With a range too many or too few, other numbers would pass for the pose.
    let is_in_place = |(nth, word): (usize, &&str)| nth == HOST || number(word).is_ok();
    if ![3, 6, TAIL_WORDS].contains(&tail.len()) {
        return Err(Error::invalid(format!(
            "the line is cut off, or does not have {count} ranges: they must be followed by x y \
             theta, and may be by the odometry's three, and then by a time, a host and a time"
        )));
    }
    if let Some((_, word)) = tail.iter().enumerate().find(|&entry| !is_in_place(entry)) {
        let cause = format!("after the {count} ranges, {} is not a number", quoted(word));
        return Err(Error::invalid(cause));
    }
    let pose = readings::pose(number(tail[0])?, number(tail[1])?, number(tail[2])?)?;

    // An odd count has a beam at both ends of the half turn, and an even one lacks the last.
    let gaps = count - count % 2;
    let increment = Angle::from_turns(1, 2 * gaps as u32);
    Ok((Sweep { pose, first_bearing: Angle::from_degrees(-90), increment }, ranges))
}

/// `printf` never groups digits, but writes a decimal comma in some locales.
fn number(word: &str) -> Result<f64> {
    let value = word.parse().or_else(|_| word.replace(',', ".").parse());
    value.map_err(|_| Error::invalid(format!("{} is not a number", quoted(word))))
}
