use crate::{assert_refused, damaged, zone};
use waypost::geo::LatLon;
use waypost_std::geo::Crs;
use waypost_tests::assert_at_least;

#[test]
fn a_definition_reads_the_same_however_it_is_dressed() {
    let plain = zone(9.0, 1.0);
    let height = r#"VERT_CS["h",VERT_DATUM["d",2005],UNIT["metre",1]]"#;
    for text in [
        plain.clone(),
        format!("\u{feff}{}\r\n", plain.to_lowercase()),
        plain.replace('[', " (\n").replace(']', ")"),
        format!("{plain},{height}"),
        format!(r#"COMPD_CS["both, [a]",{plain},{height}]"#),
    ] {
        let position = Crs::from_wkt(&text).unwrap().to_lat_lon((500_000.0, 0.0)).unwrap();
        assert_eq!(position.to_e7(), (0, 90_000_000), "{text}");
    }
}

#[test]
fn angles_may_be_grads_from_paris_on_an_old_datum() {
    let crs = Crs::from_wkt(
        r#"GEOGCS["Old",DATUM["d",SPHEROID["Clarke",6378249.2,293.466],TOWGS84[-168,-60,320]],
        PRIMEM["Paris",2.5969213],UNIT["grad",0.01570796326794897]]"#,
    )
    .unwrap();
    let position = crs.to_lat_lon((0.0, 50.0)).unwrap();
    assert_eq!(position.to_e7(), (450_000_000, 23_372_292));
    assert!(crs.to_point(position).unwrap().distance_to((0.0, 50.0).into()) < 1e-9);
    assert!(!crs.is_near_wgs84() && Crs::from_wkt(&zone(9.0, 1.0)).unwrap().is_near_wgs84());
}

#[test]
fn what_cannot_be_used_is_named() {
    let unknown = zone(9.0, 1.0).replace("Transverse_Mercator", "Peirce_Quincuncial");
    assert_refused(
        Crs::from_wkt(&unknown),
        r#""Peirce_Quincuncial" of "Test zone" is not supported"#,
    );
    assert_refused(Crs::from_wkt(r#"LOCAL_CS["Yard",UNIT["m",1]]"#), "neither geographic nor");
    assert_refused(Crs::from_wkt(&"A[".repeat(20_000)), "over 32 deep");
    assert_refused(Crs::from_wkt(""), "not a usable reference system");
    assert_refused(Crs::wgs84().to_lat_lon((500_000.0, 0.0)), "outside the reference system");
}

#[test]
fn damaged_definitions_never_panic() {
    let mut projected = 0;
    let (mut rng, sample, mut refused) = (fastrand::Rng::with_seed(8), zone(9.0, 0.3048), 0);
    for _ in 0..20_000 {
        match Crs::from_wkt(&String::from_utf8_lossy(&damaged(&mut rng, sample.as_bytes()))) {
            Ok(crs) => {
                let point = crs.to_point(LatLon::new(48.0, 9.5).unwrap());
                projected += usize::from(point.is_ok());
                let point = point.unwrap_or_default();
                assert!(point.is_finite());
                let _ = crs.to_lat_lon(point);
            }
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 5_000);
    assert_at_least(projected, 3100, "projected points");
}

#[test]
fn web_mercator_is_spherical_also_when_it_is_written_as_plain_mercator() {
    let spherical = 6_378_137.0 * 1f64.asinh();
    let extension = r#",EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137"]"#;
    for (name, extra, is_web) in
        [("Plain", "", false), ("Tiles", extension, true), ("WGS_84_Pseudo_Mercator", "", true)]
    {
        let base = Crs::wgs84();
        let text = format!(
            r#"PROJCS["{name}",{},PROJECTION["Mercator_1SP"],UNIT["m",1]{extra}]"#,
            base.wkt()
        );
        let point =
            Crs::from_wkt(&text).unwrap().to_point(LatLon::new(45.0, 0.0).unwrap()).unwrap();
        assert_eq!((point.y - spherical).abs() < 0.001, is_web, "{name}");
    }
}

#[test]
fn sharing_an_ellipsoid_is_not_sharing_a_datum() {
    let is_near = |datum: &str| {
        Crs::from_wkt(&Crs::wgs84().wkt().replace("D_WGS_1984", datum)).unwrap().is_near_wgs84()
    };
    for datum in [
        "D_GGRS_1987",
        "D_Israel",
        "Israel_1993",
        "D_NGN",
        "Vietnam_2000",
        "IG05_12_Intermediate_Datum",
    ] {
        assert!(!is_near(datum), "{datum}");
    }
    assert!(["D_ETRS_1989", "Israeli_Geodetic_Datum_2005"].into_iter().all(is_near));
}
