use crate::{assert_refusals, parse, refusal, savings};
use waypost::{Cell, Diagonal, Direction, Map};
use waypost_std::{Format, generate};

const DRAWN: &str = "\
o---o---o---o
|     G |   |
o   o---o   o
| S         |
o---o---o---o
";

const LISTED: &str = "\
0 0 0 0 1 1
0 1 1 0 0 1
1 0 1 0 1 0
1 1 1 1 1 0
2 0 0 1 1 0
2 1 1 1 0 1
";

#[test]
fn drawn_and_listed_mazes_agree() {
    let drawn = parse(DRAWN);
    assert_eq!((drawn.starts(), drawn.goals()), (&[Cell::new(0, 1)][..], &[Cell::new(1, 0)][..]));
    assert_eq!(drawn.native_cell((0, 1)), Cell::new(0, 0));
    assert_eq!(drawn.diagonal(), Diagonal::Never);
    assert!(drawn.is_walled(Cell::new(1, 0), Direction::East));
    assert!(!drawn.is_walled(Cell::new(0, 0), Direction::South));
    let others = [
        DRAWN.replace('o', "+"),
        DRAWN.to_lowercase(),
        "+--+--+--+\n|   G|  |\n+  +--+  +\n|S       |\n+--+--+--+".replace("   G|", "    G|"),
        format!("x;y;N;E;S;W\n{}", LISTED.replace(' ', ";")),
    ];
    for file in [savings(DRAWN), savings(LISTED), others.map(Vec::from).into()].concat() {
        assert_eq!(parse(file).maze().unwrap(), drawn.maze().unwrap());
    }
}

/// A maze of 16×16 as a `.maz` file.
pub fn binary(maze: &impl Map) -> Vec<u8> {
    let walls = |cell| {
        let bit = |(bit, side)| u8::from(maze.is_walled(cell, side)) << bit;
        Direction::STRAIGHT.into_iter().enumerate().map(bit).sum::<u8>()
    };
    (0..256).map(|i| walls(Cell::new(i / 16, 15 - i % 16))).collect()
}

#[test]
fn a_binary_maze_runs_up_its_columns() {
    let maze = generate::wall_maze(16, 16, 3);
    let mut bytes = binary(&maze);
    let map = parse(&bytes);
    assert_eq!((map.format(), map.maze()), (Format::MazeBinary, Some(&maze)));
    assert_eq!(map.starts(), [Cell::new(0, 15)]);
    assert_eq!(map.goals(), [(7, 7), (8, 7), (7, 8), (8, 8)].map(Cell::from));
    bytes[0] ^= 1;
    assert!(refusal(bytes).starts_with("byte 1: cell 0,1 and its neighbour to the south"));
}

#[test]
fn a_broken_maze_names_its_line() {
    assert_refusals(&[
        (&DRAWN.replace("o   o---o", "o   o- -o"), "line 3: column 7: expected a whole wall"),
        (&DRAWN.replace("G |", "G| "), "line 2: column 8: expected S, G or a space"),
        (DRAWN.trim_end().trim_end_matches(['o', '-']), "line 4: the maze does not end"),
        (&LISTED.replace("2 0 0 1 1 0\n", ""), "line 5: the file ends without cell 2,0"),
        (&LISTED.replace("2 0 0 1", "2 0 1 1"), "line 6: cell 2,1 and its neighbour"),
    ]);
}
