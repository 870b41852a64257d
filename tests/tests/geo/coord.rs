use serde_json::json;
use waypost_tests::waypost;

#[test]
fn coord_writes_every_format() {
    let cases = [
        ("dd", "-0.5000000, -151.2575000"),
        ("ddm", "0°30.00000'S, 151°15.45000'W"),
        ("DMS", r#"0°30'00.000"S, 151°15'27.000"W"#),
        ("wkt", "POINT (-151.2575 -0.5)"),
    ];
    let formats = waypost!("coord", "1,2", "--format", "?").choices();
    assert_eq!(formats, cases.map(|(format, _)| format.to_lowercase()));
    for (format, text) in cases {
        let expected = json!({ "lat": -0.5, "lon": -151.2575, "text": text });
        assert_eq!(
            waypost!("coord", "-0.5,-151.2575", "--format", format, "--json").json(0),
            expected
        );
        assert_eq!(waypost!("coord", "--json", "--format", format, text).json(0), expected);
    }
}

#[test]
fn coord_takes_unquoted_words_and_a_style() {
    let run = waypost!("coord", "-0.5", "-2", "--letters", "--precision", "1", "--separator", ";");
    assert_eq!(run.stdout, "0.5°S;2.0°W\n");
    let run =
        waypost!("coord", "2", "W", "0", "30", "S", "--signs", "--format=ddm", "--precision=0");
    assert_eq!(run.stdout, "-0°30', -2°00'\n");
}

#[test]
fn coord_names_what_is_wrong() {
    waypost!("coord", "151.2,-33.8").assert_refused(&["151.2,-33.8", "latitude", "first"]);
    waypost!("coord", "48°12′ö").assert_refused(&["unexpected \"ö\""]);
    waypost!("coord", "1,2", "--precision", "13").assert_refused(&["--precision"]);
}
