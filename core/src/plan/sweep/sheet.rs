//! Where sweeps keep their work.
//!
//! ```text
//! | sets of chunks, for each row | a wall, the entries of the chunks, a wall | the next row … |
//! ```

use super::chunk::{self, FAR, Flanked, WALL};
use crate::grid::{STRIP, is_free};
use crate::{Cell, Direction, Map};

/// A set of a row's chunks. That there are only so many limits the map's width.
pub(super) type Chunks = u64;
pub(super) const WIDEST: u16 = (Chunks::BITS as usize * STRIP) as u16;

/// The sets that each row has.
#[derive(Clone, Copy)]
pub(super) enum Set {
    /// Those whose entries have been written.
    Ready,
    /// Those that the row above, or below, may make cheaper.
    FromAbove,
    FromBelow,
    /// Those that have not spread their costs, for being over the bound.
    Held,
    /// Those that have a wall, or one beside an end.
    Walled,
}

const SET_WORDS: usize = 10;

const fn stride(width: u16) -> usize {
    (width as usize).next_multiple_of(STRIP) + 2
}

/// The words that sweeps take on a map of this size.
pub(crate) const fn words(width: u16, height: u16) -> usize {
    (SET_WORDS + stride(width)) * height as usize
}

pub(crate) struct Sheet<'a> {
    pub(super) sets: &'a mut [[u32; SET_WORDS]],
    entries: &'a mut [u32],
    stride: usize,
    pub(super) width: u16,
    pub(super) all: Chunks,
    /// Whether it has met a weight that is too high for sweeps.
    pub(super) is_too_heavy: bool,
}

impl<'a> Sheet<'a> {
    /// The sheet at the start of `words`, and the words after it.
    #[inline]
    pub fn new(words: &'a mut [u32], (width, height): (u16, u16)) -> Option<(Self, &'a mut [u32])> {
        let (sets, rest) = words.split_at_mut_checked(SET_WORDS * usize::from(height))?;
        let (entries, rest) = rest.split_at_mut_checked(stride(width) * usize::from(height))?;
        let all = Chunks::MAX
            .checked_shr(Chunks::BITS.checked_sub(u32::from(width).div_ceil(STRIP as u32))?)?;
        Some((
            Self {
                sets: sets.as_chunks_mut().0,
                entries,
                stride: stride(width),
                width,
                all,
                is_too_heavy: false,
            },
            rest,
        ))
    }

    #[inline(always)]
    pub(super) fn get(&self, y: u16, set: Set) -> Chunks {
        let pair =
            self.sets.get(usize::from(y)).and_then(|sets| sets.as_chunks().0.get(set as usize));
        pair.map_or(0, |&[low, high]| Chunks::from(high) << 32 | Chunks::from(low))
    }

    #[inline(always)]
    fn put(&mut self, y: u16, set: Set, chunks: Chunks) {
        if let Some(pair) = self
            .sets
            .get_mut(usize::from(y))
            .and_then(|sets| sets.as_chunks_mut().0.get_mut(set as usize))
        {
            *pair = [chunks as u32, (chunks >> 32) as u32];
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, y: u16, set: Set, chunks: Chunks) {
        self.put(y, set, self.get(y, set) | chunks);
    }

    #[inline(always)]
    pub(super) fn take(&mut self, y: u16, set: Set) -> Chunks {
        let chunks = self.get(y, set);
        self.put(y, set, 0);
        chunks
    }

    /// Writes those of `chunks` that are not ready, and gives how many that were.
    #[inline(always)]
    pub(super) fn prepare(&mut self, map: &(impl Map + ?Sized), y: u16, chunks: Chunks) -> u32 {
        let wanted = chunks & !self.get(y, Set::Ready);
        if wanted == 0 { 0 } else { self.write(map, y, wanted) }
    }

    #[inline(never)]
    fn write(&mut self, map: &(impl Map + ?Sized), y: u16, chunks: Chunks) -> u32 {
        let (mut count, mut walled, mut weights) = (0, 0, 0);
        let ready = self.get(y, Set::Ready);
        for first in first_cells(y, chunks) {
            let on_map = self.width - first.x;
            let Some([before, own @ .., after]) = self.chunk(first) else { break };
            let mut strip = map.__strip(first);
            strip.iter_mut().skip(on_map.into()).for_each(|weight| *weight = 0);
            let (bits, has_wall) = chunk::clear(own, &strip);
            weights |= bits;
            // The entries beside its ends are read with it, but may be another chunk's work.
            let entry = |cell| if is_free(map, cell) { FAR } else { WALL };
            if ready & chunk_of(first) >> 1 == 0 {
                *before = entry(first.moved(Direction::West, 1));
            }
            if ready & chunk_of(first) << 1 == 0 {
                *after = entry(first.moved(Direction::East, STRIP as u16));
            }
            walled |= Chunks::from(has_wall | ((*before | *after) >= WALL)) * chunk_of(first);
            count += 1;
        }
        self.add(y, Set::Ready, chunks);
        self.add(y, Set::Walled, walled);
        self.is_too_heavy |= weights > chunk::HEAVIEST;
        count
    }

    #[inline(always)]
    fn place(&self, cell: Cell) -> usize {
        usize::from(cell.y).wrapping_mul(self.stride).wrapping_add(cell.x.into())
    }

    /// The chunk that begins at `first`.
    #[inline(always)]
    pub(super) fn chunk(&mut self, first: Cell) -> Option<&mut Flanked> {
        let place = self.place(first);
        self.entries.get_mut(place..)?.first_chunk_mut()
    }

    /// The entries of row `y`, and those of another.
    #[inline(always)]
    pub(super) fn rows(&mut self, y: u16, other: u16) -> Option<(&mut [u32], &[u32])> {
        let [own, other] = [y, other]
            .map(|y| self.place(Cell::new(0, y)))
            .map(|first| first..first.wrapping_add(self.stride));
        let [own, other] = self.entries.get_disjoint_mut([own, other]).ok()?;
        Some((own, other))
    }

    #[inline]
    fn entry(&self, cell: Cell) -> u32 {
        let is_ready = cell.x < self.width && self.get(cell.y, Set::Ready) & chunk_of(cell) != 0;
        self.entries
            .get(self.place(cell).wrapping_add(1))
            .filter(|_| is_ready)
            .copied()
            .unwrap_or(FAR)
    }

    /// The ticks at any cell, if it has been reached.
    #[inline]
    pub fn cost(&self, cell: Cell) -> Option<u32> {
        Some(self.entry(cell)).filter(|&cost| cost < FAR)
    }

    /// Writes the costs of row `y` to `row`, and all bits where there is none. It gives how many there are, and
    /// every bit that is set in one.
    // Desktop only.
    pub fn copy_row(&mut self, y: u16, row: &mut [u32]) -> (u32, u32) {
        let (mut count, mut all_bits) = (0, 0);
        row.fill(u32::MAX);
        for first in first_cells(y, self.get(y, Set::Ready)) {
            let Some(([_, own @ .., _], costs)) =
                self.chunk(first).zip(row.get_mut(first.x.into()..))
            else {
                break;
            };
            let (reached, bits) = match costs.first_chunk_mut() {
                Some(whole) => chunk::copy_costs(own, whole),
                None => {
                    let mut last = [0; STRIP];
                    let summary = chunk::copy_costs(own, &mut last);
                    costs.iter_mut().zip(last).for_each(|(cost, lane)| *cost = lane);
                    summary
                }
            };
            count += reached;
            all_bits |= bits;
        }
        (count, all_bits)
    }
}

#[inline(always)]
pub(super) fn chunk_of(cell: Cell) -> Chunks {
    1 << (cell.x as u32 / STRIP as u32 % Chunks::BITS)
}

#[inline(always)]
pub(super) fn first_cell(y: u16, nth: u32) -> Cell {
    Cell::new(nth as u16 * STRIP as u16, y)
}

/// The first cell of each chunk, from west to east.
#[inline(always)]
pub(super) fn first_cells(y: u16, mut chunks: Chunks) -> impl Iterator<Item = Cell> {
    core::iter::from_fn(move || {
        let nth = (chunks != 0).then(|| chunks.trailing_zeros())?;
        chunks &= chunks - 1;
        Some(first_cell(y, nth))
    })
}
