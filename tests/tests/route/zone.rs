use waypost::route::{RouteError, Station, Zone, Zones};
use waypost_tests::assert_at_least;

/// Whole metres, so that edges often coincide and the oracle can list a zone's stations.
fn any_zone(rng: &mut fastrand::Rng) -> Zone {
    let mut range = |starts: u8| {
        let start = rng.u8(..starts);
        f64::from(start)..=f64::from(start + rng.u8(..4))
    };
    Zone::new(range(12), range(4)).unwrap()
}

fn stations(zone: &Zone) -> Vec<Station> {
    let whole = |(start, end): (f64, f64)| (start as u8..=end as u8).map(f64::from);
    let row = |along| whole(zone.offset().into_inner()).map(move |it| Station::new(along, it));
    whole(zone.along().into_inner()).flat_map(row).collect()
}

#[test]
fn a_zone_behaves_as_the_set_of_its_stations() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..3000 {
        let (zone, other) = (any_zone(&mut rng), any_zone(&mut rng));
        let (all, probe) = (stations(&zone), stations(&other)[0]);
        let gap = |it: &Station| (it.along - probe.along).hypot(it.offset - probe.offset);
        let closest = all.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap();
        assert_eq!(zone.contains(probe), all.contains(&probe));
        assert_eq!(zone.intersects(&other), stations(&other).iter().any(|it| all.contains(it)));
        assert_eq!(zone.closest(probe), *closest);
        assert!((zone.distance_to(probe) - gap(closest)).abs() < 1e-12);
        let moved: Vec<_> =
            all.iter().map(|it| Station::new(it.along + 3.0, it.offset + 1.0)).collect();
        assert_eq!(stations(&zone.translated(3.0, 1.0).unwrap()), moved);
    }
}

#[test]
fn sorted_zones_answer_as_a_linear_scan_does() {
    let mut overlaps = 0;
    let mut overflows = 0;
    let ends = |entry: &(Zone, u32)| entry.0.along().into_inner();
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..200 {
        let (mut zones, mut list) = (Zones::<u32, 5>::new(), Vec::new());
        for value in 0..40 {
            let entry = (any_zone(&mut rng), value);
            let (start, end) = ends(&entry);
            let expected = if list.iter().any(|it| ends(it).0 < end && start < ends(it).1) {
                overlaps += 1;
                Err(RouteError::Overlap)
            } else if list.len() == 5 {
                overflows += 1;
                Err(RouteError::Full)
            } else {
                list.push(entry);
                Ok(())
            };
            list.sort_by(|a, b| ends(a).partial_cmp(&ends(b)).unwrap());
            assert_eq!(zones.insert(entry.0, value), expected);

            let along = f64::from(rng.i8(-2..32)) / 2.0;
            let station = Station::new(along, rng.u8(..6).into());
            let at = list.iter().rposition(|it| it.0.along().contains(&along));
            assert_eq!(zones.at(along), at.map(|index| &list[index]));
            assert_eq!(zones.before(along), list.iter().rfind(|it| ends(it).1 < along));
            assert_eq!(zones.after(along), list.iter().find(|it| ends(it).0 > along));
            assert_eq!(zones.containing(station), list.iter().rfind(|it| it.0.contains(station)));
            if rng.bool() {
                assert_eq!(zones.remove(along), at.map(|index| list.remove(index)));
            }
            assert_eq!(zones.as_slice(), list);
        }
    }
    assert_at_least(overlaps, 2200, "overlaps");
    assert_at_least(overflows, 2000, "zones that found no room");
}

#[test]
fn a_refused_edit_changes_nothing() {
    assert_eq!(Zone::new(5.0..=2.0, 0.0..=0.0), Err(RouteError::Reversed));
    assert_eq!(Zone::new(0.0..=1.0, f64::NAN..=0.0), Err(RouteError::NotFinite));

    let mut zones = Zones::<(), 2>::new();
    zones.insert(Zone::new(2.0..=5.0, -0.3..=0.3).unwrap(), ()).unwrap();
    zones.insert(Zone::new(6.0..=f64::MAX, -0.3..=0.3).unwrap(), ()).unwrap();
    assert_eq!(zones.translate(f64::MAX, 0.0), Err(RouteError::NotFinite));
    assert_eq!(zones.translate(-2.0, 0.0), Ok(()));
    assert_eq!(zones.as_slice()[0].0.along(), 0.0..=3.0);
    assert_eq!([zones.at(f64::NAN), zones.before(f64::NAN), zones.after(f64::NAN)], [None; 3]);
}
