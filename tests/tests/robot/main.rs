//! A map from noisy sensors, the navigator, coverage and a mouse's run.

mod coverage;
mod frontiers;
mod mouse;
mod navigator;
mod sensing;

use waypost::prelude::*;

type Floor = Costmap<Vec<u32>>;

fn costmap(layout: Layout) -> Floor {
    Costmap::new(layout, vec![0; layout.words()]).unwrap()
}

fn cells(map: &dyn Map) -> impl Iterator<Item = Cell> + use<> {
    let width = map.width();
    (0..map.height()).flat_map(move |y| (0..width).map(move |x| Cell::new(x, y)))
}

fn planner() -> PlannerIn<Storage<Vec<u32>>> {
    PlannerIn::with_storage(vec![0; 50_000])
}
