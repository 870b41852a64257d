use crate::{assert_refusals, parse, walls};
use waypost_std::{ErrorKind, Loader};

fn tmx(width: u16, height: u16, body: &str) -> String {
    format!(
        "<?xml version='1.0'?>\n<map orientation='orthogonal' width='{width}' height='{height}' \
         tilewidth='10' tileheight='10'>\n{body}\n</map>"
    )
}

fn layer(name: &str, ids: &str) -> String {
    format!("<layer name='{name}'><data encoding='csv'>{ids}</data></layer>")
}

#[test]
fn every_encoding_gives_the_same_layer() {
    let packed = [
        ("", "AAAAAAEAAAAAAAAAAgAAgAAAAAAAAAAA"),
        ("zlib", "eJxjYGBgYGSAACYGhgYokwEABMQAhA=="),
        ("gzip", "H4sIAAAAAAACA2NgYGBgZIAAJgaGBiiTAQC2b8hMGAAAAA=="),
        ("zstd", "KLUv/SAYwQAAAAAAAAEAAAAAAAAAAgAAgAAAAAAAAAAA"),
    ];
    let json =
        |layer: &str| format!(r#"{{"width":3,"height":2,"layers":[{{"name":"Walls",{layer}}}]}}"#);
    let mut files = vec![
        tmx(3, 2, &layer("Walls", "\n0,1,0,\n2147483650,0,0\n")),
        tmx(
            3,
            2,
            "<layer><data><tile/><tile gid='1'/><tile/><tile gid='2'/><tile/><tile/></data></layer>",
        ),
        json(r#""data":[0,1,0,2147483650,0,0]"#),
    ];
    for (how, text) in packed {
        let data = format!("<data encoding='base64' compression='{how}'>\n {text}\n</data>");
        files.push(tmx(3, 2, &format!("<layer name='Walls'>{data}</layer>")));
        files.push(json(&format!(r#""compression":"{how}","data":"{text}""#)));
    }
    for file in files {
        assert_eq!(walls(&parse(&file)), ".#./#..", "{file}");
    }
}

#[test]
fn layers_are_chosen_by_name_or_listed() {
    let (a, b) = (layer("Rocks", "1,0,0"), layer("Trees", "0,1,0"));
    let body = format!(
        "{}<group name='Things'>{a}<group name='Tall'>{b}</group></group>",
        layer("Floor", "1,1,1")
    );
    let file = tmx(3, 1, &body);
    let read = |loader: Loader| loader.parse(file.as_bytes()).map(|map| walls(&map));
    assert_eq!(read(Loader::new().layer("trees")).unwrap(), ".#.");
    assert_eq!(read(Loader::new().layer("Things")).unwrap(), "##.");
    assert_eq!(read(Loader::new().layer("Things/Rocks").layer("Tall")).unwrap(), "##.");
    let error = read(Loader::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Ambiguous);
    assert!(error.to_string().contains("\"Things/Tall/Trees\""));
    assert!(read(Loader::new().layer("Water")).unwrap_err().to_string().contains("\"Floor\""));

    let obvious = layer("Walls", "1,0") + &layer("Collision layer", "0,1");
    assert_eq!(walls(&parse(tmx(2, 1, &obvious))), ".#");
    assert_refusals(&[
        (&tmx(2, 1, &(layer("Walls", "1,0") + &layer("Obstacles", "0,1"))), "say where"),
        (&tmx(2, 1, &layer("Tile Layer 1", "1,2")), "say where"),
    ]);
}

#[test]
fn a_property_marks_tiles_whichever_way_they_are_flipped() {
    let tile = |id, name, value| {
        format!(
            "<tile id='{id}'><properties><property name='{name}' value='{value}'/></properties></tile>"
        )
    };
    let tiles = tile(0, "collides", "false") + &tile(1, "collides", "true") + &tile(2, "wet", "1");
    let tileset = format!("<tileset>{tiles}</tileset>");
    let file = tmx(
        4,
        1,
        &format!("<tileset firstgid='5' source='set.tsx'/>{}", layer("World", "5,6,3221225478,7")),
    );
    let read = |loader: Loader| loader.parse_with(file.as_bytes(), |_| Ok(tileset.clone().into()));
    assert_eq!(walls(&read(Loader::new()).unwrap()), ".##.");
    assert_eq!(walls(&read(Loader::new().property("wet")).unwrap()), "...#");
    assert!(read(Loader::new().property("dry")).unwrap_err().to_string().contains("\"wet\""));
    // The tileset is needed only for its properties.
    assert!(Loader::new().layer("World").parse(file.as_bytes()).is_ok());
    assert!(Loader::new().property("wet").parse(file.as_bytes()).unwrap_err().file().is_some());
}

#[test]
fn a_shape_blocks_every_cell_that_it_reaches_into() {
    for (object, picture) in [
        ("<object x='10' y='0' width='20.1' height='10'/>", ".##./..../...."),
        ("<object x='12' y='2' width='1' height='12'/>", ".#../.#../...."),
        ("<object x='10' y='0' width='30' height='10' rotation='90'/>", "#.../#.../#..."),
        ("<object x='10' y='20' gid='1'/>", "..../.#../...."),
        ("<object x='0' y='0'><polygon points='0,0 30,0 0,30'/></object>", "###./##../#..."),
        ("<object x='5' y='25'><polyline points='0,0 30,0 30,-10'/></object>", "..../...#/####"),
        ("<object x='10' y='0' width='20' height='20'><ellipse/></object>", ".##./.##./...."),
        ("<object x='15' y='15'><point/></object>", "..../..../...."),
        ("<object x='20' y='20' template='crate.tx'/>", "..../..../..##"),
    ] {
        let file = tmx(4, 3, &format!("<objectgroup name='walls'>{object}</objectgroup>"));
        let template = b"<template><object width='20' height='10'/></template>";
        let map = Loader::new().parse_with(file.as_bytes(), |_| Ok(template.into())).unwrap();
        assert_eq!(walls(&map), picture, "{object}");
    }
}

#[test]
fn an_infinite_map_is_as_large_as_its_chunks() {
    let map = parse(
        r#"{"width":30,"height":20,"infinite":true,"layers":[{"name":"walls","chunks":[
        {"x":-2,"y":0,"width":2,"height":1,"data":[1,0]},
        {"x":0,"y":1,"width":2,"height":1,"data":[0,1]}]}]}"#,
    );
    assert_eq!(walls(&map), "#.../...#");
    assert!(map.notes().iter().any(|note| note.ends_with("tile -2,0")));
}

#[test]
fn a_broken_tiled_map_names_its_place() {
    let deep = "<group>".repeat(100) + &"</group>".repeat(100);
    assert_refusals(&[
        (&tmx(2, 2, &layer("Walls", "1,0,1")), "line 3: layer \"Walls\": it has 3 tiles, not 4"),
        (&tmx(2, 1, &layer("Walls", "1,x")), "line 3: \"x\" is not a valid tile id"),
        (&tmx(2, 1, "<layer>"), "line 4: not valid XML"),
        (&tmx(2, 1, &deep), "line 3: groups are nested"),
        (&tmx(60000, 60000, &layer("Walls", "1")), "a map of 60000 x 60000 is above"),
        (&tmx(1, 1, &layer("Walls", "1")).replace("orthogonal", "hexagonal"), "the cells of a"),
        ("{\n\"width\": \"wide\"}", "line 2: column 15: invalid type"),
    ]);
}

fn properties(name: &str, value: &str) -> String {
    format!("<properties><property name='{name}' value='{value}'/></properties>")
}

#[test]
fn a_line_on_a_border_parts_the_cells_and_blocks_none() {
    use waypost::{Cell, Direction, Map};
    let line =
        "<objectgroup><object x='10' y='0'><polyline points='0,0 0,10'/></object></objectgroup>";
    let tiles = format!("<tileset firstgid='1'><tile id='0'>{line}</tile></tileset>");
    let objects = |object: &str| format!("<objectgroup name='walls'>{object}</objectgroup>");
    for (body, loader) in [
        (objects("<object x='10.1' y='0'><polyline points='0,0 0,10.1'/></object>"), Loader::new()),
        (objects("<object x='10' y='0' height='10'/>"), Loader::new()),
        (objects("<object x='10' y='0' width='10' rotation='90'/>"), Loader::new()),
        (tiles.clone() + &layer("World", "1,0,0,0"), Loader::new().property("collision-shapes")),
        (tiles + &layer("World", "0,2147483649,0,0"), Loader::new().property("collision-shapes")),
    ] {
        let map = loader.parse(tmx(2, 2, &body).as_bytes()).unwrap();
        let fenced = [0, 1].map(|y| map.is_walled(Cell::new(0, y), Direction::East));
        assert_eq!(
            (&*walls(&map), fenced, &*walls(map.grid().unwrap())),
            ("../..", [true, false], "##/.."),
            "{body}"
        );
    }
    let beside_a_wall = objects("<object width='10' height='10'/><object x='10' height='10'/>");
    assert!(!parse(tmx(2, 2, &beside_a_wall)).has_edge_walls());
}

#[test]
fn tilesets_groups_and_classes_mark_walls_too() {
    let solid = properties("solid", "true");
    let sets = format!(
        "<tileset firstgid='1'><tile id='0' class='Rock'/></tileset><tileset firstgid='5'>{solid}</tileset>"
    );
    let body = format!(
        "{sets}{}<group name='Big'>{solid}{}</group>",
        layer("World", "1,2,6,0"),
        layer("Trees", "0,0,0,2")
    );
    let read = |loader: Loader| loader.parse(tmx(4, 1, &body).as_bytes()).unwrap();
    assert_eq!(walls(&read(Loader::new())), "..##");
    assert!(read(Loader::new()).notes().iter().any(|note| note.contains("classes \"Rock\"")));
    assert_eq!(walls(&read(Loader::new().class("rock"))), "#...");
    assert_eq!(
        walls(&read(Loader::new().class("rock").property("solid=1").layer("World"))),
        "#.#."
    );
}

#[test]
fn weights_come_from_what_lies_on_top() {
    let tile = |id, cost| format!("<tile id='{id}'>{}</tile>", properties("cost", cost));
    let body = format!(
        "<tileset firstgid='1'>{}{}</tileset>{}<objectgroup name='Roads'><object x='10' width='10' height='10'>{}</object></objectgroup>{}",
        tile(0, "4"),
        tile(1, "0"),
        layer("Ground", "1,1,2,3,1"),
        properties("cost", "0.5"),
        layer("Walls", "0,0,0,0,3"),
    );
    let read = |body: &str| Loader::new().cost_property("cost").parse(tmx(5, 1, body).as_bytes());
    assert_eq!(crate::weights(&read(&body).unwrap()), [[4.0, 0.5, 0.0, 1.0, 0.0]]);
    assert!(parse(tmx(5, 1, &body)).notes().iter().any(|note| note.contains("--cost-property")));
    assert!(
        read(&body.replace("'4'", "'mud'"))
            .unwrap_err()
            .to_string()
            .contains("\"mud\" is not a number")
    );
}

#[test]
fn a_tile_object_follows_its_tileset() {
    for (set, picture) in [
        ("tilewidth='20' tileheight='10'>", "..../.##./...."),
        ("objectalignment='topright'>", "..../..../#..."),
        ("><tile id='0'><image width='10' height='20'/></tile>", ".#../.#../...."),
    ] {
        let body = format!(
            "<tileset firstgid='1' {set}</tileset><objectgroup name='walls'><object gid='1' x='10' y='20'/></objectgroup>"
        );
        assert_eq!(walls(&parse(tmx(4, 3, &body))), picture, "{set}");
    }
}
