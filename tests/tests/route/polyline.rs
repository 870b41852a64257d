use crate::between;
use waypost::route::{Point, Route, RouteError, Station};

const STEP: f64 = 0.01;

fn anywhere(rng: &mut fastrand::Rng) -> Point {
    Point::new(between(rng, -5.0, 5.0), between(rng, -5.0, 5.0))
}

/// A random route, and the oracle: its points at most `STEP` apart, each with its distance.
fn sampled(rng: &mut fastrand::Rng) -> (Route<6>, Vec<(f64, Point)>) {
    let points: Vec<_> = (0..rng.usize(1..=6)).map(|_| anywhere(rng)).collect();
    let mut samples = vec![(0.0, points[0])];
    for leg in points.windows(2) {
        let (dx, dy) = (leg[1].x - leg[0].x, leg[1].y - leg[0].y);
        let (start, count) = (samples[samples.len() - 1].0, (dx.hypot(dy) / STEP).ceil());
        samples.extend(
            (1..=count as u32).map(|step| f64::from(step) / count).map(|t| {
                (start + t * dx.hypot(dy), Point::new(leg[0].x + t * dx, leg[0].y + t * dy))
            }),
        );
    }
    (Route::from_points(points).unwrap(), samples)
}

#[test]
fn the_nearest_point_is_as_near_as_any_sample() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..1000 {
        let ((route, samples), robot) = (sampled(&mut rng), anywhere(&mut rng));
        let least = |samples: &[(f64, Point)]| {
            samples.iter().map(|it| it.1.distance_to(robot)).fold(f64::MAX, f64::min)
        };
        let near = |found: f64, least: f64| found <= least + 1e-9 && found >= least - STEP;
        assert!(near(route.locate(robot).offset.abs(), least(&samples)));
        assert!(near(route.nearest(robot).distance_to(robot), least(&samples)));

        let first = rng.usize(..samples.len());
        let last = rng.usize(first..samples.len());
        let (start, end) = (samples[first].0, samples[last].0);
        let station = route.locate_within(robot, start..=end);
        assert!(near(station.offset.abs(), least(&samples[first..=last])));
        assert!((start - 1e-9..=end + 1e-9).contains(&station.along));
        assert!(route.point_at(start).distance_to(samples[first].1) < 1e-9);
    }
}

#[test]
fn the_look_ahead_point_is_the_first_sample_outside_the_circle() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..1000 {
        let ((route, samples), robot) = (sampled(&mut rng), anywhere(&mut rng));
        let (ahead, radius) = (&samples[rng.usize(..samples.len())..], rng.f64() * 8.0);
        let outside = ahead.iter().find(|it| it.1.distance_to(robot) >= radius);
        let expected = outside.or(ahead.last()).unwrap().1;
        assert!(route.look_ahead(robot, ahead[0].0, radius).distance_to(expected) <= STEP);
    }
}

#[test]
fn left_is_positive_also_outside_a_sharp_corner() {
    let route = Route::<3>::from_points([(0.0, 0.0), (10.0, 0.0), (0.0, 1.0)]).unwrap();
    for station in [Station::new(2.0, 0.1), Station::new(2.0, -3.0), Station::new(15.0, -0.5)] {
        let found = route.locate(route.to_point(station));
        assert!((found.along - station.along).hypot(found.offset - station.offset) < 1e-9);
    }
    assert_eq!(route.to_point(Station::new(2.0, 0.5)), Point::new(2.0, 0.5));
    // The route turns left, so everything round the outside of the corner is on its right.
    assert_eq!(route.locate((13.0, 4.0)), Station::new(10.0, -5.0));
    assert_eq!(route.locate((13.0, -4.0)), Station::new(10.0, -5.0));
    assert_eq!((route.heading_at(9.9), route.heading_at(10.0)), (0.0, 1f64.atan2(-10.0)));
}

#[test]
fn a_stretch_keeps_the_robot_on_its_own_side_of_a_hairpin() {
    let route = Route::<4>::from_points([(0.0, 0.0), (9.0, 0.0), (9.0, 1.0), (0.0, 1.0)]).unwrap();
    assert_eq!(route.locate((2.0, 0.75)), Station::new(17.0, 0.25));
    assert_eq!(route.locate_within((2.0, 0.75), 1.5..=3.0), Station::new(2.0, 0.75));
}

#[test]
fn bad_routes_are_refused_and_odd_queries_answered() {
    let build = |points: &[(f64, f64)]| Route::<2>::from_points(points.iter().copied());
    assert_eq!(build(&[]), Err(RouteError::Empty));
    assert_eq!(build(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0)]), Err(RouteError::Full));
    assert_eq!(build(&[(f64::NAN, 0.0)]), Err(RouteError::NotFinite));
    assert_eq!(build(&[(f64::MIN, 0.0), (f64::MAX, 0.0)]), Err(RouteError::NotFinite));

    let route = build(&[(0.0, 0.0), (0.0, 0.0), (0.0, 2.0), (0.0, 2.0)]).unwrap();
    assert_eq!(route.point_at(-1.0), Point::ZERO);
    assert_eq!(route.point_at(f64::NAN), Point::ZERO);
    assert_eq!(route.point_at(f64::INFINITY), Point::new(0.0, 2.0));
    assert!(route.locate((f64::NAN, 0.0)).offset.is_nan());
}
