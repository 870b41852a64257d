//! A whole job on a still map, and what its tool passes over.

use crate::command::progress::Progress;
use crate::error::{Error, Result};
use crate::planner::words_in;
use crate::{LoadedMap, all_cells};
use waypost::grid::Distance;
use waypost::plan::Components;
use waypost::robot::coverage::{Config, Coverage, Leg, Next};
use waypost::{Budget, Cell, Diagonal, Direction, Map};

/// Cells count from the top left here. With a blocked start, all the lists are empty.
#[derive(Default)]
pub(super) struct Tour {
    pub legs: Vec<Leg>,
    /// Every cell on the way, from the start.
    pub path: Vec<Cell>,
    /// The cells of the floor that the tool covers, in order, each with the number of legs driven by then.
    pub covered: Vec<(Cell, usize)>,
    /// How many it could cover from anywhere that the robot can get to.
    pub reachable: usize,
    pub peak_bytes: usize,
}

impl Tour {
    /// `places` are the cells of the `floor` where the robot fits.
    pub fn new(
        floor: &LoadedMap,
        places: &LoadedMap,
        (config, tool): (Config, f64),
        rule: Diagonal,
        start: Cell,
    ) -> Result<Self> {
        let peak_bytes = 4 * config.words() + size_of::<Coverage<()>>();
        let coverage = Coverage::new(config, words_in(4 * config.words())?);
        let mut coverage = coverage.map_err(Error::invalid)?;
        if places.weight(start) == 0 {
            return Ok(Self { peak_bytes, ..Self::default() });
        }
        let (mut legs, mut here) = (Vec::new(), start);
        let progress = Progress::new(None, "cells covered");
        loop {
            match coverage.step(places, here, Budget(1_000_000)).map_err(Error::invalid)? {
                Next::Go(leg) => {
                    here = leg.to;
                    legs.push(leg);
                }
                Next::Finished => break,
                _ => {}
            }
            progress.reach(coverage.covered() as usize);
        }

        let mut brush = Brush::new(floor, tool);
        let mut covered = Vec::new();
        let work = (1..).zip(&legs).filter(|(_, leg)| leg.is_work).flat_map(|(count, leg)| {
            [leg.from].into_iter().chain(leg.cells()).map(move |cell| (cell, count))
        });
        for (centre, count) in work {
            brush.touch(centre, |cell| covered.push((cell, count)));
        }
        let slots = vec![0u32; Components::words(places.width(), places.height())];
        let parts = Components::new(places, Diagonal::Never, slots).map_err(Error::invalid)?;
        let mut reachable = covered.len();
        for cell in all_cells(places).filter(|&cell| parts.label(cell) == parts.label(start)) {
            brush.touch(cell, |_| reachable += 1);
        }
        let path = path(start, &legs, rule);
        Ok(Self { legs, path, covered, reachable, peak_bytes })
    }

    pub fn is_blocked(&self) -> bool {
        self.path.is_empty()
    }

    /// The start, and the end of each leg.
    pub fn waypoints(&self) -> Vec<Cell> {
        self.path.first().copied().into_iter().chain(self.legs.iter().map(|leg| leg.to)).collect()
    }

    /// The quarter turns along the path, from facing north.
    pub fn turns(&self) -> u32 {
        let steps = self.path.windows(2).filter_map(|pair| pair[0].direction_to(pair[1]));
        let (_, eighths) = steps.fold((Direction::North, 0), |(heading, sum), step| {
            (step, sum + u32::from(heading.turn_to(step).unsigned_abs()))
        });
        eighths.div_ceil(2)
    }
}

/// With four neighbours, a stripe that runs exactly through a corner goes round it.
fn path(start: Cell, legs: &[Leg], rule: Diagonal) -> Vec<Cell> {
    let mut path = vec![start];
    for cell in legs.iter().flat_map(Leg::cells) {
        let last = path[path.len() - 1];
        if rule == Diagonal::Never && last.x != cell.x && last.y != cell.y {
            path.push(Cell::new(cell.x, last.y));
        }
        path.push(cell);
    }
    path
}

/// The tool at its true width, and the cells that it has been over.
struct Brush<'a> {
    floor: &'a LoadedMap,
    reach: Distance,
    /// The most rows or columns that it reaches.
    span: u16,
    is_touched: Vec<bool>,
}

impl<'a> Brush<'a> {
    fn new(floor: &'a LoadedMap, width: f64) -> Self {
        let area = usize::from(floor.width()) * usize::from(floor.height());
        let reach = Distance::from_f64(width / 2.0).unwrap_or_default();
        Self { floor, reach, span: (width / 2.0) as u16, is_touched: vec![false; area] }
    }

    /// Calls `found` with each free cell that it is over for the first time.
    fn touch(&mut self, centre: Cell, mut found: impl FnMut(Cell)) {
        let (reach, span, width) = (self.reach, self.span, self.floor.width());
        let near = |at: u16, side: u16| at.saturating_sub(span)..(at + span + 1).min(side);
        for y in near(centre.y, self.floor.height()) {
            for cell in near(centre.x, width).map(|x| Cell::new(x, y)) {
                let index = usize::from(y) * usize::from(width) + usize::from(cell.x);
                if !self.is_touched[index] && reach.covers(centre, cell) {
                    self.is_touched[index] = true;
                    if self.floor.weight(cell) != 0 {
                        found(cell);
                    }
                }
            }
        }
    }
}
