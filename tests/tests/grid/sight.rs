use crate::{roomy_planner, worlds};
use fastrand::Rng;
use waypost::grid::{Clearance, Radius, Squares, clearance_len, line_of_sight};
use waypost::{Auto, Cell, Diagonal, Map, Query, grid};
use waypost_tests::assert_at_least;
use waypost_tests::oracle::World;

/// Whether the line between two centres has a point in common with `cell`, by separating axes.
fn touches(from: Cell, to: Cell, cell: Cell) -> bool {
    let [(ax, ay), (bx, by), (x, y)] =
        [from, to, cell].map(|it| (i64::from(it.x), i64::from(it.y)));
    let (dx, dy) = (bx - ax, by - ay);
    (ax.min(bx)..=ax.max(bx)).contains(&x)
        && (ay.min(by)..=ay.max(by)).contains(&y)
        && 2 * (dx * (y - ay) - dy * (x - ax)).abs() <= dx.abs() + dy.abs()
}

fn is_clear(world: &World, from: Cell, to: Cell) -> bool {
    world.cells().all(|cell| world.at(cell) != 0 || !touches(from, to, cell))
}

#[test]
fn strict_sight_is_a_line_that_touches_no_wall() {
    let mut clear = 0;
    let mut blocked = 0;
    for (world, rule, mut rng) in worlds(300) {
        let map = &*world.maps()[0];
        for _ in 0..20 {
            let (a, b) = (world.any_cell(&mut rng), world.any_cell(&mut rng));
            assert_eq!(line_of_sight(map, a, b, rule), line_of_sight(map, b, a, rule));
            if world.edges.is_empty() {
                let expected = is_clear(&world, a, b);
                assert_eq!(line_of_sight(map, a, b, Diagonal::Strict), expected);
                clear += usize::from(expected);
                blocked += usize::from(!expected);
            }
        }
    }
    assert_at_least(clear, 1300, "clear lines");
    assert_at_least(blocked, 2600, "blocked lines");
}

#[test]
fn smoothing_keeps_the_ends_touches_no_wall_and_never_costs_more() {
    let (mut planner, mut shortened) = (roomy_planner(), 0);
    for (world, rule, mut rng) in worlds(600) {
        let map = &*world.maps()[0];
        let query = Query::new(world.likely_free_cell(&mut rng), world.likely_free_cell(&mut rng));
        let Ok(path) = planner.find(map, Auto, query.diagonal(rule)) else { continue };
        let smoothed = path.smoothed(map, rule);
        let points: Vec<Cell> = smoothed.clone().collect();
        assert_eq!((points[0], points[points.len() - 1]), (path.start(), path.end()));
        assert!(smoothed.cost() <= path.cost());
        shortened += usize::from(smoothed.cost().to_f64() < path.cost().to_f64() - 0.01);
        let mut length = 0.0;
        for pair in points.windows(2) {
            assert!(line_of_sight(map, pair[0], pair[1], rule));
            assert!(
                matches!(rule, Diagonal::Loose | Diagonal::Always)
                    || is_clear(&world, pair[0], pair[1])
            );
            length += f64::from(pair[0].x.abs_diff(pair[1].x))
                .hypot(pair[0].y.abs_diff(pair[1].y).into());
        }
        assert!(!world.is_uniform() || (length - smoothed.cost().to_f64()).abs() < 0.05);
    }
    assert!(shortened > 150, "only {shortened} paths were shortened");
}

#[test]
fn a_shortcut_that_grazes_a_corner_is_refused_under_strict() {
    let (map, mut planner) = (grid!("..#.\n...."), roomy_planner());
    let path = planner.find(&map as &dyn Map, Auto, Query::new((0, 0), (3, 1))).unwrap();
    assert_eq!(path.smoothed(&map, Diagonal::Strict).count(), 3);
    assert_eq!(path.smoothed(&map, Diagonal::Loose).count(), 2);
    assert!(!line_of_sight(&map, (0, 0), (4, 0), Diagonal::Always));
}

#[test]
fn smoothing_does_not_cut_through_a_swamp() {
    let (map, mut planner) = ([[1u8, 1, 1, 1], [1, 9, 9, 1], [1, 9, 9, 1]], roomy_planner());
    let path = planner.find(&map as &dyn Map, Auto, Query::new((0, 2), (3, 2))).unwrap();
    assert!(path.smoothed(&map, Diagonal::Strict).eq(path.waypoints()));
}

/// The least gap between a wall and a square of `side` cells, or a point if that is 0, whose top
/// left cell or centre is at `(x, y)`. It is negative where they overlap.
fn gap(walls: &[Cell], (x, y): (f64, f64), side: f64) -> f64 {
    let apart = |at: f64, wall: u16| {
        let middle = at + (side - 1.0).max(0.0) / 2.0;
        (middle - f64::from(wall)).abs() - (side + 1.0) / 2.0
    };
    let gaps = walls.iter().map(|wall| match (apart(x, wall.x), apart(y, wall.y)) {
        (across, down) if across > 0.0 && down > 0.0 => across.hypot(down),
        (across, down) => across.max(down),
    });
    gaps.fold(f64::MAX, f64::min)
}

#[test]
fn a_smoothed_path_keeps_a_square_or_round_body_off_the_walls() {
    let mut planner = roomy_planner();
    let mut square = 0;
    let mut round = 0;
    for seed in 0..300 {
        let (map, mut rng) =
            (waypost_std::generate::noise(24, 24, 0.03, seed), Rng::with_seed(seed));
        let (world, side, radius) = (World::of(&map), rng.u8(1..4), rng.f64() * 1.8);
        let walls = world.walls();
        let squares = Squares::new(&map, [0; 24 * 24]).unwrap();
        let clearance = Clearance::new(&map, [0; clearance_len(24, 24)]).unwrap();
        let footprint = squares.footprint(&map, side).unwrap();
        let padded = clearance.padded(&map, Radius::from_f64(radius).unwrap()).unwrap();
        for (view, side, radius, shortened) in [
            (&footprint as &dyn Map, side.into(), 0.0, &mut square),
            (&padded, 0.0, radius, &mut round),
        ] {
            let query = Query::new(world.any_cell(&mut rng), world.any_cell(&mut rng));
            let Ok(path) = planner.find(view, Auto, query) else { continue };
            let points: Vec<Cell> = path.smoothed(view, Diagonal::Strict).collect();
            *shortened += usize::from(points.len() < path.waypoints().count());
            for (pair, share) in points.windows(2).flat_map(|it| (0..97).map(move |n| (it, n))) {
                let mix = |a: u16, b: u16| {
                    f64::from(a) + (f64::from(b) - f64::from(a)) * f64::from(share) / 96.0
                };
                let place = (mix(pair[0].x, pair[1].x), mix(pair[0].y, pair[1].y));
                assert!(gap(&walls, place, side) > radius - 1e-9, "seed {seed}: {pair:?}");
            }
        }
    }
    assert_at_least(square, 84, "shortened paths of a square body");
    assert_at_least(round, 75, "shortened paths of a round body");
}
