//! The work on sixteen cells of a row at once, written so that the compiler makes vector instructions of it.
//!
//! A cell's entry is its cost, [`FAR`] or [`WALL`]. Or-ing a wall's bit into an offer spoils it with no branch.

use crate::Cost;
use crate::grid::{STRIP, Strip};

/// The entry of a free cell that has not been reached.
pub(super) const FAR: u32 = 1 << 29;
pub(super) const WALL: u32 = 1 << 30;
/// No step from a cell that costs less than this leads to [`FAR`].
pub(super) const MOST: u32 = 1 << 28;

pub(super) const HEAVIEST: u16 = i16::MAX as u16;

pub(super) type Lanes = [u32; STRIP];
/// The entries of a chunk, with one more on each side.
pub(super) type Flanked = [u32; STRIP + 2];

/// What the steps into the cells of a chunk weigh.
pub(super) trait Weights: Copy {
    /// Whether that is the same from each column.
    const IS_EVEN: bool;

    /// For the step into lane `i` from the column to the left, its own, and that to the right.
    fn at(self, i: usize) -> [u16; 3];
}

/// Every step weighs 1.
#[derive(Clone, Copy)]
pub(super) struct Uniform;

impl Weights for Uniform {
    const IS_EVEN: bool = true;

    #[inline(always)]
    fn at(self, _: usize) -> [u16; 3] {
        [1; 3]
    }
}

/// A step weighs what the cell that it enters does.
impl Weights for &Strip {
    const IS_EVEN: bool = true;

    #[inline(always)]
    fn at(self, i: usize) -> [u16; 3] {
        [self.get(i).copied().unwrap_or(0); 3]
    }
}

/// A step weighs what the cell that it leaves does.
// Desktop only.
impl Weights for [&Strip; 3] {
    const IS_EVEN: bool = false;

    #[inline(always)]
    fn at(self, i: usize) -> [u16; 3] {
        let [left, middle, right] = self;
        [left.at(i)[0], middle.at(i)[0], right.at(i)[0]]
    }
}

/// The entries to the left of each cell, its own, and those to the right.
#[inline(always)]
fn views(entries: &Flanked) -> [&Lanes; 3] {
    let [left @ .., _, _] = entries;
    let [_, own @ .., _] = entries;
    let [_, _, right @ ..] = entries;
    [left, own, right]
}

/// The default x86-64 multiplies only signed halves of a word at once.
#[inline(always)]
fn times(weight: u16, ticks: u32) -> u32 {
    u32::from(weight & HEAVIEST) * ticks
}

#[inline(always)]
fn straight(weight: u16) -> u32 {
    times(weight, Cost::STRAIGHT_TICKS)
}

#[inline(always)]
fn diagonal(weight: u16) -> u32 {
    times(weight, Cost::DIAGONAL_TICKS)
}

/// All entries are below 2³¹, and the default x86-64 compares only signed vectors.
#[inline(always)]
fn lesser(a: u32, b: u32) -> u32 {
    (a as i32).min(b as i32) as u32
}

/// Offers each cell the steps from the row `before`, and says whether any has gained. Only a chunk
/// that `has_walls` needs to look for them.
#[inline(always)]
pub(super) fn pull(
    entries: &mut Flanked,
    before: &Flanked,
    weights: impl Weights,
    has_walls: bool,
) -> bool {
    let [left, middle, right] = views(before);
    let [west, _, east] = views(entries);
    if has_walls {
        let (west, east) = (*west, *east);
        let [_, own @ .., _] = entries;
        return offer(own, left, middle, right, weights, (&west, &east));
    }
    let [_, own @ .., _] = entries;
    offer(own, left, middle, right, weights, ())
}

/// The cells to the west and east of each in a chunk, if any of them or of its own may be a wall.
trait Flanks: Copy {
    const HAS_WALLS: bool;

    fn walls(self, i: usize) -> [u32; 2];
}

impl Flanks for () {
    const HAS_WALLS: bool = false;

    #[inline(always)]
    fn walls(self, _: usize) -> [u32; 2] {
        [0; 2]
    }
}

impl Flanks for (&Lanes, &Lanes) {
    const HAS_WALLS: bool = true;

    #[inline(always)]
    fn walls(self, i: usize) -> [u32; 2] {
        [self.0.get(i).map_or(0, |west| west & WALL), self.1.get(i).map_or(0, |east| east & WALL)]
    }
}

/// Each view is an argument of a function of its own, so that the compiler loads it and does not shuffle another.
#[inline(never)]
#[allow(clippy::indexing_slicing, reason = "all are as long as the loop")]
fn offer<W: Weights, F: Flanks>(
    own: &mut Lanes,
    left: &Lanes,
    middle: &Lanes,
    right: &Lanes,
    weights: W,
    flanks: F,
) -> bool {
    let mut gains = 0;
    for i in 0..STRIP {
        let ([from_left, weight, from_right], [west, east]) = (weights.at(i), flanks.walls(i));
        let (left, right) = (left[i] | west, right[i] | east);
        let slanted = match W::IS_EVEN {
            true => lesser(left, right).wrapping_add(diagonal(weight)),
            false => lesser(
                left.wrapping_add(diagonal(from_left)),
                right.wrapping_add(diagonal(from_right)),
            ),
        };
        let offer = lesser(slanted | middle[i] & WALL, middle[i].wrapping_add(straight(weight)));
        let gain =
            (offer | if F::HAS_WALLS { own[i] & WALL } else { 0 }).wrapping_sub(own[i]) as i32;
        own[i] = own[i].wrapping_add_signed(gain.min(0));
        gains |= gain;
    }
    gains < 0
}

/// Whether a step east, and a step west, would make any cell cheaper.
#[inline(always)]
pub(super) fn gains_sideways(entries: &Flanked, weights: impl Weights) -> [bool; 2] {
    #[inline(never)]
    #[allow(clippy::indexing_slicing, reason = "all are as long as the loop")]
    fn apart(left: &Lanes, own: &Lanes, right: &Lanes, weights: impl Weights) -> [bool; 2] {
        let (mut eastwards, mut westwards) = (0, 0);
        for i in 0..STRIP {
            // A wall counts as costing nothing, so that it gains nothing.
            let (own, [from_left, _, from_right]) = (own[i] & !WALL, weights.at(i));
            eastwards |= straight(from_left).wrapping_sub(own).wrapping_add(left[i]);
            westwards |= straight(from_right).wrapping_sub(own).wrapping_add(right[i]);
        }
        [eastwards, westwards].map(|gains| (gains as i32) < 0)
    }
    let [left, own, right] = views(entries);
    apart(left, own, right, weights)
}

/// Carries costs along a chunk, from the cell before one end.
#[inline(always)]
pub(super) fn run<const EASTWARDS: bool>(
    [west, own @ .., east]: &mut Flanked,
    weights: impl Weights,
) {
    let mut cost = if EASTWARDS { *west } else { *east };
    for i in (0..STRIP).map(|i| if EASTWARDS { i } else { STRIP - 1 - i }) {
        let Some(entry) = own.get_mut(i) else { break };
        let [from_left, _, from_right] = weights.at(i);
        let price = straight(if EASTWARDS { from_left } else { from_right }) | *entry & WALL;
        cost = (*entry).min(cost.wrapping_add(price));
        *entry = cost;
    }
}

#[inline(always)]
pub(super) fn has_any_below(entries: &Flanked, limit: u32) -> bool {
    let [_, own, _] = views(entries);
    (own.iter().fold(0, |any, entry| any | entry.wrapping_sub(limit)) as i32) < 0
}

/// Writes the entries of cells with these weights before any is reached. Gives every bit that is set in a weight,
/// and whether any is a wall.
#[inline(never)]
pub(super) fn clear(entries: &mut Lanes, weights: &Strip) -> (u16, bool) {
    entries
        .iter_mut()
        .zip(weights)
        .for_each(|(entry, &weight)| *entry = if weight == 0 { WALL } else { FAR });
    (
        weights.iter().fold(0, |all, weight| all | weight),
        weights.iter().fold(false, |any, &weight| any | (weight == 0)),
    )
}

/// Writes the costs among `entries`, and all bits where there is none. Gives their number, and every bit set in one.
#[inline(never)]
pub(super) fn copy_costs(entries: &Lanes, costs: &mut Lanes) -> (u32, u32) {
    let (mut count, mut all_bits) = (0, 0);
    for (cost, &entry) in costs.iter_mut().zip(entries) {
        let is_reached = (entry as i32) < FAR as i32;
        *cost = entry | u32::from(!is_reached).wrapping_neg();
        count += u32::from(is_reached);
        all_bits |= entry;
    }
    (count, all_bits & (FAR - 1))
}
