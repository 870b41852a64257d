use std::collections::HashSet;
use waypost::geo::{Axis, GeoError, LatLon, Notation, Position, Style};

fn round_trips<const N: usize>(rng: &mut fastrand::Rng) {
    let mut floats =
        std::iter::repeat_with(|| f64::from_bits(rng.u64(..))).filter(|it| it.is_finite());
    let position = Position::<N>::new(std::array::from_fn(|_| floats.next().unwrap())).unwrap();
    let position = position.with_crs(rng.bool().then(|| rng.u32(..)));
    let measured = position.with_measure();
    assert_eq!(measured.is_ok(), N > 2);
    for position in [position, measured.unwrap_or(position)] {
        assert_eq!(position.wkt().unwrap().to_string().parse(), Ok(position));
    }
}

#[test]
fn wkt_reads_back_bit_for_bit() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..1000 {
        round_trips::<2>(&mut rng);
        round_trips::<3>(&mut rng);
        round_trips::<4>(&mut rng);
    }
    for (read, written) in
        [("pointm(1 2 3)", "POINT M (1 2 3)"), ("POINT(1 2 3)", "POINT Z (1 2 3)")]
    {
        assert_eq!(read.parse::<Position<3>>().unwrap().wkt().unwrap().to_string(), written);
    }
    assert_eq!("POINT(inf 1)".parse::<Position<2>>(), Err(GeoError::Number));
    assert_eq!("POINT(1 1) x".parse::<Position<2>>(), Err(GeoError::Unexpected { at: 9 }));
}

#[test]
fn mixing_dimensions_or_reference_systems_is_an_error() {
    let (a, b) = (Position::new([0.0; 3]).unwrap(), Position::new([3.0, 4.0, 12.0]).unwrap());
    let (timed_a, timed_b) = (a.with_measure().unwrap(), b.with_measure().unwrap());
    assert_eq!((a.distance_to(&b), timed_a.distance_to(&timed_b)), (Ok(13.0), Ok(5.0)));
    assert_eq!((b.measure(), timed_b.measure()), (None, Some(12.0)));
    assert_eq!(a.distance_to(&timed_b), Err(GeoError::Dimensions));
    assert_eq!(a.with_crs(Some(4326)).distance_to(&b), Err(GeoError::ReferenceSystem));
    assert_eq!(LatLon::try_from(b.with_crs(Some(3857))), Err(GeoError::ReferenceSystem));
    assert_eq!(LatLon::try_from(b), LatLon::new(4.0, 3.0));
    for text in ["POINT(1 2)", "POINT ZM (1 2 3)", "POINT Z (1 2 3 4)", "POINT(1 2 3 4 5)"] {
        assert_eq!(text.parse::<Position<3>>(), Err(GeoError::Dimensions), "{text}");
    }
    assert_eq!(Position::new([0.0; 5]).unwrap().wkt().err(), Some(GeoError::Dimensions));
}

#[test]
fn equality_and_hashing_agree() {
    let zero = Position::new([0.0; 3]).unwrap();
    let negative = Position::new([-0.0; 3]).unwrap();
    let all = [zero, negative, zero.with_crs(Some(1)), zero.with_measure().unwrap()];
    assert_eq!((zero, HashSet::from(all).len()), (negative, 3));
    assert_eq!(HashSet::from([LatLon::new(0.0, -0.0), LatLon::new(-0.0, 0.0)]).len(), 1);
    assert_eq!(Position::new([f64::NAN]), Err(GeoError::Number));
}

#[test]
fn each_axis_is_written_in_its_unit() {
    let position = Position::new([-0.5, 270.25, 3.26, 90.0, -120.0]).unwrap();
    let axes = [Axis::Latitude, Axis::Angle, Axis::Length, Axis::Time, Axis::Longitude];
    let text = position.display(axes, Style::new(Notation::Ddm).precision(0)).unwrap();
    assert_eq!(format!("{text:.1}"), "0°30'S, 270°15', 3.3 m, 90.0 s, 120°00'W");
    assert_eq!(position.display([Axis::Latitude; 5], Notation::Dd).err(), Some(GeoError::Latitude));
}
