//! Building the table that [`Hierarchy`] searches.
//!
//! | Step | File |
//! |---|---|
//! | Find the corners, and the cells that see each | `floor.rs` |
//! | Order the corners, and add the shortcuts | `contract.rs`, `witness.rs` |
//! | Give each corner a slot of the workspace | `slots.rs` |
//! | Measure the worst case, and write the words | `table.rs` |
//!
//! All of it is integer work in a fixed order, so every host gives the same table or the same refusal.

mod contract;
mod effort;
mod floor;
mod slots;
mod table;
mod witness;

use crate::error::{Error, Result};
use effort::Effort;
use floor::Floor;
use waypost::Map;
use waypost::plan::{Hierarchy, Unsupported};

/// Builds the table with which a fixed map is searched faster, in a workspace that
/// suffices for every query.
///
/// ```
/// use waypost::{PlannerIn, Query};
///
/// let map = waypost_std::generate::rooms(35, 35, 8, 1);
/// let hierarchy = waypost_std::build_hierarchy(&map)?;
/// let mut words = vec![0; hierarchy.view().workspace_words()];
/// let mut planner = PlannerIn::with_workspace(&mut words[..]);
/// let path = planner.find(&map, &hierarchy, Query::new((0, 0), (34, 34)))?;
/// assert_eq!(path.end(), (34, 34).into());
/// # Ok::<(), waypost_std::Error>(())
/// ```
///
/// For a robot with a radius, build it on a [`Grid::from_map`](waypost::Grid::from_map) of the padded
/// map.
///
/// # Errors
/// [`ErrorKind::Search`](crate::ErrorKind::Search) for a map with weights or walls between cells, or
/// one that is not packed. [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge), within seconds, for one
/// with too many corners, such as a large field of scattered obstacles.
pub fn build_hierarchy(map: &(impl Map + ?Sized)) -> Result<Hierarchy<Vec<u32>>> {
    build_hierarchy_with_progress(map, |_| {})
}

/// Like [`build_hierarchy`], and tells `progress` roughly what share is done, from 0 to 1.
pub fn build_hierarchy_with_progress(
    map: &(impl Map + ?Sized),
    mut progress: impl FnMut(f32),
) -> Result<Hierarchy<Vec<u32>>> {
    let grid = match map.as_grid() {
        _ if !map.is_uniform() => Err(Unsupported::Weights),
        _ if map.has_edge_walls() => Err(Unsupported::EdgeWalls),
        grid => grid.ok_or(Unsupported::Unpacked),
    };
    let grid = grid.map_err(|cause| Error::from(waypost::Error::from(cause)))?;
    Ok(Hierarchy::__new(map, words_for(grid, &mut progress)?)?)
}

fn words_for(grid: waypost::Grid<&[u32]>, progress: &mut dyn FnMut(f32)) -> Result<Vec<u32>> {
    let floor = Floor::new(grid)?;
    let mut effort = Effort::new(floor.corners.len(), floor.is_scattered(), progress);
    let (neighbours, views) = floor.survey(&mut effort)?;
    let graph = contract::contract(&floor, neighbours, &mut effort)?;
    let slots = slots::assign(&graph, &views, &mut effort)?;
    let words = table::write(&floor, &graph, &slots, &mut effort)?;
    effort.reach(0..100, 1, 1);
    Ok(words)
}
