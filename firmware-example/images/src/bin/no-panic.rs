//! Calls every search with inputs that the compiler cannot see. It links only if none can panic.
#![no_std]
#![no_main]

use core::hint::black_box;
use waypost::grid::{Clearance, Edge, Radius, Squares, line_of_sight};
use waypost::plan::{
    Algorithm, AnyAlgorithm, AnyHeuristic, Components, Crossings, Field, FieldQuery, Flood,
    Landmarks, Replanner, Turning, Where,
};
use waypost::{
    AStar, Auto, Bfs, Budget, Cell, Cost, Dijkstra, Direction, FnMap, Grid, Jps, Map, Maze, Path,
    PlannerIn, Query, Weights, graph,
};

waypost_images::must_not_panic!();

/// A value that could be anything. The image is never run.
fn any<T>() -> T {
    // SAFETY: never executed.
    unsafe { black_box(core::ptr::dangling::<T>()).read_volatile() }
}

fn keep<T>(value: T) {
    black_box(&value);
}

fn read(path: Path, map: &impl Map) {
    path.cells().chain(path.waypoints()).chain(path.smoothed(map, any())).for_each(keep);
    keep((path.legs().last(), path.cells().copy_into(any()), path.directions().to_vec::<8>()));
    keep(path.smoothed(map, any()).cost());
}

fn search(map: &impl Map, algorithm: impl Algorithm + Copy) {
    let planner = any::<&mut PlannerIn<&mut [u32]>>();
    keep(planner.find(map, algorithm, any::<Query>()).map(|path| read(path, map)));
    keep(planner.stats());
}

fn plan_on(map: &impl Map) {
    let planner = any::<&mut PlannerIn<&mut [u32]>>();
    if let Ok(search) = planner.begin(map, any::<AnyAlgorithm>(), any::<Query<&[Cell], &[Cell]>>())
    {
        keep(planner.step(map, &search, any()));
    }
    search(map, any::<Turning>());
}

fn build_tables(map: &impl Map) {
    let words = any::<&mut [u32]>;
    keep(
        Field::new(map, any::<FieldQuery<&[Cell]>>(), words())
            .map(|field| (field.next_step(map, any::<Cell>()), field.cells().count())),
    );
    keep(
        Flood::new(map, any::<&[Cell]>(), any::<&mut [u16]>())
            .map(|flood| flood.next_step(map, any::<Cell>(), any())),
    );
    keep(
        Components::new(map, any(), words())
            .map(|components| components.check(map, &any::<Query>())),
    );
    keep(
        Landmarks::new(map, any(), any(), words())
            .map(|landmarks| search(map, AStar::with(&landmarks))),
    );
    keep(Crossings::new(map, words()).map(|crossings| search(map, AStar::with(&crossings))));
    if let Ok(clearance) = Clearance::new(map, any::<&mut [u16]>()) {
        keep(clearance.at(any::<Cell>()));
        keep(
            clearance
                .padded(map, any::<Radius>())
                .map(|padded| search(&padded.graded(any(), any()), AStar)),
        );
    }
    keep(
        Squares::new(map, any::<&mut [u8]>())
            .map(|squares| keep(squares.footprint(map, any()).map(|it| it.weight(any())))),
    );
    if let Ok(mut replanner) = Replanner::begin(map, any::<Query>(), words()) {
        keep((
            replanner.move_to(any::<Cell>()),
            replanner.cell_changed(map, any::<Cell>()),
            replanner.restart(map),
        ));
        keep(black_box(&mut replanner).cell_changed(map, any::<Cell>()));
        keep(black_box(&mut replanner).find(map));
    }
    keep(line_of_sight(map, any::<Cell>(), any::<Cell>(), any()));
}

fn search_graph<G: graph::Graph<u16, Cost = i32>>(edges: &G) {
    let (planner, query) = (any::<&mut graph::Planner<u16, i32, 32>>(), any::<graph::Query<u16>>);
    let estimate = |node: u16| any::<fn(u16) -> i32>()(node);
    keep(
        planner
            .find(edges, graph::AStar::with(estimate), query())
            .map(|path| path.nodes().for_each(keep)),
    );
    keep(
        planner
            .find(edges, graph::Bfs, query())
            .map(|path| path.edges(edges).map(|it| it.for_each(keep))),
    );
    keep(planner.find(edges, graph::Dijkstra, query()).map(|path| path.cost()));
    if let Ok(search) = planner.begin(edges, graph::BellmanFord, query()) {
        keep(planner.step(edges, &search, any::<Budget>()));
    }
    let walker = any::<&mut graph::Walker<u16, i32, 32>>();
    walker.breadth_first(edges, any()).for_each(keep);
    walker.depth_first(edges, any()).for_each(keep);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let grid = any::<Grid>();
    search(&grid, Auto);
    search(&grid, AStar);
    search(&grid, Dijkstra);
    search(&grid, Bfs);
    search(&grid, Jps);
    search(&grid, AStar::with(any::<AnyHeuristic>()).within_percent(any()));
    search(&grid, AStar::with(any::<fn(Cell, Cell) -> Cost>()));
    keep(any::<&mut PlannerIn<[u32; 64]>>().find(
        &grid,
        Bfs,
        any::<Query<Cell, Where<fn(Cell) -> bool>>>(),
    ));
    plan_on(&any::<Weights<u16>>());
    plan_on(&any::<&dyn Map>());
    search(&any::<Maze>(), AStar);
    search(&any::<FnMap<fn(Cell) -> u8>>(), AStar);
    build_tables(&any::<&dyn Map>());
    keep(
        Grid::new(any(), any(), any::<&mut [u32]>())
            .map(|mut grid| grid.set_free(any::<Cell>(), any())),
    );
    keep(
        Weights::new(any(), any(), any::<&mut [u8]>())
            .map(|mut map| map.set_weight(any::<Cell>(), any())),
    );
    keep(
        Maze::new(any(), any(), any::<&mut [u32]>())
            .map(|mut maze| maze.set_edge(any::<Cell>(), any::<Direction>(), any::<Edge>())),
    );
    search_graph(&any::<graph::EdgeTable<u16, i32>>());
    #[cfg(feature = "canary")]
    keep(any::<&[u32]>()[any::<usize>()]);
    loop {
        cortex_m::asm::wfi();
    }
}
