use core::fmt;

/// Every cell, or node of a graph, for which the closure is true is a goal.
#[derive(Clone, Copy)]
pub struct Where<F>(pub F);

impl<F> fmt::Debug for Where<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Where(..)")
    }
}

#[cfg(feature = "defmt")]
impl<F> defmt::Format for Where<F> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Where(..)");
    }
}
