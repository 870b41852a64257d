//! Whole searches with one algorithm. They link none of the code that pauses a search.

use crate::any_map::MapIn;
use crate::memory::{In, Object, Out};
use crate::planner::Planner;
use crate::query::Query;
use crate::status::{Failure, Status, status};
use waypost::{AStar, Bfs, Jps};

macro_rules! entry_points {
    ($($name:ident => $algorithm:expr),+) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(mut planner: Out<Object<Planner>>, map: MapIn, query: In<Query>) -> Status {
            status(|| {
                let planner = planner.open()?;
                planner.cancel();
                let map = map.open()?.packed().ok_or(Failure::UNSUPPORTED)?;
                let path = planner.core.find(map, $algorithm, query.get()?.plain()?)?;
                Ok(if path.is_partial() { Status::PARTIAL } else { Status::OK })
            })
        }
    )+};
}

entry_points! {
    waypost_grid_astar_find => AStar, waypost_grid_bfs_find => Bfs, waypost_grid_jps_find => Jps
}
