//! Sensed costmaps, frontiers, the navigator, coverage and a mouse's run.

use super::{any, drain, keep, keep_all, show};
use waypost::prelude::*;

type Words = &'static mut [u32];
type Floor = Costmap<Words>;

pub fn whole_numbers() {
    angles();
    sensing();
    navigating();
    covering();
    racing();
}

pub fn floats_and_text() {
    keep_all!(Angle::from_radians(any()), Frame::of(any::<&Floor>()));
    any::<&mut Frame>().scroll(any());
    show(any::<Hindrance>());
    show(any::<mouse::Move>());
}

fn angles() {
    let angle = any::<Angle>();
    keep_all!(Angle::from_bits(any()), angle.to_bits(), Angle::from_turns(any(), any()));
    keep_all!(
        Angle::from_degrees(any()),
        Angle::from_centidegrees(any()),
        Angle::from_milliradians(any())
    );
    keep_all!(angle.times(any()), angle.offset(any()), angle + any(), angle - any(), -angle);
    keep_all!(
        PointMm::from(any::<(i32, i32)>()).moved(any(), any()),
        Pose::new(any(), any(), any())
    );
}

fn sensing() {
    let evidence = Evidence::default().hit(any()).miss(any()).spare(any());
    let evidence = evidence.limits(any(), any()).thresholds(any(), any());
    let layout = any::<Layout>().sensed(any()).evidence(evidence).corner(any(), any());
    keep_all!(layout.get_cell_mm(), layout.saved_words());
    let sensor = RangeSensor::new(any()).min_range(any()).body(any()).mounted(any(), any(), any());
    keep(sensor.no_return_from(any()).no_return_clears(any()));

    let map = any::<&mut Floor>;
    keep_all!(
        map().add_beam(any(), any(), any(), any()),
        map().add_scan(any(), any(), any(), any(), any())
    );
    keep_all!(map().set_permanent(any::<Cell>()), map().is_permanent(any::<Cell>()));
    keep_all!(map().cell_at(any::<PointMm>()), map().center(any::<Cell>()), map().corner());
    keep_all!(
        Scan::begin(any(), any(), any(), any()),
        any::<&mut Scan>().step(map(), any(), any())
    );
    any::<&mut Scan>().cancel();
    drain(map().saved());
    keep(map().restore(any()));
}

fn navigating() {
    let map = any::<&Floor>;
    let planner = any::<&mut PlannerIn<Words>>;
    keep(planner().find_way_out(any::<&dyn Map>(), any::<Cell>(), any()));
    let query = Query::between::<Cell, Frontier>(any::<Cell>(), Frontier).free_start(any());
    keep(planner().find(map(), Live(Compact::new()), query));
    keep(query.is_goal(any()));

    keep_all!(Navigator::<4>::default(), Navigator::words(any(), any()));
    keep(NavigatorIn::with_storage(any::<Words>()).diagonal(any()).into_storage());
    let navigator = any::<&mut NavigatorIn<Words>>;
    navigator().go_to(any::<Cell>());
    navigator().explore();
    navigator().cancel();
    navigator().scroll(any());
    drain(navigator().waypoints());
    keep_all!(navigator().step(map(), any::<Cell>(), any()), navigator().stats());
}

fn covering() {
    let config = coverage::Config::new(any(), any()).tool(any()).overlap(any());
    let config = config.stripes(any()).diagonal(any());
    keep_all!(config.words(), config.saved_words(), Coverage::new(config, any::<Words>()));
    keep(Coverage::with_storage(any::<Words>()).into_storage());
    let coverage = any::<&mut Coverage<Words>>;
    keep_all!(
        coverage().reset_to_zone(any(), any::<fn(Cell) -> bool>()),
        coverage().restore(any())
    );
    keep(coverage().step(any::<&dyn Map>(), any::<Cell>(), any()));
    keep(coverage().step(any::<&Floor>(), any::<Cell>(), any()));
    keep_all!(coverage().covered(), coverage().remaining(), coverage().is_covered(any::<Cell>()));
    coverage().cancel();
    drain(coverage().missed(any::<&Floor>()));
    drain(coverage().saved());
    drain(any::<coverage::Leg>().cells());
}

fn racing() {
    let times = mouse::Times::from_tables(any(), any()).turns(any()).turn(any(), any());
    keep_all!(times, mouse::Times::from_speeds(any(), any(), any()), times.of(any()));
    keep(mouse::Planner::words(any(), any()));
    keep(mouse::Planner::with_storage(any::<Words>()).into_storage());
    let (planner, maze) = (any::<&mut mouse::Planner<Words>>, any::<&Maze<Words>>);
    keep(planner().find(maze(), any(), any::<Cell>(), any(), any::<&[Cell]>()));
    planner().cancel();
    let run = any::<mouse::Run>();
    keep_all!(run.time(), run.is_proved(maze()), run.is_stale(maze()));
    drain(run.moves());
    drain(run.cells());
    drain(run.unseen(maze()));
}
