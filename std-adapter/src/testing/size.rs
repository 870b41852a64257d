use crate::Planner;
use std::fmt;
use waypost::plan::{Algorithm, End, Goal};
use waypost::{Cell, Error, Map, Query};

/// The workspace that a set of queries needs, from [`workspace_needed`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct WorkspaceNeed {
    /// The smallest `WORDS` with which a `Planner<WORDS>` answers every query.
    pub words: usize,
    /// The position of the query that needs the most, unless none needs any.
    pub worst_query: Option<usize>,
}

impl WorkspaceNeed {
    /// The same size in bytes.
    pub const fn bytes(&self) -> usize {
        self.words * 4
    }
}

impl fmt::Display for WorkspaceNeed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Planner<{}> ({} bytes)", self.words, self.bytes())
    }
}

/// Runs `queries` and says how large a fixed workspace must be for them all. An unreachable goal
/// counts too, and often needs the most; any other query may need more than these did.
///
/// ```
/// use waypost::{Jps, Query};
/// use waypost_std::{generate, testing::workspace_needed};
///
/// let map = generate::rooms(35, 35, 8, 1);
/// let need = workspace_needed(&map, Jps, [Query::new((0, 0), (34, 34))])?;
/// assert!(need.words <= 512, "the firmware's planner must be a {need}");
/// # Ok::<(), waypost::Error>(())
/// ```
///
/// # Errors
/// The first ending that points to a wrong query: a cell off the map, a refusal or an overflow.
pub fn workspace_needed<S: AsRef<[Cell]>, G: Goal>(
    map: &(impl Map + ?Sized),
    algorithm: impl Algorithm + Clone,
    queries: impl IntoIterator<Item = Query<impl End<S>, impl End<G>>>,
) -> Result<WorkspaceNeed, Error> {
    let mut planner = Planner::new();
    let mut need = WorkspaceNeed::default();
    for (index, query) in queries.into_iter().enumerate() {
        match planner.find(map, algorithm.clone(), query) {
            Ok(_) | Err(Error::Unreachable | Error::StartBlocked | Error::GoalBlocked) => {}
            Err(error) => return Err(error),
        }
        let words = planner.stats().peak_words();
        if words > need.words {
            need = WorkspaceNeed { words, worst_query: Some(index) };
        }
    }
    Ok(need)
}
