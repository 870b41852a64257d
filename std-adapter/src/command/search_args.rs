//! The flags that pick a grid search.

use crate::error::{Error, Result};
use clap::ValueEnum;
use waypost::plan::AnyAlgorithm;

/// Which search to run.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(next_help_heading = "Search")]
pub(super) struct SearchArgs {
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    pub algo: Algo,
    /// What guides A* [default: open-ground]
    #[arg(long, ignore_case = true, conflicts_with = "landmarks")]
    pub heuristic: Option<HeuristicName>,
    /// Guide A* with a table of costs to N landmarks; it is not part of the workspace
    #[arg(long, value_name = "N")]
    pub landmarks: Option<u8>,
    /// Use exactly this much memory, as firmware would [default: as much as needed]
    #[arg(long, value_name = "BYTES")]
    pub workspace: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Algo {
    /// The fastest optimal one for the map and the flags
    #[default]
    Auto,
    /// A*
    Astar,
    /// A* with no heuristic
    Dijkstra,
    /// Breadth-first search: no weights, and --diagonal never
    Bfs,
    /// Jump Point Search: no weights, and --diagonal strict
    Jps,
    /// The first search of D* Lite, the replanner
    Dstar,
    /// A* in the least memory on a weighted map
    Compact,
    /// A table built first, for a fixed map: no weights, and --diagonal strict
    Hierarchy,
    /// Row sweeps, for weighted maps with open ground
    Sweep,
    /// JPS with a table that is built first: no weights, and --diagonal strict
    JumpTable,
}

impl Algo {
    /// `None` for those that are more than a name: D* Lite and the tables.
    pub fn of_planner(self) -> Option<AnyAlgorithm> {
        Some(match self {
            Self::Auto => AnyAlgorithm::Auto,
            Self::Astar => AnyAlgorithm::AStar,
            Self::Dijkstra => AnyAlgorithm::Dijkstra,
            Self::Bfs => AnyAlgorithm::Bfs,
            Self::Jps => AnyAlgorithm::Jps,
            Self::Compact => AnyAlgorithm::Compact,
            Self::Sweep => AnyAlgorithm::Sweep,
            Self::Dstar | Self::Hierarchy | Self::JumpTable => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self.of_planner() {
            Some(algorithm) => algorithm.name(),
            None if self == Self::Dstar => "dstar",
            None if self == Self::JumpTable => "jump-table",
            None => "hierarchy",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum HeuristicName {
    /// Manhattan without diagonals, octile with them
    OpenGround,
    /// None
    Zero,
    /// Columns plus rows; needs --diagonal never
    Manhattan,
    /// The shortest walk in eight directions
    Octile,
    /// The straight line
    Euclidean,
    /// The cheapest cell of each row, column and diagonal on the way; for weighted maps
    Crossings,
}

impl SearchArgs {
    /// Refuses `flag`, if it `is_given`, with any algorithm but those `allowed`.
    pub fn allow(&self, flag: &str, is_given: bool, allowed: &[Algo]) -> Result<()> {
        if !is_given || self.algo == Algo::Auto || allowed.contains(&self.algo) {
            return Ok(());
        }
        let names: Vec<_> = allowed.iter().map(|algo| algo.name()).collect();
        let own = self.algo.name();
        let names = names.join(", ");
        Err(Error::invalid(format!(
            "{flag} does not go with --algo {own}, only with auto, {names}"
        )))
    }

    pub fn check(&self) -> Result<()> {
        self.allow("--heuristic", self.heuristic.is_some(), &[Algo::Astar])?;
        self.allow("--landmarks", self.landmarks.is_some(), &[Algo::Astar])
    }

    /// Blames the flag that made core refuse a search.
    pub fn refusal(&self, error: waypost::Error) -> Error {
        Error::invalid(error).about(match self.heuristic.and_then(|it| it.to_possible_value()) {
            Some(value) => format!("--heuristic {}", value.get_name()),
            None => format!("--algo {}", self.algo.name()),
        })
    }
}
