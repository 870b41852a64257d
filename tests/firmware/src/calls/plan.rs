use super::{any, drain, keep, keep_all, show};
use waypost::grid::Padded;
use waypost::plan::{
    self, Algorithm, AnyAlgorithm, AnyHeuristic, Compact, Components, Crossings, Field, FieldQuery,
    Flood, Ground, Heuristic, Hierarchy, KeptPath, Landmarks, Live, Relaxed, Replanner, Search,
    Smoothed, Turning, Unsupported, Where,
};
use waypost::{
    AStar, Auto, Bfs, Cell, Cost, Dijkstra, Error, FnMap, Grid, Jps, Map, Maze, Observer, Path,
    Planner, PlannerIn, Progress, Query, Stats, Weights, Workspace,
};

type Words = &'static mut [u32];
type Cells = &'static [Cell];

fn map() -> &'static dyn Map {
    any()
}

fn cell() -> Cell {
    any()
}

fn planner() -> &'static mut PlannerIn<Words> {
    any()
}

fn find(map: &impl Map, algorithm: impl Algorithm) {
    keep(planner().find(map, algorithm, any::<Query>()));
}

fn slice<A: Algorithm>(map: &impl Map) {
    keep(planner().begin(map, any::<A>(), any::<Query<Cells, Relaxed<Cells>>>()));
    keep(planner().step(map, any::<&Search<A, Cells, Relaxed<Cells>>>(), any()));
}

pub fn whole_numbers() {
    searches();
    settings();
    paths();
    tables();
    replanning();
}

fn searches() {
    let grid = any::<&Grid>;
    find(grid(), Auto);
    find(grid(), AStar);
    find(grid(), Dijkstra);
    find(grid(), Bfs);
    find(grid(), Jps);
    find(any::<&Weights<u16>>(), AStar);
    find(any::<&Maze>(), AStar);
    let fenced = waypost::grid::Fenced::new(any::<Grid>(), any::<Maze>());
    keep(core::hint::black_box(&fenced as &dyn Map));
    find(any::<&FnMap<fn(Cell) -> u8>>(), AStar);
    find(grid(), AStar::with(any::<fn(Cell, Cell) -> Cost>()));
    find(grid(), AStar::with(any::<&Landmarks>()));
    find(any::<&Weights<u8>>(), AStar::with(any::<&Crossings<&[u32]>>()));
    slice::<AnyAlgorithm>(&map());
    slice::<plan::Guided<AnyHeuristic>>(&map());
    slice::<Turning>(&map());
    slice::<&Hierarchy>(&map());
    slice::<Live<AnyAlgorithm>>(&map());
    find(any::<&Weights<u8>>(), Compact::with(plan::Octile));

    let (own, watcher) = (any::<&mut Planner<64>>, any::<&mut dyn Observer>);
    let by_predicate = any::<Query<Cell, Where<fn(Cell) -> bool>>>();
    keep(own().find_observed(grid(), Bfs, by_predicate, watcher()));
    keep(own().step_observed(grid(), any::<&Search<AStar>>(), any(), watcher()));
}

struct Blind;

impl Observer for Blind {}

fn settings() {
    keep_all!(
        Planner::<4>::new(),
        Planner::<4>::default(),
        PlannerIn::with_workspace(any::<Words>())
    );
    keep_all!(
        any::<PlannerIn<Words>>().into_workspace(),
        any::<PlannerIn<Words>>().replace_workspace(any()),
        planner().cancel(),
        planner().is_pending()
    );
    keep_all!(planner().path(), planner().stats(), any::<Stats>().peak_words());
    keep_all!(any::<&Search<Jps>>().query(), any::<Progress>().is_pending());
    keep_all!(any::<&mut Blind>() as &mut dyn Observer, any::<&mut Words>() as &mut dyn Workspace);

    let query = any::<&Query<Cells, Cells>>;
    keep_all!(Query::new(cell(), cell()).diagonal(any()).partial(any()).cost_limit(any()));
    keep_all!(Query::way_out(any(), any::<&Padded<Grid>>()).is_goal(any()), query().is_goal(any()));
    keep_all!(Query::between((1, 2), any::<(u16, u16)>()).with_cells());
    keep_all!(query().get_diagonal(), query().get_partial(), query().get_cost_limit());
    keep_all!(any::<Query>().within(any()).within(any()).free_start(any()).get_within());
    keep_all!(any::<Query>().free_start(any()), any::<Query<Cell, Where<()>>>().free_start(any()));

    keep_all!(Auto::choice(map(), query()), AStar::within_percent(any()), Ground::of(map(), any()));
    keep_all!(Turning::new(any()).start_heading(any()).goal_heading(any()).with(plan::Zero));
    keep_all!(any::<AnyHeuristic>().estimate(any(), any(), any()));
    keep_all!(plan::workspace_words(any(), any()), Turning::workspace_words(any(), any()));
    keep_all!(any::<AnyAlgorithm>().workspace_words(any(), any()));
    keep_all!(any::<Live<AnyAlgorithm>>().workspace_words(any(), any()));
    keep_all!(Error::from(any::<Unsupported>()), Error::from(any::<waypost::grid::MapError>()));
}

fn paths() {
    let path = any::<Path>;
    keep_all!(path().cost(), path().is_partial(), path().start(), path().end(), path() == path());
    keep_all!(path().cells().copy_into(any()), path().directions().to_vec::<8>());
    keep_all!(path().legs().copy_into(any()), path().waypoints().to_vec::<8>());
    drain(path().cells());
    drain(path().directions());
    drain(path().legs());
    drain(path().waypoints());
    drain(path().smoothed(map(), any()).within(map()));
    keep(any::<Smoothed<Grid>>().cost());

    let kept = any::<&mut KeptPath<4>>;
    keep_all!(KeptPath::<4>::default(), KeptPath::<4>::from_path(any()), kept() == kept());
    keep_all!(kept().is_truncated(), kept().is_partial(), kept().end(), kept().steps());
    keep_all!(kept().next_step(), kept().advance(), kept().advance_to(cell()));
    keep_all!(kept().is_open(map(), any()), kept().scroll(any()));
    drain(kept().smoothed(map(), any()));
}

fn tables() {
    let words = any::<Words>;
    let (field, query) = (any::<&mut Field<Words>>, any::<FieldQuery<Cells>>);
    keep_all!(FieldQuery::to(cell()).diagonal(any()), FieldQuery::out_of(cell()).cost_limit(any()));
    keep_all!(query().within(any()).free_start(any()));
    keep_all!(Field::new(map(), query(), words()), Field::begin(map(), query(), words()));
    keep_all!(field().step(map(), any()), field().cost(cell()), field().next_step(map(), cell()));
    keep_all!(any::<Field<Words>>().into_storage(), plan::field_words(any(), any()));
    drain(field().cells());
    let priced = FieldQuery::to_cheapest(any::<&[(Cell, Cost)]>().iter().copied());
    keep_all!(
        Field::new(map(), priced.free_goal(any()), words()),
        field().repair(map(), any::<Cells>())
    );
    keep_all!(
        field().cost_on(map(), cell()),
        field().next_free_step(map(), cell(), any::<fn(Cell) -> bool>())
    );

    let (flood, slots) = (any::<&mut Flood<u16, &mut [u16], Relaxed<Cells>>>, any::<&mut [u16]>);
    keep_all!(Flood::new(map(), any::<Cells>(), slots()), Flood::begin(map(), cell(), slots()));
    keep_all!(
        flood().step(map(), any()),
        flood().steps(cell()),
        flood().next_step(map(), cell(), any())
    );
    keep_all!(any::<Flood<u32, Words>>().into_storage());

    let components = any::<&mut Components<u32, Words>>;
    keep_all!(Components::new(map(), any(), words()), Components::begin(map(), any(), slots()));
    keep_all!(components().step(map(), any()), components().count(), components().label(cell()));
    keep_all!(components().check(map(), any::<&Query<Cells, Relaxed<Cells>>>()));
    keep_all!(components().cells_changed(map(), any::<Cells>(), any()));
    keep_all!(any::<Components<u32, Words>>().into_storage());

    let landmarks = any::<&mut Landmarks<Words>>;
    keep_all!(Landmarks::new(map(), any(), any(), words()), Landmarks::from_baked(any(), any()));
    keep_all!(Landmarks::begin(map(), any(), any(), words()), landmarks().step(map(), any()));
    keep_all!(landmarks().cells_changed(map(), any::<Cells>()));
    keep_all!(landmarks().to_baked(), any::<Landmarks>().into_storage());
    let hierarchy = any::<&Hierarchy>;
    keep_all!(Hierarchy::from_baked(any(), any()), Hierarchy::__new(map(), words()));
    keep_all!(hierarchy().view(), hierarchy().to_baked(), hierarchy().verify());
    keep_all!(hierarchy().workspace_words(), hierarchy().most_work(), hierarchy().table_bytes());
    keep_all!(hierarchy().most_work_for(any::<&Query<Cells, Relaxed<Cells>>>()));
    keep_all!(plan::landmarks_words(any(), any(), any()), plan::crossings_words(any(), any()));
    keep_all!(Crossings::new(map(), words()), any::<Crossings<Words>>().into_storage());
}

fn replanning() {
    let replanner = any::<&mut Replanner<Words, Relaxed<Cells>>>;
    keep_all!(Replanner::begin(map(), any::<Query>(), any::<Words>()));
    keep_all!(replanner().move_to(cell()), replanner().cell_changed(map(), cell()));
    keep_all!(replanner().restart(map()), replanner().find(map()), replanner().step(map(), any()));
    keep_all!(replanner().path(), replanner().stats(), any::<Replanner<Words>>().into_storage());
    keep_all!(replanner().cells_changed(map(), any::<Cells>().iter().copied()));
    keep_all!(plan::replanner_words(any(), any()));
}

pub fn floats_and_text() {
    show(any::<Error>());
}
