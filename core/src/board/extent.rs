//! Where the spots of a board lie in a search's words.
//!
//! ```text
//! | cost of each spot | parent of each spot | a bit for each spot with a link | open list → |
//! ```

use super::{Board, Rule, Spot};
use crate::Map;
use crate::error::{Error, Unsupported, require};
use crate::grid::{Around, ways_where};

#[doc(hidden)]
pub const fn table_words(width: u16, height: u16, floors: u16) -> usize {
    let spots = (width as usize * height as usize).saturating_mul(floors as usize);
    spots.saturating_mul(2).saturating_add(spots.div_ceil(32))
}

pub(super) const UNREACHED: u32 = u32::MAX;
/// The cost of a spot that has been reached only by ways that 32 bits cannot hold.
pub(super) const TOO_DEAR: u32 = UNREACHED - 1;
/// The bit of a parent that says that the spot has been expanded.
pub(super) const CLOSED: u32 = 1 << 31;

/// A board's size and revision. A spot packs into a word, from which shifts get it back.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Extent {
    pub size: [u16; 2],
    pub floors: u16,
    y_shift: u8,
    z_shift: u8,
    revision: u32,
}

impl Extent {
    pub const NONE: Self = Self { size: [0; 2], floors: 0, y_shift: 0, z_shift: 0, revision: 0 };

    pub fn of(board: &Board<impl Map, impl Rule + ?Sized>) -> Result<Self, Error> {
        board.check()?;
        let size @ [width, height] = board.size();
        let floors = u16::try_from(board.floors.len()).map_err(|_| Unsupported::MapSize)?;
        let bits = |count: u16| (u16::BITS - count.saturating_sub(1).leading_zeros()) as u8;
        let y_shift = bits(width);
        let z_shift = bits(width) + bits(height);
        require(z_shift + bits(floors) <= 30, Unsupported::MapSize)?;
        Ok(Self { size, floors, y_shift, z_shift, revision: board.revision() })
    }

    pub fn check(&self, board: &Board<impl Map, impl Rule + ?Sized>) -> Result<(), Error> {
        if Self::of(board) == Ok(*self) { Ok(()) } else { Err(Error::MapChanged) }
    }

    #[inline]
    pub fn spots(&self) -> usize {
        usize::from(self.size[0]) * usize::from(self.size[1]) * usize::from(self.floors)
    }

    pub fn contains(&self, Spot { x, y, z }: Spot) -> bool {
        x < self.size[0] && y < self.size[1] && z < self.floors
    }

    #[inline]
    pub fn index(&self, Spot { x, y, z }: Spot) -> usize {
        let [width, height] = self.size.map(usize::from);
        (usize::from(z) * height + usize::from(y)).wrapping_mul(width).wrapping_add(x.into())
    }

    #[inline(always)]
    pub fn pack(&self, Spot { x, y, z }: Spot) -> u32 {
        debug_assert!(self.contains(Spot { x, y, z }));
        u32::from(x)
            | u32::from(y).wrapping_shl(self.y_shift.into())
            | u32::from(z).wrapping_shl(self.z_shift.into())
    }

    #[inline]
    pub fn unpack(&self, word: u32) -> Spot {
        let below = |shift: u8| word & !u32::MAX.wrapping_shl(shift.into());
        let y = below(self.z_shift).wrapping_shr(self.y_shift.into());
        Spot::new(
            below(self.y_shift) as u16,
            y as u16,
            (word & !CLOSED).wrapping_shr(self.z_shift.into()) as u16,
        )
    }

    /// The ticks at a spot of the board, if it has been reached.
    #[inline]
    pub fn cost(&self, words: &[u32], spot: Spot) -> Option<u32> {
        words.get(self.index(spot)).copied().filter(|&cost| cost < TOO_DEAR)
    }

    /// The spot from which a reached one was reached, unless it is a source.
    #[inline]
    pub fn parent(&self, words: &[u32], spot: Spot) -> Option<Spot> {
        let word = *words.get(self.spots().wrapping_add(self.index(spot)))?;
        Some(self.unpack(word)).filter(|&parent| parent != spot)
    }

    pub fn set_parent(&self, words: &mut [u32], spot: Spot, parent: Spot) {
        if let Some(word) = words.get_mut(self.spots().wrapping_add(self.index(spot))) {
            *word = self.pack(parent) | CLOSED;
        }
    }

    pub fn set_cost(&self, words: &mut [u32], spot: Spot, cost: u32) {
        if let Some(word) = words.get_mut(self.index(spot)) {
            *word = cost;
        }
    }

    /// Whether a spot of the board has been expanded.
    #[inline]
    pub fn is_closed(&self, words: &[u32], spot: Spot) -> bool {
        let parent = || words.get(self.spots().wrapping_add(self.index(spot)));
        self.cost(words, spot).is_some() && parent().is_some_and(|parent| parent & CLOSED != 0)
    }

    #[inline]
    pub fn has_link(&self, words: &[u32], spot: Spot) -> bool {
        let index = self.index(spot);
        words.get(2 * self.spots() + index / 32).is_some_and(|bits| bits >> (index % 32) & 1 == 1)
    }

    /// The directions in which a neighbour costs no more than a step of these `lengths` from `at` would
    /// make it. Finding them all at once spares the CPU a hard branch for each.
    #[inline(always)]
    pub fn cheap_neighbours(
        &self,
        costs: &[u32],
        at: Spot,
        so_far: u64,
        [one, two, _]: [u32; 3],
    ) -> u32 {
        let [width, height] = self.size;
        let is_inside = at.x.wrapping_sub(1) < width.saturating_sub(2)
            && at.y.wrapping_sub(1) < height.saturating_sub(2);
        let known = Around::new(costs, self.index(at), width.into());
        let Some(known) = known.filter(|_| is_inside) else { return 0 };
        let [straight, diagonal] =
            [one, two].map(|length| (so_far + u64::from(length)).min(TOO_DEAR.into()) as u32);
        ways_where(
            #[inline(always)]
            |way| known.towards(way) <= if way.is_diagonal() { diagonal } else { straight },
        )
    }

    pub fn table_words(&self) -> usize {
        table_words(self.size[0], self.size[1], self.floors)
    }
}
