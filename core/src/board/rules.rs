//! A board, and the steps that it allows.

use super::lattice::{DiagonalCost, Hex, Lattice};
use super::{Link, Spot, Step};
use crate::error::{Error, Unsupported, require};
use crate::grid::{Moves, check_size, free_around, is_free, weight_at};
use crate::{Cell, Cost, Diagonal, Direction, Map};
use core::fmt;

/// Maps, and the rules for moving on them. It only borrows, so make one whenever you need it.
///
/// A step costs its length times the weight of the cell that it enters, as on a plain grid. Every
/// step between hexagons has length 1. Walls between cells are not taken; use [`Board::allow`].
/// That takes any closure, so to share a board among threads, make it a [`SyncBoard`].
///
/// ```
/// use waypost::board::{Board, Hex};
///
/// let world = [[1u8; 12]; 8];
/// let globe = Board::new(&world).hex(Hex::OddRows).wrap(true, false);
/// assert_eq!(globe.distance((0, 3), (11, 3)), Some(1));
/// ```
#[must_use]
pub struct Board<'a, M, R: ?Sized = dyn Fn(Step) -> bool + 'a> {
    pub(super) floors: &'a [M],
    pub(super) lattice: Lattice,
    pub(super) links: &'a [Link],
    links_revision: u32,
    allows: Option<&'a R>,
    revision: u32,
}

/// A [`Board`] that threads can share, or a `static` can hold, if its maps allow that. Make it with
/// [`Board::sync`] or [`Board::sync_floors`]. Its [rule](Board::allow) must be `Sync` too.
///
/// ```
/// use waypost::board::{Board, Hex, SyncBoard};
/// use waypost::{Grid, grid};
///
/// static LEVEL: Grid = grid!("...\n.#.");
/// static BOARD: SyncBoard<Grid> = Board::sync(&LEVEL).hex(Hex::OddRows);
/// ```
pub type SyncBoard<'a, M> = Board<'a, M, dyn Fn(Step) -> bool + Sync + 'a>;

/// The kind of closure that a board's [`allow`](Board::allow) takes. You name it only in a function
/// that takes both a [`Board`] and a [`SyncBoard`], as `&Board<impl Map, impl Rule + ?Sized>`.
pub trait Rule: Fn(Step) -> bool + sealed::Sealed {}
impl Rule for dyn Fn(Step) -> bool + '_ {}
impl Rule for dyn Fn(Step) -> bool + Sync + '_ {}

mod sealed {
    use super::Step;

    pub trait Sealed {}
    impl Sealed for dyn Fn(Step) -> bool + '_ {}
    impl Sealed for dyn Fn(Step) -> bool + Sync + '_ {}
}

/// Whether a search follows steps away from a spot, or looks for those that lead to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Flow {
    Outward,
    Inward,
}

/// Each step can be undone, so a change to one of the parts always changes the result.
const fn mixed(revision: u32, part: u32) -> u32 {
    (revision ^ part).wrapping_mul(0x9E37_79B1).rotate_left(15)
}

const fn with_spot(revision: u32, Spot { x, y, z }: Spot) -> u32 {
    mixed(mixed(revision, x as u32 | (y as u32) << 16), z as u32)
}

impl<'a, M: Map> Board<'a, M> {
    /// One floor of squares, with [`Diagonal::Strict`].
    pub const fn new(map: &'a M) -> Self {
        Self::floors(core::slice::from_ref(map))
    }

    /// Floors of one size, which only [`links`](Self::links) or [`voxels`](Self::voxels) join.
    pub const fn floors(floors: &'a [M]) -> Self {
        Self::of(floors)
    }
}

impl<'a, M: Map> SyncBoard<'a, M> {
    /// Like [`Board::new`], for a board that threads can share.
    pub const fn sync(map: &'a M) -> Self {
        Self::of(core::slice::from_ref(map))
    }

    /// Like [`Board::floors`], for a board that threads can share.
    pub const fn sync_floors(floors: &'a [M]) -> Self {
        Self::of(floors)
    }
}

impl<'a, M: Map, R: Rule + ?Sized> Board<'a, M, R> {
    const fn of(floors: &'a [M]) -> Self {
        Self {
            floors,
            lattice: Lattice::SQUARES,
            links: &[],
            links_revision: 0,
            allows: None,
            revision: 0,
        }
    }

    /// Makes the cells hexagons, on which the diagonal settings have no effect.
    pub const fn hex(mut self, layout: Hex) -> Self {
        self.lattice.hex = Some(layout);
        self
    }

    /// Sets when diagonal steps are allowed.
    pub const fn diagonal(mut self, rule: Diagonal) -> Self {
        self.lattice.diagonal = rule;
        self
    }

    /// Sets how long they are.
    pub const fn diagonal_cost(mut self, cost: DiagonalCost) -> Self {
        self.lattice.diagonal_cost = cost;
        self
    }

    /// Joins the left side to the right one, and the top to the bottom. Offset hexagons need an even
    /// number of the rows or columns that alternate, if those wrap.
    pub const fn wrap(mut self, x: bool, y: bool) -> Self {
        self.lattice.wraps = [x, y];
        self
    }

    /// Makes the floors layers of cubes, each with 26 neighbours, or 6 under [`Diagonal::Never`].
    /// Hexagons gain the one above and the one below.
    pub const fn voxels(mut self) -> Self {
        self.lattice.is_voxels = true;
        self
    }

    /// Adds stairs, portals and lifts, in place of any earlier ones. This reads the list, and so does
    /// a search at each spot that has a link.
    pub const fn links(mut self, links: &'a [Link]) -> Self {
        self.links = links;
        self.links_revision = 0;
        let mut rest = links;
        while let [Link { from, to, cost, is_two_way }, others @ ..] = rest {
            let ends = with_spot(with_spot(self.links_revision, *from), *to);
            let high = (cost.0 >> 32) as u32 ^ (*is_two_way as u32) << 31;
            self.links_revision = mixed(mixed(ends, cost.0 as u32), high);
            rest = others;
        }
        self
    }

    /// Takes only the steps for which `rule` is true, as for one-way cells and edges. It is not asked
    /// about links. If its answers can change, set [`Board::with_revision`].
    pub const fn allow(mut self, rule: &'a R) -> Self {
        self.allows = Some(rule);
        self
    }

    /// Sets a number to change with whatever the floors' own [`Map::revision`] does not follow, so
    /// that paused searches and fields notice.
    pub const fn with_revision(mut self, revision: u32) -> Self {
        self.revision = revision;
        self
    }

    /// Whether the floors and the rules go together. Every search checks this.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for floors that are too large, differ in size or have walls between
    /// their cells, and for offset hexagons that wrap round an odd number of lines.
    pub fn check(&self) -> Result<(), Error> {
        let size @ [width, height] = self.size();
        check_size(width, height)?;
        require(self.floors.iter().all(|floor| !floor.has_edge_walls()), Unsupported::EdgeWalls)?;
        let is_even = self.floors.iter().all(|floor| [floor.width(), floor.height()] == size);
        require(is_even && self.lattice.fits(size), Unsupported::Board)
    }

    /// The weight of `spot`; 0 if it is a wall or off the board.
    #[inline]
    pub fn weight(&self, spot: impl Into<Spot>) -> u16 {
        let spot = spot.into();
        self.floors.get(usize::from(spot.z)).map_or(0, |floor| weight_at(floor, spot.cell()))
    }

    /// The fewest steps between two spots if nothing were in the way, such as a weapon's range.
    /// `None` if one is off the board, only a link joins their floors, or the sides that wrap do not
    /// fit each other.
    pub fn distance(&self, a: impl Into<Spot>, b: impl Into<Spot>) -> Option<u32> {
        let ends @ (a, b) = (a.into(), b.into());
        let [width, height] = self.size();
        let is_on =
            |it: Spot| it.x < width && it.y < height && usize::from(it.z) < self.floors.len();
        let has_distance = is_on(a) && is_on(b) && self.lattice.fits([width, height]);
        has_distance.then(|| self.lattice.span([width, height], ends, [1; 3]))?
    }

    /// Calls `visit` with each spot that a step or a link leads to from `spot`, and its cost.
    /// A board that fails [`Board::check`] has no steps.
    pub fn for_each_step(&self, spot: impl Into<Spot>, mut visit: impl FnMut(Spot, Cost)) {
        let spot = spot.into();
        if self.check().is_ok() && self.distance(spot, spot).is_some() {
            self.ways(spot, Flow::Outward, true, &mut |next, ticks| visit(next, Cost(ticks)));
        }
    }

    /// What the cheapest step or link from one spot to another costs, if there is one.
    pub fn step_cost(&self, from: impl Into<Spot>, to: impl Into<Spot>) -> Option<Cost> {
        let to = to.into();
        let mut least = None;
        self.for_each_step(from, |next, cost| {
            if next == to && least.is_none_or(|least| cost < least) {
                least = Some(cost);
            }
        });
        least
    }

    #[inline]
    pub(super) fn size(&self) -> [u16; 2] {
        self.floors.first().map_or([0; 2], |floor| [floor.width(), floor.height()])
    }

    pub(super) fn revision(&self) -> u32 {
        let rules = mixed(mixed(self.links_revision, self.revision), self.lattice.code());
        self.floors.iter().map(Map::revision).fold(rules, mixed)
    }

    /// Visits the free spot at the other end of each step and link that leaves `at`, or that leads to
    /// it, with its ticks. If `at` is a wall, it counts as weight 1.
    #[inline]
    pub(super) fn ways(
        &self,
        at: Spot,
        flow: Flow,
        may_have_links: bool,
        visit: &mut dyn FnMut(Spot, u64),
    ) {
        self.ways_with(None, at, flow, may_have_links, visit);
    }

    /// The same, as if the wall `opened` were free and weighed 1.
    #[inline(never)]
    pub(super) fn ways_with(
        &self,
        opened: Option<Spot>,
        at: Spot,
        flow: Flow,
        may_have_links: bool,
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
                if let Some(weight) = self.weight_of_step(floor, (at, next, way), flow) {
                    visit(next, u64::from(length * u32::from(weight.max(1))));
                }
            }
        }
        if may_have_links {
            self.links_at(opened, at, flow, visit);
        }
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

    /// What a step between `at` and `next`, which is on `floor`, weighs, unless it is not allowed.
    #[inline(always)]
    pub(super) fn weight_of_step(
        &self,
        floor: &M,
        (at, next, way): (Spot, Spot, Option<Direction>),
        flow: Flow,
    ) -> Option<u16> {
        let step = || match flow {
            Flow::Outward => Step { from: at, to: next, direction: way },
            Flow::Inward => Step { from: next, to: at, direction: way.map(Direction::opposite) },
        };
        self.allows.is_none_or(|allows| allows(step())).then(|| match flow {
            Flow::Inward => self.weight(at).max(1),
            Flow::Outward if floor.is_uniform() => 1,
            Flow::Outward => weight_at(floor, next.cell()),
        })
    }

    /// Visits the free spot at the other end of each link that leaves `at`, or that leads to it.
    fn links_at(
        &self,
        opened: Option<Spot>,
        at: Spot,
        flow: Flow,
        visit: &mut dyn FnMut(Spot, u64),
    ) {
        for link in self.links.iter().filter(|link| link.from == at || link.to == at) {
            for (from, to) in link.ways() {
                let (near, far) = if flow == Flow::Outward { (from, to) } else { (to, from) };
                if near == at && (self.weight(far) != 0 || opened == Some(far)) {
                    visit(far, link.cost.0);
                }
            }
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

impl<M, R: ?Sized> Clone for Board<'_, M, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M, R: ?Sized> Copy for Board<'_, M, R> {}

impl<M: fmt::Debug, R: ?Sized> fmt::Debug for Board<'_, M, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { floors, lattice, links, .. } = self;
        f.debug_tuple("Board").field(floors).field(lattice).field(links).finish()
    }
}

#[cfg(feature = "defmt")]
impl<M, R: ?Sized> defmt::Format for Board<'_, M, R> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Board({} floors, {}, {})", self.floors.len(), self.lattice, self.links);
    }
}
