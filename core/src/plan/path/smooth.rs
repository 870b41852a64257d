use super::iterators::Directions;
use crate::grid::{clears_body, heaviest_on_line, weight_at};
use crate::{Cell, Cost, Diagonal, Map};

/// A cell of the path, what the steps to it cost, and the steps after it.
#[derive(Clone, Debug)]
struct Mark<'a> {
    cell: Cell,
    cost: u64,
    ahead: Directions<'a>,
}

impl Mark<'_> {
    fn advanced(&self, map: &(impl Map + ?Sized), steps: usize) -> Self {
        let mut mark = self.clone();
        for step in mark.ahead.by_ref().take(steps) {
            mark.cell = mark.cell.moved(step, 1);
            mark.cost += u64::from(Cost::step_ticks(step) * u32::from(weight_at(map, mark.cell)));
        }
        mark
    }
}

/// The iterator of [`Path::smoothed`](crate::Path::smoothed).
#[derive(Debug)]
pub struct Smoothed<'a, M: ?Sized> {
    map: &'a M,
    roomy: Option<&'a M>,
    diagonal: Diagonal,
    /// The waypoint given last.
    anchor: Mark<'a>,
    end: Mark<'a>,
    has_begun: bool,
}

impl<'a, M: Map + ?Sized> Smoothed<'a, M> {
    pub(super) fn new(map: &'a M, diagonal: Diagonal, start: Cell, steps: Directions<'a>) -> Self {
        let anchor = Mark { cell: start, cost: 0, ahead: steps };
        let end = anchor.advanced(map, usize::MAX);
        Self { map, roomy: None, diagonal, anchor, end, has_begun: false }
    }

    /// Takes only shortcuts that are also clear on `roomy`, such as a map with a wider margin. It
    /// is then `roomy` that says whether a body fits. A map with fences is still asked too.
    #[must_use]
    pub fn within(self, roomy: &'a M) -> Self {
        Self { roomy: Some(roomy), ..self }
    }

    /// The cost of the lines still to come: that of its steps for a line that the path itself
    /// follows, and for a shortcut its length times the highest weight that it touches.
    pub fn cost(&self) -> Cost {
        let mut rest = self.clone();
        Cost(core::iter::from_fn(|| rest.advance()).fold(0, u64::saturating_add))
    }

    /// The cost of the line from the anchor to `mark`, if it is an acceptable shortcut.
    fn shortcut(&self, mark: &Mark) -> Option<u64> {
        let heaviest = |map: &M| heaviest_on_line(map, self.anchor.cell, mark.cell, self.diagonal);
        let weight = heaviest(self.map)
            .filter(|_| self.roomy.is_none_or(|roomy| heaviest(roomy).is_some()))?;
        let fits = |map: &M| !map.has_body() || clears_body(map, self.anchor.cell, mark.cell);
        let asks_own_map = self.roomy.is_none() || self.map.has_edge_walls();
        if asks_own_map && !fits(self.map) || !self.roomy.is_none_or(fits) {
            return None;
        }
        let cost = u64::from(Cost::line_ticks(self.anchor.cell, mark.cell)) * u64::from(weight);
        (cost <= mark.cost.saturating_sub(self.anchor.cost)).then_some(cost)
    }

    /// Moves the anchor to the next waypoint and returns the cost of the line there.
    fn advance(&mut self) -> Option<u64> {
        let heading = self.anchor.ahead.clone().next()?;
        let leg = self.anchor.ahead.clone().take_while(|&step| step == heading).count();
        let mut best = self.anchor.advanced(self.map, leg);
        let mut cost = best.cost - self.anchor.cost;
        if best.ahead.len() > 0
            && let Some(direct) = self.shortcut(&self.end)
        {
            best = self.end.clone();
            cost = direct;
        }
        // Strides double until one fails and then halve, so a line of n cells takes log n tries.
        let mut stride = 1;
        let mut is_doubling = true;
        while stride > 0 && best.ahead.len() > 0 {
            let further = best.advanced(self.map, stride);
            match self.shortcut(&further) {
                Some(price) => {
                    best = further;
                    cost = price;
                }
                None => is_doubling = false,
            }
            stride = if is_doubling { stride * 2 } else { stride / 2 };
        }
        self.anchor = best;
        Some(cost)
    }
}

impl<M: Map + ?Sized> Iterator for Smoothed<'_, M> {
    type Item = Cell;

    fn next(&mut self) -> Option<Cell> {
        if core::mem::replace(&mut self.has_begun, true) {
            self.advance()?;
        }
        Some(self.anchor.cell)
    }
}

impl<M: Map + ?Sized> core::iter::FusedIterator for Smoothed<'_, M> {}

impl<M: ?Sized> Clone for Smoothed<'_, M> {
    fn clone(&self) -> Self {
        Self { anchor: self.anchor.clone(), end: self.end.clone(), ..*self }
    }
}

#[cfg(feature = "defmt")]
impl<M: ?Sized> defmt::Format for Smoothed<'_, M> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Smoothed({} to {})", self.anchor.cell, self.end.cell);
    }
}
