//! Feeding a log to core's costmap.

use super::log::Log;
use super::readings::Sweep;
use crate::command::progress::Progress;
use crate::error::{Error, Result};
use crate::load::Size;
use crate::picture::film::Film;
use crate::{Format, LoadedMap, MapData, Picture};
use waypost::grid::{Costmap, Occupancy, RangeSensor};
use waypost::route::Frame;
use waypost::{Cell, Map};

const MOST_FRAMES: usize = 40;

/// The map at one moment, as `waypost plan` would load it, and the robot's way so far.
pub(super) struct Snapshot {
    pub map: LoadedMap,
    pub frame: Frame,
    track: Vec<Cell>,
    title: String,
}

impl Snapshot {
    fn new(costmap: &Costmap<Vec<u32>>, track: Vec<Cell>, title: String) -> Result<Self> {
        let size = Size::new(costmap.width().into(), costmap.height().into())?;
        let width = usize::from(size.width);
        let occupancy =
            |index: usize| costmap.occupancy(((index % width) as u16, (index / width) as u16));
        let free = size.grid(|index| occupancy(index) == Occupancy::Free)?;
        let known = size.grid(|index| occupancy(index) != Occupancy::Unknown)?;
        let mut map = LoadedMap::new(Format::Ros, MapData::Grid(free));
        map.known = Some(known);
        let frame = Frame::of(costmap).map_err(Error::invalid)?;
        Ok(Self { map, frame, track, title })
    }

    pub fn picture(&self) -> Picture<'_> {
        let start = self.track.get(..1).unwrap_or_default();
        Picture::of_loaded(&self.map).title(&self.title).path(&self.track).starts(start)
    }
}

/// The finished map. Any `film` gets its growth, with the log's `name` in the title.
pub(super) fn replay(
    log: &Log,
    sensor: RangeSensor,
    name: &str,
    mut film: Option<&mut Film>,
) -> Result<Snapshot> {
    let mut costmap = Costmap::new(log.layout, vec![0; log.layout.words()])?;
    let sweeps = log.readings.sweeps();
    let total = sweeps.len();
    let sweeps_per_frame = total.div_ceil(MOST_FRAMES);
    let title = |done: usize| format!("{name}, {done} of {total} readings");

    let progress = Progress::new(Some(total), "readings");
    let mut track = Vec::new();
    for (done, (Sweep { pose, first_bearing, increment }, ranges)) in (1..).zip(sweeps) {
        costmap.add_scan(&sensor, pose, first_bearing, increment, ranges)?;
        let cell = costmap.cell_at(pose.position);
        if cell != track.last().copied() {
            track.extend(cell);
        }
        if let Some(film) = &mut film
            && (done % sweeps_per_frame == 0 || done == total)
        {
            let so_far = Snapshot::new(&costmap, track.clone(), title(done))?;
            film.add(&so_far.picture())?;
        }
        progress.advance(1);
    }
    Snapshot::new(&costmap, track, title(total))
}
