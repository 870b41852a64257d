//! Arrays pasted from programs, and files that are no maps.

use crate::{assert_refusals, parse, refusal, walls, weights};
use waypost_std::{Format, Loader, Wall};

#[test]
fn an_array_reads_the_same_in_every_language() {
    for code in [
        "#include <stdint.h>\n/* the hall */\nstatic const uint8_t hall[2][3] = {\n  {0, 1, 0}, // top\n  {0x00, 0U, 1},\n};",
        "int hall[2][3] = {0,1,0,0,0,1};",
        "int hall[] = {\n 0,1,0,\n 0,0,1\n};",
        "{{0,1,0},{0,0,1}}",
        "pub const HALL: &'static [[u8; 3]; 2] = &[[0u8, 1, 0], [0, 0, 1]];",
        "let hall = vec![vec![false, true, false], vec![false, false, true]];",
        "import numpy as np\n# the hall\nhall = np.array([[0., 1., 0.],\n  [0., 0., 1.]], dtype=np.uint8)",
        "hall = (\n (0, 1, 0),\n (0, 0, 1),\n)",
        "array([[0, 1, 0],\n [0, 0, 1]])",
        "export const hall: number[][] = [\n  [0, 1, 0],\n  [0, 0, 1],\n];",
        "int[][] hall = new int[][] {{0, 1, 0}, {0, 0, 1}};",
        "[[false,true,false],[false,false,true]]",
        "hall = ['.#.',\n '..#']",
        "char hall[2][4] = {\".#.\", \"..#\"};",
        "const hall = [['.', '#', '.'], ['.', '.', '#']]",
    ] {
        let map = Loader::new()
            .wall(Wall::One)
            .parse(code.as_bytes())
            .unwrap_or_else(|error| panic!("{code}: {error}"));
        assert_eq!((&*walls(&map), map.format()), (".#./..#", Format::Array), "{code}");
    }
    assert_eq!(
        weights(&parse("costs = [[1.5, math.inf], [2, 1_000]]")),
        [[1.5, 0.0], [2.0, 1000.0]]
    );
    assert!(parse("a = [[1, 2]]\nb = [[3, 4]]").notes()[0].contains("line 2"));
}

#[test]
fn an_array_that_is_not_written_out_is_refused() {
    assert_refusals(&[
        ("int a[3][2] = {{1,2},{3,4}};", "line 1: the array is declared as 3 rows of 2"),
        ("a = [[1,2],\n[3]]", "line 2: this row has 1 cells"),
        ("a = [[1,2],\n[3,WALL]]", "line 2: \"WALL\" is not a number"),
        ("let a = [[2; 3]; 2];", "line 1: write each cell's value out"),
        ("a = [[[1,2],[3,4]],[[5,6],[7,8]]]", "line 1: the array has more than two"),
        ("a = [[1,2],[3,4]", "line 1: the array is cut short"),
        ("a = [[0,1],[1,0]]", "a matrix of only 0 and 1"),
    ]);
}

#[test]
fn a_foreign_file_is_named() {
    for (bytes, name) in [
        (&b"PK\x03\x04\x14\0"[..], "ZIP"),
        (b"II*\0\x08\0", "TIFF"),
        (b"\x93NUMPY\x01\0", "NumPy"),
        (b"<?xml version='1.0'?>\n<!-- a -->\n<osm version='0.6'/>", "OpenStreetMap"),
        (b"<!DOCTYPE html>\n<html>", "web page"),
        (b"{ \"type\": \"Topology\", \"objects\": {} }", "TopoJSON"),
        (b"digraph G {\n a -> b\n}", "Graphviz"),
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        (b"{\"grid\": 3}", "nor is it LDtk or GeoJSON"),
    ] {
        assert!(refusal(bytes).contains(name), "{}", refusal(bytes));
    }
}
