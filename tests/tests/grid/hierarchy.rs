use fastrand::Rng;
use waypost::grid::{Costmap, Layout, MAX_SIDE, MapError, Radius};
use waypost::plan::{Hierarchy, Live, Unsupported, Where};
use waypost::{Budget, Cell, Diagonal, Error, Grid, Map, PlannerIn, Query, grid};
use waypost_std::{ErrorKind, Scenario, build_hierarchy, build_hierarchy_with_progress, generate};
use waypost_tests::oracle::World;
use waypost_tests::trial::{all_pairs, play_hierarchy};
use waypost_tests::{assert_at_least, data, movingai};

/// The cost in ticks, found in the workspace and the work that the table promises.
fn cost(map: &dyn Map, table: Hierarchy<&[u32]>, query: Query) -> Result<u64, Error> {
    let mut words = vec![0xDEAD_BEEF; table.workspace_words().min(1 << 16)];
    let mut planner = PlannerIn::with_workspace(&mut words[..]);
    let search = planner.begin(map, table, query)?;
    assert!(!planner.step(map, &search, Budget(table.most_work()))?.is_pending());
    Ok(planner.path()?.cost().ticks())
}

/// Blocks, and slanted walls whose steps are all corners.
fn furnished(rng: &mut Rng, width: u16, height: u16) -> World {
    let mut world = World::open(width, height);
    for _ in 0..rng.u8(1..9) {
        let (origin, slope, thickness) = (world.any_cell(rng), rng.i32(-2..=2), rng.i32(1..4));
        let offsets =
            (0..rng.i32(1..9)).flat_map(|x| (0..thickness).map(move |y| (x, y + x * slope / 2)));
        let cells: Vec<_> = offsets.filter_map(|offset| world.shifted(origin, offset)).collect();
        cells.into_iter().for_each(|cell| world.set(cell, 0));
    }
    world
}

fn check_all_pairs(seeds: std::ops::Range<u64>) {
    assert!(!seeds.is_empty());
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let (width, height) = [(14, 12), (66, 3), (4, 34), (9, 9)][seed as usize % 4];
        let world = match seed % 5 {
            0 | 1 => World::of(&generate::noise(width, height, rng.f64() * 0.4, seed)),
            2 => World::of(&generate::maze(width, height, seed)),
            _ => furnished(rng, width, height),
        };
        let table = build_hierarchy(&world.grid()).unwrap();
        let (words, work) = all_pairs(&world, table.view());
        assert!(words <= table.view().workspace_words());
        assert!((1..=table.view().most_work()).contains(&work), "seed {seed}");
    }
}

#[test]
fn every_pair_is_optimal_within_both_bounds() {
    check_all_pairs(0..20);
}

#[test]
#[ignore = "slow"]
fn soak() {
    let queries: u64 = std::env::var("WAYPOST_SOAK").map_or(10_000, |count| count.parse().unwrap());
    check_all_pairs(20..20 + queries / 200);
}

#[test]
fn lists_limits_and_loose_ends_agree_with_plain_dijkstra_whole_sliced_and_short_of_memory() {
    for mut rng in (0..60).map(Rng::with_seed) {
        let world = match rng.u8(..3) {
            0 => World::of(&generate::noise(rng.u16(1..24), rng.u16(1..24), rng.f64() * 0.4, 1)),
            _ => {
                let (width, height) = (rng.u16(1..100), rng.u16(1..70));
                furnished(&mut rng, width, height)
            }
        };
        let table = build_hierarchy(&world.grid()).unwrap();
        assert_eq!(
            (0..25).map(|_| play_hierarchy(&world, table.view(), &mut rng)).sum::<usize>(),
            25
        );
    }
}

#[test]
fn word_boundaries_the_longest_side_and_a_serpentine() {
    for long in (30..=34).chain(59..=66).chain([MAX_SIDE]) {
        for (width, height) in [(long, 3), (3, long)] {
            let mut world = World::open(width, height);
            [(1, 1), (width - 2, height - 2)]
                .into_iter()
                .for_each(|wall| world.set(wall.into(), 0));
            let (map, ends) = (
                world.grid(),
                [Cell::new(width / long, height / long), Cell::new(width - 1, height - 1)],
            );
            let (table, best) = (
                build_hierarchy(&map).unwrap(),
                world.distance(ends[0], ends[1], Diagonal::Strict),
            );
            for query in [Query::new(ends[0], ends[1]), Query::new(ends[1], ends[0])] {
                assert_eq!(cost(&map, table.view(), query), Ok(best.unwrap().ticks()));
            }
        }
    }
    let mut world = World::open(70, 201);
    for Cell { x, y } in world.cells().filter(|cell| cell.y % 2 == 1) {
        world.set(Cell::new(x, y), (x == if y % 4 == 1 { 69 } else { 0 }).into());
    }
    let (map, query) = (world.grid(), Query::new((0, 0), (69, 200)));
    assert_eq!(
        cost(&map, build_hierarchy(&map).unwrap().view(), query),
        Ok((101 * 69 + 200) * 2378)
    );
}

#[test]
fn maps_with_no_corner_or_no_cell() {
    let table = |map: &dyn Map| build_hierarchy(map).unwrap();
    let stay = Query::new((0, 0), (0, 0));
    assert_eq!(cost(&grid!(0, 0), table(&grid!(0, 0)).view(), stay), Err(Error::StartOffMap));
    assert_eq!(cost(&grid!(1, 1), table(&grid!(1, 1)).view(), stay), Ok(0));
    let pinch = grid!(".#\n#.");
    assert_eq!(
        cost(&pinch, table(&pinch).view(), Query::new((0, 0), (1, 1))),
        Err(Error::Unreachable)
    );
    assert_eq!(
        cost(&pinch, table(&pinch).view(), Query::new((0, 0), (1, 0))),
        Err(Error::GoalBlocked)
    );
}

#[test]
fn a_step_keeps_to_its_budget_in_a_wide_hall() {
    let mut world = World::open(3000, 40);
    (1..40).for_each(|y| world.set(Cell::new(1500, y), 0));
    let (map, mut planner) = (world.grid(), crate::roomy_planner());
    let table = build_hierarchy(&map).unwrap();
    let search =
        planner.begin(&map as &dyn Map, table.view(), Query::new((1499, 39), (1501, 38))).unwrap();
    let mut before = 0;
    while planner.step(&map as &dyn Map, &search, Budget(1)).unwrap().is_pending() {
        assert!((1..=8).contains(&(planner.stats().work - before)));
        before = planner.stats().work;
    }
    assert!(before > 3000);
}

#[test]
fn another_map_an_edit_and_what_it_cannot_do_are_named() {
    let mut map = generate::rooms(20, 20, 5, 1);
    let (table, query) = (build_hierarchy(&map).unwrap(), Query::new((0, 0), (19, 19)));
    let (table, best) = (table.view(), cost(&map, table.view(), query).unwrap());
    let refusal = |cause: Unsupported| Err(Error::Unsupported(cause));
    assert_eq!(cost(&generate::rooms(20, 20, 5, 2), table, query), Err(Error::MapChanged));
    assert_eq!(cost(&[[true; 20]; 20], table, query), refusal(Unsupported::Unpacked));
    assert_eq!(cost(&[[2u8; 20]; 20], table, query), refusal(Unsupported::Weights));
    assert_eq!(cost(&map, table, query.partial(true)), refusal(Unsupported::Partial));
    assert_eq!(cost(&map, table, query.diagonal(Diagonal::Loose)), refusal(Unsupported::Diagonal));
    let mut planner = crate::roomy_planner();
    let anywhere = planner.begin(&map, table, Query::between(Cell::new(0, 0), Where(|_| true)));
    assert_eq!(anywhere.err(), Some(Unsupported::Predicate.into()));
    for is_free in [false, true] {
        map.set_free((1, 18), is_free).unwrap();
        assert_eq!(
            cost(&map, table, query),
            if is_free { Ok(best) } else { Err(Error::MapChanged) }
        );
    }

    let search = planner.begin(&map, Live(table), query).unwrap();
    assert!(planner.step(&map, &search, Budget(9)).unwrap().is_pending());
    [(0, 1), (1, 0)].into_iter().for_each(|cell| map.set_free(cell, false).unwrap());
    assert_eq!(planner.step(&map, &search, Budget::MAX), Err(Error::MapChanged));
}

#[test]
fn a_costmap_with_a_radius_has_its_own_table() {
    let layout = Layout::new(30, 30).radius(Radius::cells(1));
    let mut map = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    map.reset_from(layout, &generate::noise(30, 30, 0.02, 3)).unwrap();
    let (world, table) = (World::of(&map), build_hierarchy(&map).unwrap());
    let [start, goal] = [1, 2].map(|seed| generate::free_cell(&map, seed).unwrap());
    let best = world.distance(start, goal, Diagonal::Strict).unwrap();
    assert_eq!(cost(&map, table.view(), Query::new(start, goal)), Ok(best.ticks()));
}

#[test]
fn damage_to_any_word_is_named_and_no_table_can_hang_a_search() {
    let map = generate::rooms(14, 14, 4, 1);
    let table = build_hierarchy(&map).unwrap();
    let ((header, words), mut rng) = (table.to_baked(), Rng::with_seed(1));
    assert_eq!(Hierarchy::from_baked(header, words).unwrap().verify(), Ok(()));
    assert_eq!(Hierarchy::from_baked(header, &words[1..]).err(), Some(MapError::Damaged));
    assert_eq!(Hierarchy::from_baked(map.to_baked().0, words).err(), Some(MapError::BakedFormat));
    let mut named = 0;
    for place in (0..4 + words.len()).cycle().take(3000) {
        let mut all = [&header[..], words].concat();
        all[place] ^= 1 << rng.u8(..32);
        let (header, words) = all.split_first_chunk().unwrap();
        let error = Hierarchy::from_baked(*header, words).err();
        // The first word holds the kind and the version.
        let is_another_format = place == 0 && error == Some(MapError::BakedFormat);
        assert!(is_another_format || error == Some(MapError::Damaged), "word {place}: {error:?}");

        // With a checksum made to match, the search itself must still end.
        let Ok(forged) = Hierarchy::__new(&map, words) else { continue };
        let mut workspace = [0; 999];
        let mut planner = PlannerIn::with_workspace(&mut workspace[..]);
        let search = planner.begin(&map as &dyn Map, forged, Query::new((0, 0), (13, 13))).unwrap();
        let ending = planner.step(&map as &dyn Map, &search, Budget(100_000));
        assert!(!ending.is_ok_and(|progress| progress.is_pending()), "word {place}");
        named += usize::from(ending == Err(Error::Damaged));
    }
    assert!(named > 30, "{named}");
}

#[test]
fn maps_that_do_not_suit_are_refused_with_advice() {
    let error = build_hierarchy(&generate::noise(600, 600, 0.1, 1)).unwrap_err();
    assert_eq!((error.kind(), error.to_string().contains("auto")), (ErrorKind::TooLarge, true));
    let error = build_hierarchy(&generate::wall_maze(4, 4, 1)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Search(Unsupported::EdgeWalls.into()));
}

#[test]
fn progress_rises_to_the_whole() {
    let mut shares = Vec::new();
    build_hierarchy_with_progress(&generate::rooms(40, 40, 6, 1), |it| shares.push(it)).unwrap();
    assert!(shares.len() > 50 && shares.is_sorted() && shares.last() == Some(&1.0));
}

/// With `WAYPOST_ALL_ROWS` set, it takes every map. Build that with `--release`.
#[test]
#[ignore = "needs WAYPOST_DATA"]
fn scenarios_have_their_published_lengths_within_the_bounds() {
    let mut compared = 0;
    let files =
        std::fs::read_dir(data("movingai")).unwrap().map(|entry| entry.unwrap().file_name());
    let mut checked = 0;
    for name in files.filter_map(|file| Some(file.to_str()?.strip_suffix(".map")?.to_owned())) {
        let (map, rows): (Grid<Vec<u32>>, Vec<Scenario>) = movingai(&name);
        let is_large = usize::from(map.width()) * usize::from(map.height()) > 60_000;
        if is_large && name != "brc202d" && std::env::var_os("WAYPOST_ALL_ROWS").is_none() {
            continue;
        }
        let table = match build_hierarchy(&map) {
            Ok(table) => table,
            Err(error) if name == "random512-10-0" && error.kind() == ErrorKind::TooLarge => {
                continue;
            }
            Err(error) => panic!("{name}: {error}"),
        };
        let bytes = (table.table_bytes(), 4 * table.view().workspace_words());
        match &*name {
            "den312d" => assert!(bytes.0 <= 8000 && bytes.1 <= 2000, "{bytes:?}"),
            "brc202d" => assert!(bytes.0 <= 96_000 && bytes.1 <= 8000, "{bytes:?}"),
            _ => {}
        }
        for row in rows.iter().filter(|row| map.is_free(row.start)) {
            let ticks = cost(&map, table.view(), Query::new(row.start, row.goal)).unwrap();
            assert!(row.accepts(waypost::Cost::from_ticks(ticks).to_f64()), "{name} {row:?}");
            compared += 1;
        }
        checked += 1;
    }
    assert!(checked >= 14, "{checked}");
    assert_at_least(compared, 10_865, "published rows");
}
