//! Core prints and reads floats by itself, exactly as Rust does.

use fastrand::Rng;
use waypost::Cost;
use waypost::geo::Position;
use waypost::route::Point;

fn floats() -> impl Iterator<Item = f64> {
    let edges = [0.0, -0.0, 0.5, 2.5, 0.25, 9.995, 99.5, 0.05, 1e23, 5e-324, 1e-323, f64::MAX];
    let random = (0..3000).map(Rng::with_seed).map(|mut rng| match rng.u8(..4) {
        0 => f64::from_bits(rng.u64(..)),
        1 => f64::from_bits(rng.u64(..) >> 52 << 52),
        2 => f64::from(rng.i16(..)) / [8.0, 10.0, 1000.0][rng.usize(..3)],
        _ => rng.f64() * 10f64.powi(rng.i32(-9..18)),
    });
    edges.into_iter().chain([f64::MIN_POSITIVE, f64::NAN, f64::NEG_INFINITY]).chain(random)
}

#[test]
fn floats_print_as_rust_prints_them() {
    macro_rules! assert_alike {
        ($x:expr, $($spec:literal),+) => {$(
            let theirs = format!($spec, $x);
            assert_eq!(format!($spec, Point::new($x, $x)), format!("({theirs}, {theirs})"));
        )+};
    }
    for x in floats() {
        assert_alike!(x, "{}", "{:.0}", "{:.2}", "{:+09.1}", "{:*^12}", "{:<9.3}", "{:30.20}");
    }
    assert_eq!(
        format!("{0} {0:6.2}", Cost::DIAGONAL),
        format!("{0} {0:6.2}", Cost::DIAGONAL.to_f64())
    );
}

/// The room that the digits are worked out in depends on the exponent.
#[test]
fn the_least_and_greatest_float_of_every_exponent_print_right() {
    for bits in (0..0x7FF).flat_map(|exponent| [exponent << 52, ((exponent + 1) << 52) - 1]) {
        let x = f64::from_bits(bits);
        assert_eq!(Point::new(x, 0.0).to_string(), format!("({x}, 0)"));
    }
}

#[test]
fn positions_read_as_rust_reads_floats() {
    let odd = "1. .5 +7 -0 1E3 1e+3 1e . - 1e999 1e-999 0e999999999999999999999 inf 1_0 −1 1e−1 0x1 \
               9007199254740993 9007199254740993.0000000000000000000001 2.4703282292062328e-324";
    let printed = floats().flat_map(|x| [format!("{x}"), format!("{x:e}"), format!("{x:.24e}")]);
    for word in odd.split(' ').map(String::from).chain(printed) {
        let ours = format!("POINT ({word} 1)").parse::<Position<2>>().ok();
        let theirs = word.parse::<f64>().ok().filter(|x| x.is_finite());
        assert_eq!(ours.map(|it| it.coordinates()[0]), theirs, "{word}");
    }
}
