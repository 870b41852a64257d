use super::{Edge, EdgeId, Graph, Measure, Node};

/// Rows of `(from, to, cost)` that can stay in flash. An edge's [`EdgeId::index`] is its row.
///
/// ```
/// use waypost::graph::{EdgeTable, Graph};
///
/// #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
/// enum Room { Dock, Hall, Lab }
/// use Room::*;
///
/// const DOORS: EdgeTable<Room, u8> = EdgeTable::undirected(&[(Dock, Hall, 3), (Hall, Lab, 7)]);
/// assert!(DOORS.edges(Hall).map(|edge| edge.to).eq([Dock, Lab]));
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EdgeTable<'a, N, C> {
    rows: &'a [(N, N, C)],
    layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Layout {
    Directed,
    Undirected,
    Sorted,
}

impl<'a, N, C> EdgeTable<'a, N, C> {
    /// One-way edges in any order. Expanding a node reads every row.
    pub const fn directed(rows: &'a [(N, N, C)]) -> Self {
        Self { rows, layout: Layout::Directed }
    }

    /// Two-way edges in any order. Expanding a node reads every row.
    pub const fn undirected(rows: &'a [(N, N, C)]) -> Self {
        Self { rows, layout: Layout::Undirected }
    }
}

impl<'a, C> EdgeTable<'a, u16, C> {
    /// One-way edges in order of `from`, or `None` if they are not in order. A node's edges are
    /// found by bisection, so use this for more than a few dozen rows.
    ///
    /// ```
    /// use waypost::graph::EdgeTable;
    ///
    /// // Rows out of order would stop the build.
    /// const ROADS: EdgeTable<u16, u8> = EdgeTable::sorted(&[(0, 1, 5), (1, 0, 5)]).unwrap();
    /// assert!(EdgeTable::sorted(&[(1, 0, 5), (0, 1, 5)]).is_none());
    /// ```
    pub const fn sorted(rows: &'a [(u16, u16, C)]) -> Option<Self> {
        let mut rest = rows;
        let mut previous = 0;
        while let [(from, ..), later @ ..] = rest {
            if *from < previous {
                return None;
            }
            rest = later;
            previous = *from;
        }
        Some(Self { rows, layout: Layout::Sorted })
    }
}

impl<N: Node + Ord, C: Measure> Graph<N> for EdgeTable<'_, N, C> {
    type Cost = C;

    #[inline]
    fn edges(&self, node: N) -> impl Iterator<Item = Edge<N, C>> {
        let layout = self.layout;
        let mut row = match layout {
            Layout::Sorted => self.rows.partition_point(|(from, ..)| *from < node),
            _ => 0,
        };
        core::iter::from_fn(move || {
            loop {
                let &(from, to, cost) = self.rows.get(row)?;
                let id = EdgeId::new(row as u32);
                row += 1;
                match layout {
                    _ if from == node => return Some(Edge::new(id, node, to, cost)),
                    Layout::Undirected if to == node => return Some(Edge::new(id, to, from, cost)),
                    Layout::Sorted => return None,
                    _ => {}
                }
            }
        })
    }
}
