//! A lower bound on the cost to a goal, which knows that links may be shortcuts.
//!
//! Imagine the board with no walls. A walk on it goes either straight to the goal, or straight to a
//! link. So Dijkstra's algorithm over the links alone gives the cost from each entrance, and the
//! estimate is the least over them. Only the cheapest few are kept. The cost from the next one then
//! caps every estimate, since a walk through any other costs at least that.
//!
//! With many links that would take longer than the search. The estimate is then the distance on open ground,
//! scaled down until no link beats it.

use super::lattice::Lattice;
use super::links::{FEW, WHOLE};
use super::search::Aim;
use super::steps::Flow;
use super::{Link, Spot};
use crate::search::Fuel;

const MOST_ENTRANCES: usize = 16;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Entrance {
    spot: Spot,
    ticks: u32,
}

/// All zero bytes before its first use.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Shortcuts {
    entrances: [Entrance; MOST_ENTRANCES],
    count: usize,
    cap: u64,
    /// The look through the links for the next entrance: how far it is, and its best so far.
    next_link: usize,
    best: (u64, Spot),
    is_done: bool,
}

impl Shortcuts {
    pub const NONE: Self = {
        let spot = Spot::new(0, 0, 0);
        let entrances = [Entrance { spot, ticks: 0 }; MOST_ENTRANCES];
        Self { entrances, count: 0, cap: 0, next_link: 0, best: (0, spot), is_done: false }
    };

    pub fn restart(&mut self) {
        self.count = 0;
        self.next_link = 0;
        self.is_done = false;
        self.cap = u64::MAX;
        self.best.0 = u64::MAX;
    }

    /// Looks at a link for each unit of `fuel`, and says whether the work is done.
    pub fn prepare(&mut self, target: &Target, links: &[Link], fuel: &mut Fuel) -> bool {
        self.is_done |= links.len() > FEW;
        while !self.is_done && fuel.is_left() {
            fuel.spend(1);
            if let Some(link) = links.get(self.next_link) {
                for (from, to) in link.ways() {
                    let estimate = Estimate { target: *target, shortcuts: self };
                    let ticks =
                        estimate.estimate(to).saturating_add(link.cost.0.min(u32::MAX.into()));
                    if ticks < estimate.estimate(from).min(self.best.0) {
                        self.best = (ticks, from);
                    }
                }
                self.next_link += 1;
                continue;
            }
            let (ticks, spot) = self.best;
            match self.entrances.get_mut(self.count).zip(u32::try_from(ticks).ok()) {
                Some((entrance, ticks)) => {
                    *entrance = Entrance { spot, ticks };
                    self.count += 1;
                }
                None => {
                    self.cap = ticks;
                    self.is_done = true;
                }
            }
            self.next_link = 0;
            self.best.0 = u64::MAX;
        }
        self.is_done
    }
}

/// A goal on open ground.
#[derive(Clone, Copy)]
pub(super) struct Target {
    lattice: Lattice,
    size: [u16; 2],
    goal: Spot,
    within: u16,
    min_weight: u16,
    /// What the estimate takes each kind of step, and each cell's weight, to be.
    lengths: [u32; 3],
    weight: u16,
    /// Whether it counts nothing for changing floors.
    joins_floors: bool,
    /// The ticks that stopping short of the goal may save.
    spared: u64,
    /// On flat squares that do not wrap, the ticks for each cell of the longer and the shorter axis.
    rates: Option<[u32; 2]>,
}

impl Target {
    /// If there are many links, `link_weight` is their [least weight](super::links::Links::least_weight).
    pub fn new(
        lattice: Lattice,
        size: [u16; 2],
        (goal, within): (Spot, u16),
        min_weight: u16,
        link_weight: Option<u32>,
    ) -> Self {
        let least = link_weight.unwrap_or(u32::MAX);
        let weight = (least / WHOLE).max(1).min(min_weight.into()) as u16;
        // Scaling each difference keeps a longer step from gaining on a shorter one.
        let [one, two, three] = lattice.lengths();
        let [first, second, third] =
            [one, two - one, three - two].map(|ticks| ticks * least.min(WHOLE) / WHOLE);
        let lengths = [first, first + second, first + second + third];
        let joins_floors = link_weight.is_some() && !lattice.is_voxels;
        let [one, two, three] = lengths.map(|length| length * u32::from(weight));
        let spared = u64::from(if lattice.is_voxels { three } else { two }) * u64::from(within);
        let is_flat = lattice.hex.is_none() && !lattice.is_voxels && lattice.wraps == [false; 2];
        let rates = is_flat.then_some([one, if lattice.has_diagonals() { two - one } else { one }]);
        Self {
            lattice,
            size,
            goal,
            within,
            min_weight,
            lengths,
            weight,
            joins_floors,
            spared,
            rates,
        }
    }

    /// `None` if only a link could join the spots.
    #[inline(always)]
    fn open_ticks(&self, from: Spot, to: Spot) -> Option<u64> {
        let from = if self.joins_floors { Spot { z: to.z, ..from } } else { from };
        let Some([long, short]) = self.rates else {
            let ticks = self.lattice.span(self.size, (from, to), self.lengths)?;
            return Some(u64::from(ticks) * u64::from(self.weight));
        };
        let (across, down) = (from.z == to.z).then(|| from.cell().span(to.cell()))?;
        Some(
            u64::from(across.max(down)) * u64::from(long)
                + u64::from(across.min(down)) * u64::from(short),
        )
    }

    #[inline]
    pub fn covers(&self, spot: Spot) -> bool {
        let steps = || self.lattice.span(self.size, (spot, self.goal), [1; 3]);
        spot == self.goal
            || self.within > 0 && steps().is_some_and(|steps| steps <= self.within.into())
    }
}

pub(super) struct Estimate<'a> {
    pub target: Target,
    pub shortcuts: &'a Shortcuts,
}

impl Aim for Estimate<'_> {
    const FLOW: Option<Flow> = Some(Flow::Outward);

    #[inline(always)]
    fn estimate(&self, spot: Spot) -> u64 {
        let target = &self.target;
        let Shortcuts { entrances, count, cap, .. } = self.shortcuts;
        let direct = target.open_ticks(spot, target.goal);
        let mut least = direct.map_or(*cap, |ticks| ticks.saturating_sub(target.spared).min(*cap));
        for entrance in entrances.get(..*count).unwrap_or(&[]) {
            if let Some(ticks) = target.open_ticks(spot, entrance.spot) {
                least = least.min(ticks + u64::from(entrance.ticks));
            }
        }
        least
    }

    #[inline]
    fn is_end(&self, spot: Spot) -> bool {
        self.target.covers(spot)
    }

    #[inline]
    fn min_weight(&self) -> u16 {
        self.target.min_weight
    }
}
