//! Where a search heads when its goal is a wall and a partial path will do.
//!
//! No path can end nearer than the nearest free cell, so the search aims at that and stops once it has the
//! cheapest such cell. If none of them can be reached, it goes on as any partial search does.

use crate::grid::Stamp;
use crate::search::Fuel;
use crate::{Cell, Cost, Diagonal, Grid};
use core::fmt;
use core::hash::{Hash, Hasher};

#[derive(Clone, Copy)]
pub(crate) struct Aim {
    /// What estimates lead to, in a search with one goal.
    pub cell: Cell,
    /// One more than its squared distance from the goal, or zero if it is the goal.
    pub gap: u32,
    /// No path to another cell with that gap costs less than `floor`, and no estimate at one is above `spread`.
    floor: u32,
    spread: u32,
    /// The square ring round the goal that is being looked at, and how far along its sides.
    ring: u16,
    along: u16,
    /// Whether the cell is known, and the look is being made again for the others.
    is_found: bool,
}

/// What the look for an aim goes by.
pub(crate) struct Lookout<'a> {
    pub map: &'a Stamp,
    pub cells: Cells<'a>,
    pub starts: &'a [Cell],
    pub goal: Cell,
    pub rule: Diagonal,
    pub min_weight: u16,
    /// The search's estimate between two cells, if that is not the one for open ground. It gives `None` if it
    /// may not be consistent.
    pub estimate: Option<&'a dyn Fn(Cell, Cell) -> Option<u64>>,
}

/// Which cells are free. A bitmap spares firmware a closure.
pub(crate) enum Cells<'a> {
    Packed(Grid<&'a [u32]>),
    Any(&'a dyn Fn(Cell) -> bool),
}

/// The way to [`Aim::look`]. Only a partial query holds it, so other firmware does not link that.
#[derive(Clone, Copy)]
pub(crate) struct Aimer(pub Option<fn(&mut Aim, &Lookout, &mut Fuel) -> bool>);

impl Aimer {
    pub const fn new() -> Self {
        Self(Some(Aim::look))
    }
}

impl Aim {
    pub const NONE: Self = Self {
        cell: Cell::new(0, 0),
        gap: 0,
        floor: 0,
        spread: 0,
        ring: 0,
        along: 0,
        is_found: false,
    };

    /// Aims at `goal` itself.
    #[inline]
    pub const fn reset(&mut self, goal: Cell) {
        (self.cell, self.gap, self.ring) = (goal, 0, 0);
    }

    /// No cell with that gap is more rows or columns than this from the goal.
    pub const fn reach(&self) -> u16 {
        self.ring
    }

    /// Whether no path of at least `lower_bound` reaches a cell with that gap for less than `cost`.
    #[inline]
    pub const fn is_cheapest(&self, cost: u64, lower_bound: u64) -> bool {
        lower_bound >= cost + if cost <= self.floor as u64 { 0 } else { self.spread as u64 }
    }

    /// Looks for the free cells nearest the goal while there is `fuel`, and says whether that is done.
    /// Among equals it aims at the one nearest the first start.
    fn look(&mut self, lookout: &Lookout, fuel: &mut Fuel) -> bool {
        let &Lookout { map, starts, goal, rule, .. } = lookout;
        let is_free = |cell| match &lookout.cells {
            Cells::Packed(grid) => grid.is_free(cell),
            Cells::Any(is_free) => is_free(cell),
        };
        // A start in a wall may be nearer than any free cell.
        let Some(&start) =
            starts.first().filter(|_| !is_free(goal) && starts.iter().all(|&start| is_free(start)))
        else {
            return true;
        };
        if self.ring == 0 {
            *self = Self { floor: u32::MAX, ring: 1, ..Self::NONE };
        }
        while fuel.take_unit() {
            let (ring, along) = (self.ring, self.along);
            let gap = Cell::new(ring, along).distance_squared(Cell::new(0, 0)) + 1;
            let is_too_far = self.gap != 0 && gap > self.gap;
            if is_too_far && along == 0 || ring > map.width.max(map.height) {
                if core::mem::replace(&mut self.is_found, true) {
                    return true;
                }
                // No ring within this one has a cell that is so far away.
                (self.ring, self.along) = ((ring / 3 * 2).saturating_sub(1).max(1), 0);
                continue;
            }
            (self.ring, self.along) =
                if along < ring && !is_too_far { (ring, along + 1) } else { (ring + 1, 0) };
            if is_too_far || self.is_found && gap != self.gap {
                continue;
            }
            for cell in mirror_images(goal, ring, along).filter(|&cell| is_free(cell)) {
                let from_start = |cell| Cost::open_ticks(start, cell, rule);
                if !self.is_found && (gap != self.gap || from_start(cell) < from_start(self.cell)) {
                    (self.cell, self.gap) = (cell, gap);
                } else if self.is_found
                    && cell != self.cell
                    && self.add_rival(cell, lookout).is_none()
                {
                    self.reset(goal);
                    return true;
                }
            }
        }
        false
    }

    /// Widens the bounds for another cell with the same gap, unless that cannot be done.
    fn add_rival(&mut self, cell: Cell, lookout: &Lookout) -> Option<()> {
        let open = |from, to| {
            u64::from(Cost::open_ticks(from, to, lookout.rule)) * u64::from(lookout.min_weight)
        };
        let estimate = lookout
            .estimate
            .map_or(Some(open(cell, self.cell)), |estimate| estimate(cell, self.cell))?;
        let floor = lookout
            .starts
            .iter()
            .fold(self.floor.into(), |least, &start| open(start, cell).min(least));
        self.spread = self.spread.max(estimate.try_into().ok()?);
        self.floor = floor as u32;
        Some(())
    }
}

/// The cells at the eight mirror images of one offset from `centre`.
fn mirror_images(centre: Cell, long: u16, short: u16) -> impl Iterator<Item = Cell> {
    (0..8).map(move |image| {
        let (across, down) = if image & 4 == 0 { (long, short) } else { (short, long) };
        let signed = |by: u16, bit: u8| if image & bit == 0 { by } else { by.wrapping_neg() };
        Cell::new(centre.x.wrapping_add(signed(across, 1)), centre.y.wrapping_add(signed(down, 2)))
    })
}

// It changes only how long a search takes, so it has no part in what a query is.
impl PartialEq for Aimer {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Aimer {}

impl Hash for Aimer {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl fmt::Debug for Aimer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Aimer {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "..");
    }
}
