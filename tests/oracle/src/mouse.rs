//! A mouse's moves as geometry, in half cells with `y` to the north, and a plain Dijkstra over them.

use crate::oracle::{World, dijkstra};
use fastrand::Rng;
use waypost::robot::mouse::{Move, Run, Side, Times, Turn};
use waypost::{Cell, Diagonal, Direction};

type Point = (i32, i32);
/// A place and a heading.
type Pose = (Point, Point);
/// A turn to the left, with the gaps that it crosses and the pose in which it ends.
type Shape = (Turn, &'static [Point], Pose);

/// From a centre, heading along `x`.
const FROM_STRAIGHT: &[Shape] = &[
    (Turn::SD45, &[(1, 0), (2, 1)], ((2, 1), (1, 1))),
    (Turn::SS90, &[(1, 0), (2, 1)], ((2, 2), (0, 1))),
    (Turn::SD135, &[(1, 0), (2, 1), (1, 2)], ((1, 2), (-1, 1))),
    (Turn::SS180, &[(1, 0), (2, 1), (1, 2)], ((0, 2), (-1, 0))),
];
/// From a gap that is crossed along `x`, heading for `(1, 1)`.
const FROM_DIAGONAL: &[Shape] = &[
    (Turn::DS45, &[(1, 1)], ((1, 2), (0, 1))),
    (Turn::DD90, &[(1, 1), (0, 2)], ((0, 2), (-1, 1))),
    (Turn::DS135, &[(1, 1), (0, 2)], ((-1, 2), (-1, 0))),
];

fn centre(cell: Cell) -> Point {
    (2 * i32::from(cell.x) + 1, -2 * i32::from(cell.y) - 1)
}

fn is_gap(world: &World, (x, y): Point) -> bool {
    let (column, row, offset) =
        if x % 2 == 0 { (x / 2 - 1, -y / 2, (1, 0)) } else { (x / 2, -y / 2 - 1, (0, 1)) };
    let is_inside = x > 0 && y < 0 && column < world.width.into() && row < world.height.into();
    let cell = Cell::new(column as u16, row as u16);
    is_inside && world.at(cell) != 0 && world.step(cell, offset, Diagonal::Never).is_some()
}

fn moves(world: &World, ((x, y), (dx, dy)): Pose) -> Vec<(Move, Pose)> {
    let (is_straight, ahead) = (dx == 0 || dy == 0, |by: i32| (x + by * dx, y + by * dy));
    let lengths =
        (1..).take_while(|n| is_gap(world, ahead(if is_straight { 2 * n - 1 } else { *n })));
    let straight = |n: i32| match is_straight {
        true => (Move::Forward(n as u8), (ahead(2 * n), (dx, dy))),
        false => (Move::Diagonal(n as u8), (ahead(n), (dx, dy))),
    };
    let mut moves: Vec<_> = lengths.map(straight).collect();
    let (frames, shapes) = match (is_straight, x % 2) {
        (true, _) => (vec![((dx, dy), (-dy, dx)), ((dx, dy), (dy, -dx))], FROM_STRAIGHT),
        (false, 0) => (vec![((dx, 0), (0, dy))], FROM_DIAGONAL),
        (false, _) => (vec![((0, dy), (dx, 0))], FROM_DIAGONAL),
    };
    for (on, aside) in frames {
        let turned = |(u, v): Point| (u * on.0 + v * aside.0, u * on.1 + v * aside.1);
        let placed = |point| (x + turned(point).0, y + turned(point).1);
        let side = if on.0 * aside.1 > on.1 * aside.0 { Side::Left } else { Side::Right };
        let open =
            shapes.iter().filter(|shape| shape.1.iter().all(|&gap| is_gap(world, placed(gap))));
        moves.extend(
            open.map(|&(turn, _, (end, way))| (Move::Turn(turn, side), (placed(end), turned(way)))),
        );
    }
    moves
}

/// Times that follow no pattern, so that two short straights may beat a long one.
pub fn random_times(rng: &mut Rng) -> Times {
    let most = [3, 60, 2000][rng.usize(..3)];
    let mut time = || rng.u16(1..most);
    let tables: [[u16; 63]; 2] = [(); 2].map(|()| std::array::from_fn(|_| time()));
    let shapes = FROM_STRAIGHT.iter().chain(FROM_DIAGONAL);
    shapes.fold(Times::from_tables(&tables[0], &tables[1]), |times, shape| {
        times.turn(shape.0, time())
    })
}

/// Checks that `run` is legal and the fastest, or that there is none.
pub fn judge(
    world: &World,
    times: &Times,
    (start, way): (Cell, Direction),
    goals: &[Cell],
    run: Option<Run>,
) {
    let first = (centre(start), (way.offset().0.into(), (-way.offset().1).into()));
    let time = |the_move| u64::from(times.of(the_move).unwrap());
    let is_goal = |pose: &Pose| goals.iter().any(|&goal| centre(goal) == pose.0);
    let all = dijkstra(&[(first, 0)], |pose| {
        moves(world, pose).into_iter().map(|(it, end)| (end, time(it))).collect::<Vec<_>>()
    });
    let best = all.iter().filter(|(pose, _)| is_goal(pose)).map(|(_, &time)| time).min();
    assert_eq!(run.map(|run| run.time().into()), best, "{run:?} on {world:?}");
    let Some(run) = run else { return };
    let drive =
        |pose, the_move| moves(world, pose).into_iter().find(|it| it.0 == the_move).unwrap().1;
    let last = run.moves().fold(first, drive);
    assert!(is_goal(&last) && centre(run.cells().last().unwrap()) == last.0, "{run:?}");
    assert_eq!(Some(run.moves().map(time).sum()), best);
}
