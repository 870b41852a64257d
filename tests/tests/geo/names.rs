use crate::{assert_refused, zone};
use waypost_std::geo::{Crs, Layer, WktNames};
use waypost_tests::command::Scratch;

#[test]
fn names_are_defined_listed_used_and_removed() {
    let mut names = WktNames::new();
    names.define("zone", &zone(9.0, 1.0).replace(Crs::wgs84().wkt(), "$_base84")).unwrap();
    names.define("_base84", Crs::wgs84().wkt()).unwrap();
    names.define("gate", "1 2").unwrap();
    assert!(names.iter().map(|(name, _)| name).eq(["_base84", "gate", "zone"]));
    assert_eq!(names.expand("\"$gate\",$gate # $5\n$gate").unwrap(), "\"$gate\",1 2 # $5\n1 2");

    let scratch = Scratch::default();
    scratch.file("a.prj", "$zone");
    let layer = Layer::load_with(scratch.file("a.wkt", "POINT($gate)"), &names).unwrap();
    assert_eq!((layer.crs().unwrap().wkt(), &*layer.to_wkt()), (&*zone(9.0, 1.0), "POINT(1 2)\n"));

    assert_eq!((names.remove("_base84").is_some(), names.remove("_base84")), (true, None));
    assert_refused(names.expand("$zone"), "\"_base84\" is not defined");
}

#[test]
fn bad_names_and_cycles_change_nothing() {
    let mut names = WktNames::new();
    names.define("a", "$b").unwrap();
    names.define("b", "1").unwrap();
    let before = names.clone();
    for name in ["", "1a", "a b", "$a", "a-b"] {
        assert_refused(names.define(name, "1"), "is not a name");
    }
    assert_refused(names.define("b", "$a"), "cycle: b -> a -> b");
    assert_refused(names.define("c", "$c"), "cycle: c -> c");
    assert_eq!(names, before);
}

#[test]
fn runaway_expansions_are_refused_in_whichever_order_they_are_defined() {
    for (copies, levels) in [(100, 6), (1, 40)] {
        let text = |level| format!("$n{}", level + 1).repeat(copies);
        let mut names = WktNames::new();
        let mut upwards = (0..levels).rev();
        assert_refused(
            upwards.try_for_each(|it| names.define(&format!("n{it}"), &text(it))),
            "over",
        );

        let mut names = WktNames::new();
        (0..levels).for_each(|it| names.define(&format!("n{it}"), &text(it)).unwrap());
        names.define(&format!("n{levels}"), "").unwrap();
        assert_refused(names.expand("$n0"), "the expansion of \"n0\" is over");
    }
}
