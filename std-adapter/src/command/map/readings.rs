//! A log's readings in core's units, whatever format they came in.

use super::extent::Extent;
use super::settings::Settings;
use crate::command::progress::Progress;
use crate::error::{Error, Result};
use waypost::grid::{Angle, Layout, PointMm, Pose};

/// The furthest that a pose may be from 0,0, in metres. It leaves room in an `i32` of millimetres
/// for the beams and the cells around it.
const FURTHEST: f64 = 2e6;

/// It bounds the memory that a small gzip of short rows can take.
const MOST_SWEEPS: usize = 1 << 24;

/// Evenly spaced beams from one pose. A row of CSV is a sweep of one beam.
#[derive(Clone, Copy)]
pub(super) struct Sweep {
    pub pose: Pose,
    pub first_bearing: Angle,
    pub increment: Angle,
}

/// The readings so far, which always fit on a map.
pub(super) struct Readings {
    settings: Settings,
    /// Each with the number of its ranges.
    sweeps: Vec<(Sweep, u32)>,
    ranges: Vec<u16>,
    extent: Option<Extent>,
}

impl Readings {
    pub fn new(settings: Settings) -> Self {
        Self { settings, sweeps: Vec::new(), ranges: Vec::new(), extent: None }
    }

    /// Adds a sweep, and refuses the first one that makes the map too large.
    pub fn add(&mut self, sweep: Sweep, ranges: &[u16], progress: &Progress) -> Result<()> {
        if self.sweeps.len() == MOST_SWEEPS {
            return Err(Error::too_large(format!("a log has at most {MOST_SWEEPS} readings")));
        }
        let Pose { position, heading } = sweep.pose;
        let extent = self.extent.get_or_insert(Extent::of(position));
        extent.include(position, self.settings.radius);
        for (nth, &range) in (0..).zip(ranges) {
            if self.settings.is_hit(range) {
                let direction = heading + sweep.first_bearing + sweep.increment.times(nth);
                extent.include(position.moved(direction, range), 0);
            }
        }
        _ = self.layout()?;
        self.sweeps.push((sweep, ranges.len() as u32));
        self.ranges.extend(ranges);
        progress.advance(ranges.len());
        Ok(())
    }

    /// The map that holds every pose and hit.
    pub fn layout(&self) -> Result<Layout> {
        let extent = self.extent.ok_or_else(|| {
            Error::invalid(
                "there are no readings: a log has CARMEN's FLASER lines, or rows of \
                 x,y,heading,bearing,range",
            )
        })?;
        extent.layout(self.settings.cell).map_err(|error| {
            Error::too_large(format!(
                "the log is too large: {error}; raise --resolution, or check that the poses are in \
                 metres"
            ))
        })
    }

    pub fn sweeps(&self) -> impl ExactSizeIterator<Item = (Sweep, &[u16])> {
        let mut rest = &self.ranges[..];
        self.sweeps.iter().map(move |&(sweep, count)| {
            let (own, later) = rest.split_at(count as usize);
            rest = later;
            (sweep, own)
        })
    }

    /// A pose that the next line repeats counts once.
    pub fn poses(&self) -> usize {
        self.sweeps.chunk_by(|(one, _), (next, _)| one.pose == next.pose).count()
    }

    pub fn beams(&self) -> usize {
        self.ranges.len()
    }

    pub fn hits(&self) -> usize {
        self.ranges.iter().filter(|&&range| self.settings.is_hit(range)).count()
    }

    /// The ranges that are too long to be returns.
    pub fn out_of_reach(&self) -> usize {
        self.ranges.iter().filter(|&&range| range > self.settings.longest_return()).count()
    }
}

/// From metres and radians.
pub(super) fn pose(x: f64, y: f64, heading: f64) -> Result<Pose> {
    let position = PointMm::new(coordinate("x", x)?, coordinate("y", y)?);
    Ok(Pose { position, heading: angle("heading", heading)? })
}

fn coordinate(name: &str, metres: f64) -> Result<i32> {
    if finite(name, metres)?.abs() > FURTHEST {
        return Err(Error::too_large(format!(
            "{name} is over {} km from 0, which is too far for a map in millimetres; move the origin",
            FURTHEST / 1000.0
        )));
    }
    Ok((metres * 1000.0).round() as i32)
}

pub(super) fn angle(name: &str, radians: f64) -> Result<Angle> {
    finite(name, radians).map(Angle::from_radians)
}

/// From metres. One that is too long for core becomes its "no return".
pub(super) fn range(metres: f64) -> Result<u16> {
    if metres.is_nan() || metres < 0.0 {
        return Err(Error::invalid(format!("a range cannot be {metres}; 0 means no return")));
    }
    Ok((metres * 1000.0).round().min(u16::MAX.into()) as u16)
}

fn finite(name: &str, value: f64) -> Result<f64> {
    if !value.is_finite() {
        return Err(Error::invalid(format!("{name} cannot be {value}")));
    }
    Ok(value)
}
