//! The work on sixteen cells of a row at once, written so that the compiler makes vector instructions of it.
//!
//! A cell's entry is its cost, [`FAR`] or [`WALL`]. Or-ing a wall's bit into an offer spoils it with no branch.

use crate::Cost;
use crate::grid::{STRIP, Strip};
use core::array::from_fn;

/// The entry of a free cell that has not been reached.
pub(super) const FAR: u32 = 1 << 29;
pub(super) const WALL: u32 = 1 << 30;
/// No step from a cell that costs less than this leads to [`FAR`].
pub(super) const MOST: u32 = 1 << 28;

pub(super) type Lanes = [u32; STRIP];
/// The entries of a chunk, with one more on each side.
pub(super) type Flanked = [u32; STRIP + 2];

/// What a step into each cell of a chunk weighs, by the column that it comes from.
#[derive(Clone, Copy)]
pub(super) struct Weights<'a> {
    pub left: &'a Strip,
    pub middle: &'a Strip,
    pub right: &'a Strip,
}

/// The entries to the left of each cell, its own, and those to the right.
#[inline(always)]
fn views(entries: &Flanked) -> [&Lanes; 3] {
    let [left @ .., _, _] = entries;
    let [_, own @ .., _] = entries;
    let [_, _, right @ ..] = entries;
    [left, own, right]
}

#[inline(always)]
fn straight(weight: u16) -> u32 {
    u32::from(weight) * Cost::STRAIGHT_TICKS
}

#[inline(always)]
fn diagonal(weight: u16) -> u32 {
    u32::from(weight) * Cost::DIAGONAL_TICKS
}

/// All entries are below 2³¹, and the default x86-64 compares only signed vectors.
#[inline(always)]
fn lesser(a: u32, b: u32) -> u32 {
    (a as i32).min(b as i32) as u32
}

/// Offers each cell the steps from the row `before`, and says whether any has gained.
#[inline(always)]
pub(super) fn pull(entries: &mut Flanked, before: &Flanked, weights: Weights) -> bool {
    let ([west, own, east], [left, middle, right]) = (views(entries), views(before));
    let mut best = [0; STRIP];
    let has_gained = offers(
        &mut best,
        west,
        own,
        east,
        left,
        middle,
        right,
        weights.left,
        weights.middle,
        weights.right,
    );
    let [_, own @ .., _] = entries;
    *own = best;
    has_gained
}

/// Each view is an argument of a function of its own, so that the compiler loads it and does not shuffle another.
#[inline(never)]
#[allow(
    clippy::too_many_arguments,
    clippy::indexing_slicing,
    reason = "all are as long as the loop"
)]
fn offers(
    best: &mut Lanes,
    west: &Lanes,
    own: &Lanes,
    east: &Lanes,
    left: &Lanes,
    middle: &Lanes,
    right: &Lanes,
    left_weights: &Strip,
    weights: &Strip,
    right_weights: &Strip,
) -> bool {
    let mut changes = 0;
    for i in 0..STRIP {
        let from_left = left[i].wrapping_add(diagonal(left_weights[i])) | west[i] & WALL;
        let from_right = right[i].wrapping_add(diagonal(right_weights[i])) | east[i] & WALL;
        let slanted = lesser(from_left, from_right) | middle[i] & WALL;
        let offer = lesser(slanted, middle[i].wrapping_add(straight(weights[i]))) | own[i] & WALL;
        best[i] = lesser(own[i], offer);
        changes |= best[i] ^ own[i];
    }
    changes != 0
}

/// Whether a step east, and a step west, would make any cell cheaper.
#[inline(always)]
pub(super) fn gains_sideways(entries: &Flanked, weights: Weights) -> [bool; 2] {
    #[inline(never)]
    #[allow(clippy::indexing_slicing, reason = "all are as long as the loop")]
    fn apart(
        left: &Lanes,
        own: &Lanes,
        right: &Lanes,
        left_weights: &Strip,
        right_weights: &Strip,
    ) -> [bool; 2] {
        let (mut eastwards, mut westwards) = (0, 0);
        for i in 0..STRIP {
            // A wall counts as costing nothing, so that it gains nothing.
            let own = own[i] & !WALL;
            eastwards |= left[i].wrapping_add(straight(left_weights[i])).wrapping_sub(own);
            westwards |= right[i].wrapping_add(straight(right_weights[i])).wrapping_sub(own);
        }
        [eastwards, westwards].map(|gains| (gains as i32) < 0)
    }
    let [left, own, right] = views(entries);
    apart(left, own, right, weights.left, weights.right)
}

/// Carries `cost` along some cells, each with the weight of the step into it.
#[inline(always)]
pub(super) fn run<'a>(mut cost: u32, cells: impl Iterator<Item = (&'a mut u32, &'a u16)>) {
    for (entry, &weight) in cells {
        cost = (*entry).min(cost.wrapping_add(straight(weight)) | *entry & WALL);
        *entry = cost;
    }
}

#[inline(always)]
pub(super) fn has_any_below(entries: &Flanked, limit: u32) -> bool {
    let [_, own, _] = views(entries);
    (own.iter().fold(0, |any, entry| any | entry.wrapping_sub(limit)) as i32) < 0
}

/// The entries of cells with these weights before any is reached. Those beyond the first `count` are walls.
#[inline(always)]
pub(super) fn unreached(weights: &Strip, count: u16) -> Lanes {
    let mut lanes = from_fn(|i| if weights.get(i) == Some(&0) { WALL } else { FAR });
    lanes.iter_mut().skip(count.into()).for_each(|entry| *entry = WALL);
    lanes
}
