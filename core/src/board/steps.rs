//! The steps and links that a board allows at a spot, and what they cost.

use super::lattice::Lattice;
use super::{Board, Link, Rule, Spot, Step};
use crate::grid::{Moves, free_around, is_free, weight_at};
use crate::{Cell, Cost, Diagonal, Direction, Map};

/// Whether a search follows steps away from a spot, or looks for those that lead to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Flow {
    Outward,
    Inward,
}

impl Flow {
    pub const fn reversed(self) -> Self {
        match self {
            Self::Outward => Self::Inward,
            Self::Inward => Self::Outward,
        }
    }
}

impl<M: Map, R: Rule + ?Sized> Board<'_, M, R> {
    /// Visits the free spot at the other end of each step that leaves `at`, or that leads to it, with its
    /// ticks. If `at` is a wall, it counts as weight 1, and so does the wall `opened`.
    #[inline(never)]
    pub(super) fn steps(
        &self,
        opened: Option<Spot>,
        at: Spot,
        flow: Flow,
        visit: &mut dyn FnMut(Spot, u64),
    ) {
        let lattice = &self.lattice;
        let size = self.size();
        let [one, two, three] = self.lattice.lengths();
        let beside = |way: Direction| lattice.wrapped(size, at.cell().moved(way, 1));
        let is_at_seam = lattice.is_at_seam(size, at);

        // First this floor's neighbours, and then among voxels those above and below.
        let mut level = 0;
        for layer in 0..if lattice.is_voxels { 3 } else { 1 } {
            let z = if layer == 2 { at.z.wrapping_sub(1) } else { at.z.wrapping_add(layer) };
            let Some(floor) = self.floors.get(usize::from(z)) else { continue };
            let is_open =
                |cell: Cell| is_free(floor, cell) || opened == Some(Spot::new(cell.x, cell.y, z));
            let free = match is_at_seam || opened.is_some() {
                true => Moves(u8::MAX)
                    .fold(0, |free, way| free | u32::from(is_open(beside(way))) << way as u8),
                false => free_around(floor, at.cell(), true),
            };
            let is_open_above = layer > 0 && is_open(at.cell());
            let (open, lengths) = if layer == 0 {
                level = lattice.legal(at, free);
                (level, [one, two])
            } else {
                (climbs(lattice, level, free, is_open_above), [two, three])
            };
            let slanted = Moves(open as u8).map(|way| {
                (Some(way), beside(way), if way.is_diagonal() { lengths[1] } else { lengths[0] })
            });
            for (way, Cell { x, y }, length) in
                slanted.chain(is_open_above.then_some((None, at.cell(), one)))
            {
                let next = Spot::new(x, y, z);
                if let Some(ticks) = self.price(floor, (at, next, way), length, flow) {
                    visit(next, ticks);
                }
            }
        }
    }

    /// The ticks of the cheapest step from one spot to another, if there is one.
    pub(super) fn step_ticks(&self, from: Spot, to: Spot) -> Option<u64> {
        if let Some((floor, open)) = self.plain_steps(self.size(), from) {
            let is_way = |way: &Direction| from.cell().moved(*way, 1) == to.cell();
            let way = Moves(open as u8).find(is_way).filter(|_| from.z == to.z)?;
            let [one, two, _] = self.lattice.lengths();
            return self.price(
                floor,
                (from, to, Some(way)),
                if way.is_diagonal() { two } else { one },
                Flow::Outward,
            );
        }
        let mut least = None;
        self.steps(None, from, Flow::Outward, &mut |next, ticks| {
            if next == to && least.is_none_or(|least| ticks < least) {
                least = Some(ticks);
            }
        });
        least
    }

    /// Every spot that a step or a link could join to `at`, whether it is free or not.
    pub(super) fn around(&self, at: Spot) -> impl Iterator<Item = Spot> {
        let beside = Direction::ALL
            .iter()
            .map(move |&way| self.lattice.wrapped(self.size(), at.cell().moved(way, 1)));
        let column = move |Cell { x, y }| {
            [at.z.wrapping_sub(1), at.z, at.z.wrapping_add(1)].map(|z| Spot::new(x, y, z))
        };
        let linked = self.links.iter().flat_map(Link::ways).filter(move |&(from, _)| from == at);
        beside.chain([at.cell()]).flat_map(column).chain(linked.map(|(_, to)| to))
    }

    /// The steps from `at`, if it is as most spots are: with eight cells around it and no others.
    #[inline(always)]
    pub(super) fn plain_steps(&self, size: [u16; 2], at: Spot) -> Option<(&M, u32)> {
        let lattice = &self.lattice;
        let floor = self.floors.get(usize::from(at.z))?;
        let has_corners = lattice.hex.is_some() || lattice.diagonal != Diagonal::Never;
        let is_plain = !lattice.is_voxels && !lattice.is_at_seam(size, at);
        is_plain.then(|| (floor, lattice.legal(at, free_around(floor, at.cell(), has_corners))))
    }

    /// The ticks of a step of this `length` between `at` and `next`, which is on `floor`, unless it is not allowed.
    #[inline(always)]
    pub(super) fn price(
        &self,
        floor: &M,
        (at, next, way): (Spot, Spot, Option<Direction>),
        length: u32,
        flow: Flow,
    ) -> Option<u64> {
        let step = || match flow {
            Flow::Outward => Step { from: at, to: next, direction: way },
            Flow::Inward => Step { from: next, to: at, direction: way.map(Direction::opposite) },
        };
        if self.allows.is_some_and(|allows| !allows(step())) {
            return None;
        }
        let weight = match flow {
            Flow::Inward => self.weight(at).max(1),
            Flow::Outward if floor.is_uniform() => 1,
            Flow::Outward => weight_at(floor, next.cell()).max(1),
        };
        let ticks = u64::from(length * u32::from(weight));
        let Some(extra_cost) = self.extra_cost else { return Some(ticks) };
        let extra = extra_cost(step());
        (extra != Cost::MAX).then(|| ticks.saturating_add(extra.0))
    }

    /// Visits the free spot at the other end of `link`, if that leaves `at`, or leads to it.
    #[inline]
    pub(super) fn follow(
        &self,
        link: &Link,
        opened: Option<Spot>,
        at: Spot,
        flow: Flow,
        visit: &mut (impl FnMut(Spot, u64) + ?Sized),
    ) {
        let (near, far) =
            if flow == Flow::Outward { (link.from, link.to) } else { (link.to, link.from) };
        let far =
            if near == at { Some(far) } else { (link.is_two_way && far == at).then_some(near) };
        if let Some(far) = far.filter(|&far| self.weight(far) != 0 || opened == Some(far)) {
            visit(far, link.cost.0);
        }
    }
}

/// The slanting steps that are legal to the next floor, where these neighbours are `free`, given those that are legal
/// on the `level`. A step is judged by the steps that leave out one of its axes, as on a plain grid.
#[inline(never)]
fn climbs(lattice: &Lattice, level: u32, free: u32, is_open_above: bool) -> u32 {
    const VERTICAL: u32 = 8;
    let mut open = u32::from(is_open_above) << VERTICAL;
    let straight = Moves(free as u8 & 0x55);
    let slanted = Moves(free as u8 & 0xAA);
    for way in straight.chain(slanted).filter(|_| lattice.has_diagonals()) {
        let beside = match way.is_diagonal() {
            true => 1 << way.turned(-1) as u8 | 1 << way.turned(1) as u8,
            false => 1 << VERTICAL,
        };
        let is_level = level >> way as u8 & 1 == 1;
        let is_legal = match lattice.diagonal {
            Diagonal::Strict => is_level && open & beside == beside,
            Diagonal::Loose => is_level || open & beside != 0,
            _ => true,
        };
        open |= u32::from(is_legal) << way as u8;
    }
    open
}
