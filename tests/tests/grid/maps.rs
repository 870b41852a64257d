use crate::worlds;
use waypost::grid::{Art, Edge, MAX_SIDE, MapError, grid_words, maze_words, moves, step_cost};
use waypost::plan::{AnyAlgorithm, AnyHeuristic};
use waypost::{Cell, Cost, Diagonal, Direction, Grid, Map, Maze, Weights, grid};
use waypost_tests::oracle::OFFSETS;

#[test]
fn every_kind_of_map_allows_the_oracles_steps() {
    for (world, rule, _) in worlds(100) {
        for map in world.maps() {
            for cell in world.cells() {
                let prices = Direction::ALL
                    .iter()
                    .map(|&way| step_cost(&*map, cell, way, rule).map(Cost::ticks));
                assert!(prices.eq(
                    OFFSETS.map(|offset| world.step(cell, offset, rule).map(|(_, price)| price))
                ));
            }
            assert_eq!(moves(&*map, Cell::new(world.width, 0), rule).len(), 0);
        }
    }
}

#[test]
fn a_revision_changes_with_every_edit_and_returns_when_it_is_undone() {
    for (world, _, mut rng) in worlds(100) {
        let (mut grid, mut weights, cell) =
            (world.grid(), world.weighted(), world.any_cell(&mut rng));
        let before = (grid.revision(), weights.revision());
        grid.set_free(cell, world.at(cell) == 0).unwrap();
        weights.set_weight(cell, !world.at(cell)).unwrap();
        assert!(grid.revision() != before.0 && weights.revision() != before.1);
        grid.set_free(cell, world.at(cell) != 0).unwrap();
        weights.set_weight(cell, world.at(cell)).unwrap();
        assert_eq!((grid.revision(), weights.revision()), before);
        assert_eq!(grid, world.grid());
    }
}

#[test]
fn art_in_a_const_is_the_map_that_edits_make() {
    const DRAWN: Grid = grid!("\r\n  S.#\r\n\r\n  @*G  \n");
    let mut edited = grid!(3, 2);
    [(2, 0), (0, 1)].into_iter().try_for_each(|cell| edited.set_free(cell, false)).unwrap();
    assert_eq!(DRAWN, edited.view());
    assert_eq!(Art::new("..\n..."), Err(MapError::RaggedRow { row: 1 }));
    assert_eq!(Art::new("..\n.x"), Err(MapError::UnknownSymbol(Cell::new(1, 1))));
    assert_eq!(Art::new(&".".repeat(70_000)), Err(MapError::TooLarge));
    assert_eq!(Art::new("..").unwrap().find(b'S'), None);
}

#[test]
fn bad_sizes_edits_and_baked_data_are_refused() {
    let needed = grid_words(8, 8);
    assert_eq!(Grid::new(8, 8, vec![0; needed - 1]), Err(MapError::StorageTooSmall { needed }));
    assert_eq!(Grid::new(MAX_SIDE + 1, 1, vec![0; 1 << 17]), Err(MapError::TooLarge));
    assert_eq!(Weights::new(2, 2, [1u8; 3]), Err(MapError::StorageTooSmall { needed: 4 }));
    let (mut grid, mut weights, off) =
        (grid!(2, 2), Weights::new(2, 2, [1u8; 4]).unwrap(), Cell::new(2, 0));
    assert_eq!(
        [grid.set_free(off, false), weights.set_weight(off, 0)],
        [Err(MapError::OffMap(off)); 2]
    );
    assert_eq!((grid, weights.cells(), weights.weight(off)), (grid!(2, 2), &[1; 4][..], 0));

    let (mut header, words) = grid.to_baked();
    assert_eq!(Grid::from_baked(header, words), Ok(grid.view()));
    assert!(matches!(Grid::from_baked(header, &words[1..]), Err(MapError::StorageTooSmall { .. })));
    assert_eq!(Maze::from_baked(header, words), Err(MapError::BakedFormat));
    header[0] += 1;
    assert_eq!(Grid::from_baked(header, words), Err(MapError::BakedFormat));
}

#[test]
fn unseen_edges_are_open_until_only_seen_ones_count() {
    let (mut maze, corner) = (Maze::new(2, 2, [0; maze_words(2, 2)]).unwrap(), Cell::new(0, 0));
    maze.set_edge((1, 0), Direction::West, Edge::Open).unwrap();
    assert!(moves(&maze, corner, Diagonal::Never).eq([Direction::East, Direction::South]));
    assert!(moves(&maze.seen_only(), corner, Diagonal::Never).eq([Direction::East]));
    assert_ne!(maze.revision(), maze.seen_only().revision());
    assert_eq!(maze.set_edge(corner, Direction::North, Edge::Wall), Ok(()));
    assert_eq!(maze.set_edge(corner, Direction::North, Edge::Open), Err(MapError::FixedEdge));
    assert_eq!(maze.set_edge(corner, Direction::SouthEast, Edge::Wall), Err(MapError::FixedEdge));
}

#[test]
fn choices_parse_from_their_names_in_any_case() {
    fn check<T: std::str::FromStr + std::fmt::Display + PartialEq>(all: &[T]) {
        assert!(all.len() > 1);
        for choice in all {
            for name in [choice.to_string(), choice.to_string().to_uppercase()] {
                assert!(name.parse().is_ok_and(|parsed: T| parsed == *choice), "{name}");
            }
        }
    }
    check(AnyAlgorithm::ALL);
    check(AnyHeuristic::ALL);
    check(Diagonal::ALL);
    check(Direction::ALL);
    check(waypost::geo::Notation::ALL);
    check(waypost_std::Format::ALL);
    assert_eq!(
        "diagonal".parse::<Diagonal>().unwrap_err().expected(),
        ["never", "strict", "loose", "always"]
    );
}

#[test]
fn directions_turn_and_lead_to_neighbours() {
    let centre = Cell::new(5, 5);
    for (&way, (dx, dy)) in Direction::ALL.iter().zip(OFFSETS) {
        let next = centre.neighbor(way).unwrap();
        assert_eq!((i32::from(next.x), i32::from(next.y)), (5 + dx, 5 + dy));
        assert_eq!(next.direction_to(centre), Some(way.opposite()));
        assert!((-3..=4).all(|turn| way.turn_to(way.turned(turn)) == turn));
    }
    assert_eq!(Cell::new(0, 0).neighbor(Direction::West), None);
    assert_eq!([centre, Cell::new(6, 7)].map(|cell| centre.direction_to(cell)), [None; 2]);
}

#[test]
fn a_grid_keeps_count_of_its_free_cells_and_corners() {
    for (world, ..) in worlds(100) {
        let is_free = |x: u16, y: u16| {
            world.shifted(Cell::new(x, y), (-1, -1)).is_some_and(|cell| world.at(cell) != 0)
        };
        let squares = (0..=world.height).flat_map(|y| {
            (0..=world.width).map(move |x| [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)])
        });
        let free: Vec<_> = squares
            .map(|square| square.into_iter().filter(|&(x, y)| is_free(x, y)).count())
            .collect();
        let with = |count| free.iter().filter(|&&it| it == count).count() as u32;
        let expected = [free.iter().sum::<usize>() as u32 / 4, with(3), with(1)];
        assert_eq!(world.grid().to_baked().1.last_chunk(), Some(&expected));
    }
}
