use crate::{roomy_planner, worlds};
use waypost::grid::line_of_sight;
use waypost::{Auto, Cell, Diagonal, Query, grid};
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
    for (world, rule, mut rng) in worlds(300) {
        let map = &*world.maps()[0];
        for _ in 0..20 {
            let (a, b) = (world.any_cell(&mut rng), world.any_cell(&mut rng));
            assert_eq!(line_of_sight(map, a, b, rule), line_of_sight(map, b, a, rule));
            if world.edges.is_empty() {
                assert_eq!(line_of_sight(map, a, b, Diagonal::Strict), is_clear(&world, a, b));
            }
        }
    }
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
    let path = planner.find(&map, Auto, Query::new((0, 0), (3, 1))).unwrap();
    assert_eq!(path.smoothed(&map, Diagonal::Strict).count(), 3);
    assert_eq!(path.smoothed(&map, Diagonal::Loose).count(), 2);
    assert!(!line_of_sight(&map, (0, 0), (4, 0), Diagonal::Always));
}

#[test]
fn smoothing_does_not_cut_through_a_swamp() {
    let (map, mut planner) = ([[1u8, 1, 1, 1], [1, 9, 9, 1], [1, 9, 9, 1]], roomy_planner());
    let path = planner.find(&map, Auto, Query::new((0, 2), (3, 2))).unwrap();
    assert!(path.smoothed(&map, Diagonal::Strict).eq(path.waypoints()));
}
