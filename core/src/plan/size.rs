//! Workspace sizes that can never run out. Real queries need far less; see `Stats::peak_bytes`.

use super::trail::Trail;
use super::{AnyAlgorithm, bfs, jps, marks, weighted};
use crate::storage::{buckets::Buckets, lanes::Lanes};

/// The words in which every [`AnyAlgorithm`] finishes on every map of this size.
///
/// Like the other bounds, it holds for one start and a consistent heuristic. Add 8 words for each
/// further start.
///
/// ```
/// use waypost::{Planner, plan::workspace_words};
/// static PLANNER: Planner<{ workspace_words(16, 16) }> = Planner::new();
/// ```
pub const fn workspace_words(width: u16, height: u16) -> usize {
    AnyAlgorithm::Auto.workspace_words(width, height)
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// No cell queues more than `per_cell` others on average, but a start may queue all eight.
const fn most_entries(area: usize, per_cell: usize) -> usize {
    area.saturating_mul(per_cell).saturating_add(8)
}

impl AnyAlgorithm {
    /// The words in which this algorithm finishes on every map of this size that it accepts.
    pub const fn workspace_words(self, width: u16, height: u16) -> usize {
        let uniform = self.uniform_workspace_words(width, height);
        if matches!(self, Self::Bfs | Self::Jps) {
            return uniform;
        }
        let area = width as usize * height as usize;
        let queue = Buckets::worst_body_words(area, most_entries(area, 4));
        max(uniform, queue.saturating_add(weighted::fixed_words(width, height)))
    }

    /// The same for uniform maps only.
    pub const fn uniform_workspace_words(self, width: u16, height: u16) -> usize {
        let area = width as usize * height as usize;
        let entries = most_entries(area, if matches!(self, Self::Bfs) { 3 } else { 5 });
        let queue = max(Lanes::worst_words(entries), Trail::worst_words(area));
        let canonical = queue.saturating_add(marks::blocks(width, height));
        let (waves, jumps) = (bfs::worst_words(width, height), jps::worst_words(width, height));
        match self {
            Self::AStar | Self::Dijkstra => canonical,
            Self::Bfs => max(canonical, waves),
            Self::Jps => jumps,
            Self::Auto => max(canonical, max(waves, jumps)),
        }
    }
}
