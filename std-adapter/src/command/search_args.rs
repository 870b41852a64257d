//! The flags that pick a grid search.

use super::flags::{Choice, Flags, name_of, option};
use crate::error::{Error, Result};
use crate::gather::Gather;
use waypost::plan::AnyAlgorithm;

/// Which search to run.
#[derive(Clone, Copy, Default)]
pub(super) struct SearchArgs {
    pub algo: Algo,
    pub heuristic: Option<HeuristicName>,
    pub landmarks: Option<u8>,
    pub workspace: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Algo {
    #[default]
    Auto,
    Astar,
    Dijkstra,
    Bfs,
    Jps,
    Dstar,
    Compact,
    Hierarchy,
}

impl Algo {
    pub const CHOICES: &[Choice<Self>] = &[
        (Self::Auto, "auto", "The fastest optimal one for the map and the flags"),
        (Self::Astar, "astar", "A*"),
        (Self::Dijkstra, "dijkstra", "A* with no heuristic"),
        (Self::Bfs, "bfs", "Breadth-first search: no weights, and --diagonal never"),
        (Self::Jps, "jps", "Jump Point Search: no weights, and --diagonal strict"),
        (Self::Dstar, "dstar", "The first search of D* Lite, the replanner"),
        (Self::Compact, "compact", "A* in the least memory on a weighted map"),
        (
            Self::Hierarchy,
            "hierarchy",
            "A table built first, for a fixed map: no weights, and --diagonal strict",
        ),
    ];

    /// `None` for those that are more than a name: D* Lite and a hierarchy.
    pub fn of_planner(self) -> Option<AnyAlgorithm> {
        Some(match self {
            Self::Auto => AnyAlgorithm::Auto,
            Self::Astar => AnyAlgorithm::AStar,
            Self::Dijkstra => AnyAlgorithm::Dijkstra,
            Self::Bfs => AnyAlgorithm::Bfs,
            Self::Jps => AnyAlgorithm::Jps,
            Self::Compact => AnyAlgorithm::Compact,
            Self::Dstar | Self::Hierarchy => return None,
        })
    }

    pub fn name(self) -> &'static str {
        name_of(self, Self::CHOICES)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HeuristicName {
    OpenGround,
    Zero,
    Manhattan,
    Octile,
    Euclidean,
    Crossings,
}

impl HeuristicName {
    pub const CHOICES: &[Choice<Self>] = &[
        (Self::OpenGround, "open-ground", "Manhattan without diagonals, octile with them"),
        (Self::Zero, "zero", "None"),
        (Self::Manhattan, "manhattan", "Columns plus rows; needs --diagonal never"),
        (Self::Octile, "octile", "The shortest walk in eight directions"),
        (Self::Euclidean, "euclidean", "The straight line"),
        (
            Self::Crossings,
            "crossings",
            "The cheapest cell of each row, column and diagonal on the way; for weighted maps",
        ),
    ];
}

impl SearchArgs {
    pub fn new(flags: &mut Flags) -> Self {
        flags.heading("Search");
        let help = "The algorithm";
        let arg = option("algo", "ALGO", help).default_value("auto");
        let algo = flags.choice(arg, Algo::CHOICES).unwrap_or_default();
        let help = "What guides A* [default: open-ground]";
        let arg = option("heuristic", "HEURISTIC", help).conflicts_with("landmarks");
        let heuristic = flags.choice(arg, HeuristicName::CHOICES);
        let help = "Guide A* with a table of costs to N landmarks; it is not part of the workspace";
        let landmarks = flags.optional(option("landmarks", "N", help));
        let help = "Use exactly this much memory, as firmware would [default: as much as needed]";
        let workspace = flags.optional(option("workspace", "BYTES", help));
        Self { algo, heuristic, landmarks, workspace }
    }

    /// Refuses `flag`, if it `is_given`, with any algorithm but those `allowed`.
    pub fn allow(&self, flag: &str, is_given: bool, allowed: &[Algo]) -> Result<()> {
        if !is_given || self.algo == Algo::Auto || allowed.contains(&self.algo) {
            return Ok(());
        }
        let names: Vec<_> = allowed.iter().map(|algo| algo.name()).gather();
        let (own, names) = (self.algo.name(), names.join(", "));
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
        Error::invalid(error).about(match self.heuristic {
            Some(it) => format!("--heuristic {}", name_of(it, HeuristicName::CHOICES)),
            None => format!("--algo {}", self.algo.name()),
        })
    }
}
