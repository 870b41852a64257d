use crate::{anywhere, damaged};
use waypost::geo::{Dms, GeoError, Hemisphere, LatLon, Notation, Style};
use waypost_tests::assert_at_least;

fn gap(a: LatLon, b: LatLon) -> f64 {
    (a.latitude() - b.latitude()).abs().max((a.longitude() - b.longitude()).abs())
}

#[test]
fn every_style_reads_back_to_half_its_last_place() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..30_000 {
        let (position, parts, places) =
            (anywhere(&mut rng), rng.usize(..Notation::ALL.len()), rng.u8(..=12));
        let separator = [", ", ",", " ", ";", " / ", "\t", " | ", "\n"][rng.usize(..8)];
        let style = Style::new(Notation::ALL[parts])
            .precision(places)
            .letters(rng.bool())
            .separator(separator);
        let text = position.display(style).to_string();
        assert!(!text.contains("°60") && !text.contains("'60"), "{text}");
        let back: LatLon = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
        let half = 0.5 / 60f64.powi(parts as i32) / 10f64.powi(places.into());
        assert!(gap(back, position) <= half + 2e-13, "{position:?} {text}");
    }
}

#[test]
fn integers_and_parts_round_trip() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..20_000 {
        let e7 = (rng.i32(-900_000_000..=900_000_000), rng.i32(-1_800_000_000..=1_800_000_000));
        let position = LatLon::from_e7(e7.0, e7.1).unwrap();
        assert_eq!((position.to_e7(), position.to_string().parse()), (e7, Ok(position)));

        let position = anywhere(&mut rng);
        let (latitude, longitude) = position.to_dms();
        assert!(gap(LatLon::from_dms(latitude, longitude).unwrap(), position) < 1e-12);
    }
    let (south, east) = LatLon::new(-0.5, 10.1).unwrap().to_dms();
    assert_eq!(south, Dms { degrees: 0, minutes: 30, seconds: 0.0, hemisphere: Hemisphere::South });
    assert_eq!(east, Dms { degrees: 10, minutes: 6, seconds: 0.0, hemisphere: Hemisphere::East });
    assert_eq!(LatLon::from_dms(east, south), Err(GeoError::Hemisphere));
    assert_eq!(LatLon::from_e7(i32::MIN, 0), Err(GeoError::Latitude));
    assert_eq!(LatLon::new(0.0, f64::NAN), Err(GeoError::Longitude));
}

#[test]
fn rounding_carries_and_signs_survive() {
    let write = |lat, lon, style: Style| LatLon::new(lat, lon).unwrap().display(style).to_string();
    let dms = Style::new(Notation::Dms).precision(1);
    assert_eq!(write(10.999_999, -179.999_999, dms), r#"11°00'00.0"N, 180°00'00.0"W"#);
    assert_eq!(write(-0.5, -1e-9, dms), r#"0°30'00.0"S, 0°00'00.0"E"#);
    assert_eq!(write(-0.5, -1e-9, dms.letters(false)), r#"-0°30'00.0", 0°00'00.0""#);
    assert_eq!(write(-0.5, 2.0, Style::new(Notation::Dd).precision(0).letters(true)), "1°S, 2°E");
    assert_eq!(format!("{:.2}", LatLon::new(-0.504, 2.0).unwrap()), "-0.50, 2.00");
}

#[test]
fn one_place_as_people_type_it() {
    for text in [
        "-0.51, 11.2575",
        "  (-.51 +11.2575)\r\n",
        "\u{feff}−0.51°;\u{a0}11.2575°",
        "-5.1e-1/11.2575",
        "-0,51 11,2575",
        "-0,51; 11,2575",
        "-0,51, 11,2575",
        "0.51S 11.2575E",
        "s0.51 e11.2575",
        "11.2575e0.51s",
        "E 11.2575, S 0.51",
        "0.51 degrees South, 11.2575 deg east",
        "0°30′36″S 11°15′27″E",
        "0º30’36”s11º15’27”e",
        "0°30'36''S, 11°15´27´´E",
        "S 0° 30.6' E 011° 15.45'",
        "0°30,6'S 11°15,45'E",
        "-0°30'36\" 11°15'27\"",
        "-0 30 36 11 15 27",
        "-0 30.6, 11 15.45",
        "0 30 36 S 11 15 27 E",
        "0:30:36S 11:15:27E",
        "-0:30:36 11:15:27",
        "0d30m36sS 11d15m27sE",
        "0d30m36S 11d15m27E",
        "-0d30m36s 11d15m27s",
        "0d30.6mS 11d15.45mE",
        "0030.600,S,01115.450,E",
        "01115.45,e,0030.6,s",
        "S0030.6 E1115.45",
        "003036S 0111527E",
        "POINT(11.2575 -0.51)",
        "srid=4326; point z ( 1.12575E1 -0.51 20 )",
    ] {
        let read: LatLon = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!(gap(read, LatLon::new(-0.51, 11.2575).unwrap()) < 1e-12, "{text}: {read}");
    }
}

#[test]
fn wrong_or_ambiguous_text_names_its_fault() {
    use GeoError::*;
    for (text, error) in [
        ("", NotAPair),
        ("48.5", NotAPair),
        ("48°30'", NotAPair),
        ("48:30", NotAPair),
        ("1,2,3", NotAPair),
        ("48 51 2", NotAPair),
        ("48.5°30' 2°10'", NotAPair),
        ("4807.038,N,131.000,E", NotAPair),
        ("91, 0", Latitude),
        ("151.2, -33.8", Latitude),
        ("90°00'01\"N 0°E", Latitude),
        ("0, 180.1", Longitude),
        ("48°60'N 2°E", Sexagesimal),
        ("4860.000,N,01131.000,E", Sexagesimal),
        ("48N 2S", Hemisphere),
        ("48N 2", Hemisphere),
        ("-48S 2E", Hemisphere),
        ("1.2.3", Unexpected { at: 0 }),
        ("48, x", Unexpected { at: 4 }),
        ("POINT(nan 1)", Unexpected { at: 6 }),
        ("POINT(1e999 1)", Longitude),
        ("POINT EMPTY", NotAPoint),
        ("SRID=3857;POINT(1 2)", ReferenceSystem),
    ] {
        assert_eq!(text.parse::<LatLon>(), Err(error), "{text}");
    }
}

#[test]
fn damaged_text_is_refused_or_in_range() {
    let mut rng = fastrand::Rng::with_seed(3);
    let long = format!("{0}.{0}e+{0} 1", "9".repeat(400));
    // No small damage brings the long number into range.
    let samples = [
        ("0°30′36″S 11d15m27sE", 200),
        ("0030.6,S,01115.4,E", 300),
        ("SRID=4326;POINT M(1e1 2 3)", 110),
        (&long, 0),
    ];
    for (sample, least) in samples {
        let mut positions = 0;
        for _ in 0..5000 {
            let bytes = damaged(&mut rng, sample.as_bytes());
            if let Ok(read) = String::from_utf8_lossy(&bytes).parse::<LatLon>() {
                assert!(read.latitude().abs() <= 90.0 && read.longitude().abs() <= 180.0);
                positions += 1;
            }
        }
        assert_at_least(positions, least, &format!("readable copies of {sample}"));
    }
}
