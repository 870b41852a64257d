use crate::{anywhere, around_zero};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use waypost::Cell;
use waypost::geo::{GeoError, LatLon, LocalFrame};
use waypost::route::{Frame, Point};

#[test]
fn within_five_kilometres_it_matches_geographiclib() {
    let (earth, mut rng) = (Geodesic::wgs84(), fastrand::Rng::with_seed(5));
    let metres = |a: LatLon, b: LatLon| -> f64 {
        earth.inverse(a.latitude(), a.longitude(), b.latitude(), b.longitude())
    };
    let mut worst = 0f64;
    for _ in 0..10_000 {
        let local = LocalFrame::new(anywhere(&mut rng));
        let [(a, on_a), (b, on_b)] = [5000.0, rng.f64() * 5000.0].map(|distance| {
            let (bearing, (lat, lon)) = (around_zero(&mut rng, 180.0), local.origin().into());
            let there: (f64, f64) = earth.direct(lat, lon, bearing, distance);
            let there = LatLon::try_from(there).unwrap();
            let (point, (east, north)) =
                (local.to_point(there).unwrap(), bearing.to_radians().sin_cos());
            worst = worst.max(point.distance_to(Point::new(east * distance, north * distance)));
            assert!(metres(local.to_lat_lon(point).unwrap(), there) < 1e-6);
            (there, point)
        });
        worst = worst.max((on_a.distance_to(on_b) - metres(a, b)).abs());
    }
    println!("worst error: {worst} m");
    assert!(worst < 0.002, "{worst} m");
}

#[test]
fn cells_and_positions_round_trip_across_the_180th_meridian() {
    let local = LocalFrame::new(LatLon::new(-16.8, 180.0).unwrap());
    let frame = Frame::new(16_000, 9_000, 0.01, Point::new(-80.0, -45.0), 0.3).unwrap();
    for (cell, sign) in [(Cell::new(0, 0), 1.0), (Cell::new(15_999, 8_999), -1.0)] {
        let position = local.center(&frame, cell).unwrap();
        assert_eq!(
            (position.longitude().signum(), local.cell_at(&frame, position)),
            (sign, Some(cell))
        );
    }
}

#[test]
fn the_far_side_of_the_earth_is_not_on_the_map() {
    let local = LocalFrame::new(LatLon::new(0.0, 10.0).unwrap());
    assert_eq!(local.to_point(LatLon::new(0.0, -170.0).unwrap()), Err(GeoError::TooFar));
    assert_eq!(local.to_lat_lon((7e6, 0.0)), Err(GeoError::TooFar));
    assert_eq!(local.to_lat_lon((f64::NAN, 0.0)), Err(GeoError::Number));
}
