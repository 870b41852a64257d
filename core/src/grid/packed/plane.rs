use crate::grid::Cell;
use crate::target::{COUNTS_LEADING_ZEROS, HAS_64_BIT_WORDS};

/// The rows or the columns of a [`Grid`](crate::grid::Grid), after one spare word. Cell `i` of line `n` is
/// bit `i + 1` of stored line `n + 1`, and a set bit is free.
#[derive(Clone, Copy)]
pub(crate) struct Plane<'a> {
    pub words: &'a [u32],
    pub stride: usize,
}

impl Plane<'_> {
    /// The bit of the cell before this one in the line before.
    #[inline]
    pub const fn bit_before(&self, line: u16, along: u16) -> u32 {
        32 + line as u32 * self.stride as u32 * 32 + along as u32
    }

    /// The two words from that of `bit` on, and the same of the next two lines.
    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "the range is checked first")]
    const fn three_lines(&self, bit: u32) -> [[u32; 2]; 3] {
        // The mask loses nothing, and shows that the sums cannot wrap, so one range check serves.
        let first = bit as usize / 32;
        let stride = self.stride & 0xFFFF;
        let words = self.words;
        let second = first + stride;
        let third = first + 2 * stride;
        if third + 1 >= words.len() {
            return [[0; 2]; 3];
        }
        [
            [words[first], words[first + 1]],
            [words[second], words[second + 1]],
            [words[third], words[third + 1]],
        ]
    }

    /// [`Plane::three_lines`] as numbers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn pairs(&self, bit: u32) -> [u64; 3] {
        #[inline]
        const fn pair([low, high]: [u32; 2]) -> u64 {
            (high as u64) << 32 | low as u64
        }
        let [before, own, after] = self.three_lines(bit);
        [pair(before), pair(own), pair(after)]
    }

    /// The 32 bits from `bit` on, and the same of the next two lines.
    #[inline(always)]
    pub const fn windows(&self, bit: u32) -> [u32; 3] {
        #[inline]
        const fn window([low, high]: [u32; 2], shift: u32) -> u32 {
            low >> shift | high << 1 << (31 - shift)
        }
        let shift = bit % 32;
        if HAS_64_BIT_WORDS {
            let [before, own, after] = self.pairs(bit);
            return [(before >> shift) as u32, (own >> shift) as u32, (after >> shift) as u32];
        }
        let [before, own, after] = self.three_lines(bit);
        [window(before, shift), window(own, shift), window(after, shift)]
    }

    /// The 3×3 cells around a cell of the map, line by line from the low bits.
    #[inline(always)]
    pub const fn block_around(&self, cell: Cell) -> u32 {
        let [above, level, below] = self.windows(self.bit_before(cell.y, cell.x));
        above & 7 | (level & 7) << 3 | (below & 7) << 6
    }
}

/// The place of the highest set bit.
#[inline(always)]
pub(crate) fn highest_bit(bits: u32) -> u32 {
    if COUNTS_LEADING_ZEROS {
        return 31 ^ bits.leading_zeros();
    }
    // Half the instructions of the library routine that stands in for `leading_zeros`.
    let fill = |bits: u32, shift: u32| bits | bits >> shift;
    let filled = fill(fill(fill(fill(fill(bits, 1), 2), 4), 8), 16);
    (filled ^ filled >> 1).trailing_zeros()
}
