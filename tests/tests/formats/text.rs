use crate::{assert_refusals, parse, savings, walls, weights};
use waypost::{Cell, Map};
use waypost_std::{ErrorKind, Format, Loader, Scenario, Wall};

const MOVING_AI: &str = "type octile\nheight 2\nwidth 4\nmap\n.GS@\nOTW.\n";

#[test]
fn moving_ai_letters_are_terrain_not_marks() {
    let others = [
        MOVING_AI.to_uppercase(),
        MOVING_AI.replace(' ', "\t"),
        MOVING_AI.replace('\n', ";;\n"),
        MOVING_AI.replace("height 2\nwidth 4", "width 4\nheight 2"),
        format!("Map of the cellar\n{MOVING_AI}"),
    ];
    for file in savings(MOVING_AI).into_iter().chain(others.map(Vec::from)) {
        let map = parse(file);
        assert_eq!((map.format(), &*walls(&map)), (Format::MovingAi, "...#/###."));
        assert!(map.starts().is_empty() && map.goals().is_empty());
    }
}

#[test]
fn a_broken_moving_ai_map_names_its_line() {
    assert_refusals(&[
        (&MOVING_AI.replace("OTW.", "OTW"), "line 6: this row has 3 cells"),
        (&MOVING_AI.replace("OTW.", "O?W."), "line 6: column 2: '?'"),
        (&MOVING_AI.replace("OTW.\n", ""), "line 5: the map ends after 1 of 2 rows"),
        (&format!("{MOVING_AI}....\n"), "line 7: the header says 2 rows"),
        (&MOVING_AI.replace("octile", "hex"), "line 1: the type is \"hex\""),
        (&MOVING_AI.replace('2', "-2"), "line 2: height: \"-2\""),
        (&MOVING_AI.replace('4', "4000000000"), "line 3: a map of 4000000000 x 2 is above"),
        ("type octile\nheight 16000\nwidth 16000\nmap\n", "line 3: a map of 16000 x 16000"),
        ("", "the file is empty"),
        ("version 1\n0 a.map 8 8 1 1 2 2 1.4", "line 1: this is a scenario file"),
    ]);
}

#[test]
fn art_has_marks_however_it_is_spaced() {
    let others = [
        "  S.#\n  #.G",
        "S . #\n# . G",
        "S,.,#\n#,.,G",
        "s*X\n@*g",
        "\"S.#\";\n\"#.G\";",
        "# The cellar\nS.#\n#.G",
    ];
    for file in savings("S.#\n#.G\n").into_iter().chain(others.map(Vec::from)) {
        let map = parse(file);
        assert_eq!((map.format(), &*walls(&map)), (Format::Ascii, "..#/#.."));
        assert_eq!((map.starts(), map.goals()), (&[Cell::new(0, 0)][..], &[Cell::new(2, 1)][..]));
    }
    assert_eq!(weights(&parse("S.9\n#2G")), [[1.0, 1.0, 9.0], [0.0, 2.0, 1.0]]);
    assert_eq!(walls(&parse("####\n#S #\n# G")), "####/#..#/#...");
    assert_eq!(walls(&parse("S\n#\nG")), "./#/.");
    assert_refusals(&[
        ("S.#\n..", "line 2: this row has 2 cells"),
        ("S?.\n..G", "line 1: column 2: '?'"),
        ("SZ.\n..G", "line 1: column 2: 'Z'"),
    ]);
}

#[test]
fn a_matrix_reads_the_same_from_any_program() {
    let others = [
        "131\t2.5\t0\n7\t1200\t-1",
        "131;2,5;#\n7;1.200;-1;",
        " 1.31e+02  2.5e0  0\n 7  1200  inf",
        "\"131\",\"2.5\",\"0\"\n\"7\",\"1,200\",\"0\"",
        "Costs 2026\n\na,b,c\n131,2.5,0\n,,\n7,1200,0",
        "# made by hand\n131 2,5 0\n# the second row\n7 1200 0",
        ",0,1,2\n0,131,2.5,0\n1,7,1200,0",
        "row,c1,c2,c3\n1,131,2.5,0\n2,7,1200,0",
        ",A,B,C\nnorth,131,2.5,0\nsouth,7,1200,0",
        ",131,2.5,0\n,7,1200,0",
        "3 2\n131 2.5 0\n7 1200 0",
        "[[131, 2.5, 0], [7, 1200, 0]]",
        "[[131 2.5 0]\n [7 1200 0]]",
        "[\n [\n  131,\n  2.5,\n  0\n ],\n [\n  7,\n  1200,\n  0\n ]\n]",
    ];
    for file in savings("131,2.5,0\n7,1200,0\n").into_iter().chain(others.map(Vec::from)) {
        let map = parse(&file);
        let text = String::from_utf8_lossy(&file);
        assert_eq!(weights(&map), [[131.0, 2.5, 0.0], [7.0, 1200.0, 0.0]], "{text}");
        assert_eq!((map.weight_scale(), map.weight(Cell::new(1, 0))), (10.0, 25));
    }
}

#[test]
fn a_slip_in_a_matrix_is_never_taken_for_a_header() {
    assert_refusals(&[
        ("13l,2,3\n4,5,6\n7,8,9", "line 1: column 1: \"13l\" is not a number"),
        ("#N/A,2,3\n4,5,6\n7,8,9", "line 1: column 1: \"#N/A\""),
        ("#,oops,3\n4,5,6\n7,8,9", "line 1: column 2: \"oops\""),
        ("1,2,3\n4,,6", "line 2: column 2: a number is missing"),
        ("1,2,3\n4,NaN,6", "line 2: column 2: NaN"),
        ("1,2,3\n4,5", "line 2: this row has 2 cells"),
        ("5,9\n4,5,6\n7,8,9", "line 2: this row has 3 cells"),
        ("2;1.234\n4;5", "line 1: column 2: \"1.234\" may mean"),
        ("0,1,2,3\n4,5,6,7", "line 1: this row may be column numbers"),
        ("Dear reader,\nhello", "line 1: this is not a map"),
    ]);
    assert_eq!(weights(&parse("x\ty\n2\t3")), [[2.0, 3.0]]);
    assert_eq!(weights(&parse("1 ,2\n3 ,4")), [[1.0, 2.0], [3.0, 4.0]]);
    let height =
        |rows| Loader::new().header_rows(rows).parse(b"0,1,2,3\n4,5,6,7").unwrap().height();
    assert_eq!((height(0), height(1)), (2, 1));
}

#[test]
fn zeros_and_ones_need_to_be_told_which_is_a_wall() {
    for text in ["0,1,1\n0,0,1", "011\n001", "0.0 1.0 1.0\n0.0 0.0 1.0"] {
        let read = |wall| walls(&Loader::new().wall(wall).parse(text.as_bytes()).unwrap());
        assert_eq!((&*read(Wall::Zero), &*read(Wall::One)), ("#../##.", ".##/..#"));
        assert_eq!(Loader::new().parse(text.as_bytes()).unwrap_err().kind(), ErrorKind::Ambiguous);
    }
    let like_a_maze_list = b"0 0 0 0 1 1\n1 0 0 0 1 1\n0 1 0 0 0 1\n1 1 1 1 1 1";
    assert_eq!(Loader::new().wall(Wall::One).parse(like_a_maze_list).unwrap().width(), 6);
    assert_eq!(walls(&Loader::new().wall(Wall::One).parse(b"S,1\n0,G").unwrap()), ".#/..");
}

#[test]
fn weights_take_the_smallest_type_and_keep_their_ratios() {
    assert!(parse("1,#\n1,1").grid().is_some());
    assert!(parse("1,255\n1,1").weights8().is_some());
    assert!(parse("1,256\n1,1").weights16().is_some());
    assert_eq!(parse("100000,300000\n0,200000").weights8().unwrap().cells(), [1, 3, 0, 2]);

    let rounded = parse("0.333333333333333,1\n1,0.1234567890123");
    assert_eq!(rounded.weights16().unwrap().cells(), [21845, 65535, 65535, 8091]);
    assert_eq!(rounded.native_weight(Cell::new(1, 1)), 0.1234567890123);
    assert!(rounded.notes()[0].contains("rounds weights"));
    assert_refusals(&[("1,2\n3,1e9", "weights from 1.0 to 1000000000.0 do not fit")]);
}

#[test]
fn scenarios_read_the_same_from_any_program() {
    let clean = "version 1\n0\tmaps/a.map\t8\t9\t1\t2\t3\t4\t2.82843\n";
    let others = [
        clean.replace('\t', " ").replace("a.map", "my map.map"),
        clean.replace('\t', ";").replace("2.8", "2,8"),
        clean.replace('\t', ",").replace("version 1", "bucket,map,w,h,sx,sy,gx,gy,length"),
    ];
    for file in savings(clean).into_iter().chain(others.map(Vec::from)) {
        let [row] = Scenario::parse_all(&file).unwrap()[..] else { panic!("{file:?}") };
        assert_eq!((row.width, row.height, row.length), (8, 9, 2.82843));
        assert_eq!((row.start, row.goal), (Cell::new(1, 2), Cell::new(3, 4)));
    }
    for (from, to, message) in [
        ("\t3\t", "\t8\t", "line 2: goal x is 8, not below 8"),
        ("\t2.82843", "", "line 2: expected 9 values"),
        ("\t2.82843", "\t2.8\t1", "line 2: there are more values"),
        ("\t1\t", "\t1.5\t", "line 2: start x: \"1.5\""),
    ] {
        let error = Scenario::parse_all(clean.replace(from, to).as_bytes()).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
    }
}
