//! A robot that is larger than a point.

use super::problem::Problem;
use crate::command::report::tell;
use crate::command::searcher::Ending;
use crate::error::Result;
use crate::load::Size;
use crate::{LoadedMap, MapData, Planner, all_cells};
use waypost::grid::{Clearance, Distance, Radius, clearance_len, grid_words};
use waypost::{Cell, Diagonal, Dijkstra, Grid, Map, Query};

/// What `--keep-off` adds where the robot just fits, in multiples of the map's lightest weight.
const KEEP_OFF_EXTRA: u16 = 8;

/// The map as the robot finds it.
pub(super) struct Room {
    /// A copy, so that it is searched as fast as any other map. `None` leaves the map as it is.
    pub passable: Option<LoadedMap>,
    /// With `--smooth`, the cells that a shortcut may cross.
    pub roomy: Option<Grid<Vec<u32>>>,
    /// The way from a start inside the margin to the first cell where the robot fits.
    pub way_out: Option<Ending<Vec<Cell>>>,
}

impl Problem<'_> {
    /// `None` if the robot finds the map as it is.
    pub fn room(&self) -> Result<Option<Room>> {
        let map = self.input.map.in_cells();
        let radius = self.radius()?;
        let keep_off = self.keep_off()?;
        if radius.is_none() && keep_off.is_none() {
            return Ok(None);
        }
        // Such a body fits every cell, and only its shortcuts could graze a fence.
        let keeps_fences = self.input.map.has_edge_walls()
            && keep_off.is_none()
            && radius.is_some_and(|radius| radius.to_f64() <= 0.5);
        if self.input.map.has_edge_walls() && !keeps_fences {
            tell("note", "with --radius or --keep-off, a fence blocks the cells on both its sides");
        }
        let clearance = Clearance::new(map, vec![0; clearance_len(map.width(), map.height())])?;
        let padded = clearance.padded(map, radius.unwrap_or_default())?;
        let extra = KEEP_OFF_EXTRA.saturating_mul(map.min_weight());
        let graded = padded.graded(keep_off.unwrap_or_default(), extra);
        let size = Size { width: map.width(), height: map.height() };
        let data =
            MapData::from_weights(size, all_cells(map).map(|cell| graded.weight(cell)).collect())?;

        let in_margin = |cells: &[Cell]| {
            !cells.iter().any(|&it| padded.fits(it)) && cells.iter().any(|&it| map.weight(it) != 0)
        };
        let mut way_out = None;
        if in_margin(&self.starts) && self.args.leave_margin {
            let start = self.starts[0];
            let bytes = self.args.search.workspace;
            let mut planner = bytes.map_or(Ok(Planner::new()), Planner::with_bytes)?;
            let query = Query::way_out(start, &padded).diagonal(self.diagonal);
            let path = planner.find(&padded.relaxed_for(start), Dijkstra, query);
            way_out = Some((path.map(|path| path.cells().collect()), planner.stats()));
        } else if in_margin(&self.starts) && !self.args.free_start {
            tell("note", "the start is too near a wall for --radius; --leave-margin leads it out");
        }
        if in_margin(&self.goals) && !self.args.partial && self.args.within.is_none() {
            tell(
                "note",
                "the goal is too near a wall for --radius; --within or --partial goes near it",
            );
        }
        if radius.is_some() && matches!(self.diagonal, Diagonal::Loose | Diagonal::Always) {
            tell("note", "a diagonal step may cut into the margin, unless --diagonal is strict");
        }
        let roomy = radius.filter(|_| self.args.smooth).map(|_| {
            Grid::from_map(&padded.for_shortcuts(), vec![0; grid_words(size.width, size.height)])
        });
        Ok(Some(Room {
            passable: (!keeps_fences).then(|| LoadedMap::new(self.input.map.format(), data)),
            roomy: roomy.transpose()?,
            way_out,
        }))
    }

    fn radius(&self) -> Result<Option<Radius>> {
        let Some(radius) = self.margin("--radius", self.args.radius)? else { return Ok(None) };
        let may_graze =
            self.args.smooth && radius.to_f64() > 0.0 && self.input.map.maze().is_none();
        if radius.to_f64() <= 0.5 && !may_graze {
            return Ok(None);
        }
        if self.input.map.maze().is_some() {
            return Err(self
                .input
                .error("a robot in a maze must fit one cell, so --radius is at most 0.5"));
        }
        Ok(Some(radius))
    }

    fn keep_off(&self) -> Result<Option<Radius>> {
        match self.margin("--keep-off", self.args.keep_off)? {
            Some(_) if self.input.map.maze().is_some() => Err(self
                .input
                .error("--keep-off needs walls that fill cells, which a maze's do not")),
            reach => Ok(reach),
        }
    }

    fn margin(&self, flag: &str, given: Option<f64>) -> Result<Option<Radius>> {
        let Some(given) = given else { return Ok(None) };
        self.input.margin(flag, given / self.cell_side()?).map(Some)
    }

    pub fn within(&self) -> Result<Distance> {
        let Some(given) = self.args.within else { return Ok(Distance::ZERO) };
        Distance::from_f64(given / self.cell_side()?)
            .ok_or_else(|| self.input.error("--within is not a number of cells"))
    }

    fn cell_side(&self) -> Result<f64> {
        self.input.cell_side(self.args.units, self.starts[0])
    }
}
