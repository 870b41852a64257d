//! The passes of the distance transform over one row. Each does up to `most` cells, and gives
//! how many it did.

use crate::{Cell, Map};

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Row {
    pub y: u16,
    /// The cells or lines that this pass has done.
    pub done: usize,
    pub width: usize,
    /// The height of the stack of sites.
    pub sites: usize,
}

/// A line between two columns, how far along it the nearest wall is in half cells, and the first
/// cell of the row to which that wall is the nearest.
type Site = [u16; 3];

/// A column's count of cells to its wall, as half cells from the centre to that wall's edge.
fn half_cells(count: u16) -> u16 {
    count.saturating_mul(2).saturating_sub(1)
}

#[inline]
fn squared_from(&[line, along, _]: &Site, x: u16) -> u32 {
    (2 * u32::from(x) + 1).abs_diff(2 * u32::from(line)).pow(2) + u32::from(along.min(256)).pow(2)
}

impl Row {
    fn start(&self) -> usize {
        usize::from(self.y).wrapping_mul(self.width)
    }

    /// Marks the next cells as done, and gives their columns.
    fn take(&mut self, most: usize) -> core::ops::Range<usize> {
        let first = self.done;
        self.done = self.width.min(first.saturating_add(most));
        first..self.done
    }

    /// Counts the free cells from each cell upwards.
    #[inline(never)]
    pub fn count_down(
        &mut self,
        map: &(impl Map + ?Sized),
        cells: &mut [u16],
        most: usize,
    ) -> Option<usize> {
        let (before, rest) = cells.split_at_mut_checked(self.start())?;
        let columns = self.take(most);
        let above = before.get(before.len().saturating_sub(self.width)..)?;
        for (x, count) in columns.clone().zip(rest.get_mut(columns.clone())?) {
            let is_free = map.weight(Cell::new(x as u16, self.y)) != 0;
            *count = u16::from(is_free) * above.get(x).map_or(1, |above| above.saturating_add(1));
        }
        Some(columns.len())
    }

    /// Takes the nearer of the walls above and below.
    pub fn count_up(&mut self, cells: &mut [u16], most: usize) -> Option<usize> {
        let (own, rest) = cells.get_mut(self.start()..)?.split_at_mut_checked(self.width)?;
        let columns = self.take(most);
        let own = own.get_mut(columns.clone())?.iter_mut();
        match rest.get(columns.clone()) {
            Some(below) => own
                .zip(below)
                .for_each(|(count, below)| *count = below.saturating_add(1).min(*count)),
            None => own.for_each(|count| *count = 1.min(*count)),
        }
        Some(columns.len())
    }

    /// Finds which line's wall is nearest to each part of the row.
    pub fn rank(&mut self, cells: &[u16], sites: &mut [Site], most: usize) -> Option<usize> {
        let own = cells.get(self.start()..)?.get(..self.width)?;
        let mut row = *self;
        let mut spent = 0;
        while spent < most && row.done <= row.width {
            let [left, right] =
                [row.done.wrapping_sub(1), row.done].map(|x| own.get(x).copied().unwrap_or(0));
            // Between equal columns a cell's own wall is nearer, and so is the end of their run to others.
            let is_needless = left == right && row.done > 0;
            let site = [row.done as u16, half_cells(left.min(right)), 0];
            row.done += usize::from(
                is_needless || add_site(sites, &mut row.sites, site, row.width as u16)?,
            );
            spent += 1;
        }
        *self = row;
        Some(spent)
    }

    /// Writes the squared distances, from the right.
    pub fn write(&mut self, cells: &mut [u16], sites: &[Site], most: usize) -> Option<usize> {
        let own = cells.get_mut(self.start()..)?;
        let from_right = self.take(most);
        let stop = self.width - from_right.end;
        let mut end = self.width - from_right.start;
        while end > stop {
            let site @ &[_, _, first] = sites.get(self.sites.checked_sub(1)?)?;
            let start = stop.max(first.into());
            for (cell, x) in own.get_mut(start..end)?.iter_mut().zip(start as u16..u16::MAX) {
                *cell = squared_from(site, x)
                    .min(u32::from(half_cells(*cell).min(256)).pow(2))
                    .min(0xFFFF) as u16;
            }
            self.sites -= usize::from(start == first.into());
            end = start;
        }
        Some(from_right.len())
    }
}

/// Adds `site` to the lower envelope on the stack. Gives `false` if it has only removed a site
/// that `site` hides, and must be called again.
#[inline]
fn add_site(sites: &mut [Site], count: &mut usize, site: Site, width: u16) -> Option<bool> {
    let [line, along, _] = site;
    let mut first = 0;
    if let Some(last @ &[last_line, _, last_first]) = sites.get(count.wrapping_sub(1)) {
        if squared_from(&site, last_first) <= squared_from(last, last_first) {
            *count -= 1;
            return Some(false);
        }
        // The gap between two parabolas closes by the same amount at each cell.
        let gap = squared_from(&site, last_first) - squared_from(last, last_first);
        let per_cell = 8 * u32::from(line.saturating_sub(last_line));
        first = u32::from(last_first) + 1 + (gap - 1).checked_div(per_cell)?;
    }
    if first < u32::from(width) {
        *sites.get_mut(*count)? = [line, along, first as u16];
        *count += 1;
    }
    Some(true)
}
