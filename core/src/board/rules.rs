//! A board, and the steps that it allows.

use super::lattice::{DiagonalCost, Hex, Lattice};
use super::steps::Flow;
use super::{Link, Spot, Step};
use crate::error::{Error, Unsupported, require};
use crate::grid::{check_size, weight_at};
use crate::{Cost, Diagonal, Map};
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
    pub(super) links_revision: u32,
    pub(super) allows: Option<&'a R>,
    pub(super) extra_cost: Option<&'a (dyn Fn(Step) -> Cost + Sync)>,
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

/// Each step can be undone, so a change to one of the parts always changes the result.
pub(super) const fn mixed(revision: u32, part: u32) -> u32 {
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
            extra_cost: None,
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

    /// Adds stairs, portals and lifts, in place of any earlier ones. This reads the list, so keep a board
    /// that has thousands. A planner or a field indexes them in its words, and keeps that from search to search.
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

    /// Adds what `cost` says to each step, as for a slope, a river or a zone of control. [`Cost::MAX`] forbids the
    /// step. It is not asked about links. If its answers can change, set [`Board::with_revision`].
    ///
    /// ```
    /// use waypost::prelude::*;
    ///
    /// let (level, heights) = (grid!(3, 1), [0u32, 2, 1]);
    /// let height = |spot: Spot| heights[usize::from(spot.x)];
    /// let climb = |step: board::Step| Cost::steps(height(step.to).saturating_sub(height(step.from)));
    /// let hills = Board::new(&level).extra_cost(&climb);
    /// assert_eq!(hills.step_cost((0, 0), (1, 0)), Some(Cost::steps(3)));
    /// assert_eq!(hills.step_cost((1, 0), (0, 0)), Some(Cost::steps(1)));
    /// ```
    pub const fn extra_cost(mut self, cost: &'a (dyn Fn(Step) -> Cost + Sync)) -> Self {
        self.extra_cost = Some(cost);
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
            let visit = &mut |next, ticks| visit(next, Cost(ticks));
            self.steps(None, spot, Flow::Outward, visit);
            self.links.iter().for_each(|link| self.follow(link, None, spot, Flow::Outward, visit));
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

    /// The place in the list of the link that leads most cheaply from one spot to another, unless a step does as
    /// well. This says when a field or a kept path takes a link. It reads the list.
    pub fn link_between(&self, from: impl Into<Spot>, to: impl Into<Spot>) -> Option<usize> {
        let (from, to) = (from.into(), to.into());
        let least =
            self.step_cost(from, to).filter(|least| self.step_ticks(from, to) != Some(least.0))?;
        self.links
            .iter()
            .position(|link| link.cost == least && link.ways().any(|way| way == (from, to)))
    }

    #[inline]
    pub(super) fn size(&self) -> [u16; 2] {
        self.floors.first().map_or([0; 2], |floor| [floor.width(), floor.height()])
    }

    pub(super) fn revision(&self) -> u32 {
        let rules = mixed(mixed(self.links_revision, self.revision), self.lattice.code());
        self.floors.iter().map(Map::revision).fold(rules, mixed)
    }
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
