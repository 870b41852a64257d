//! A damaged file gives a map or a one-line message, never a panic.

use crate::{images, mazes};
use fastrand::Rng;
use waypost_std::geo::Layer;
use waypost_std::{Error, Format, Loader, Scenario, generate};
use waypost_tests::assert_at_least;
use waypost_tests::command::Scratch;

const PGM: &str = "P2 2 2 255 0 100 200 255\n";
/// Polygons are drawn some hundred cells long, so a narrow one is quicker.
const POLYGON: &str = "POLYGON((0 0, 900 0, 900 9, 0 0), (500 1, 800 7, 800 1, 500 1))";

/// Sound files of a format.
fn samples(format: Format) -> Vec<Vec<u8>> {
    let texts: &[&str] = match format {
        Format::MovingAi => &["type octile\nheight 2\nwidth 3\nmap\n..@\nT..\n"],
        Format::Ascii => &["Küche\n S.#\n 9.G\n"],
        Format::Matrix => &["row;a;b\n1;\"1,5\";#\n2;1e2;7\n", "[[1, 2], [3, 4]]"],
        Format::Array => &["a = [[1, 2], [3, 4]]", "int a[2][2] = {{1, 0x2}, /* b */ {3, 4}};"],
        Format::MazeText => &["o---o---o\n| G     |\no---o   o\n| S     |\no---o---o\n"],
        Format::MazeNum => &["0 0 0 0 1 1\n0 1 1 0 0 1\n1 0 0 1 1 0\n1 1 1 1 0 0\n"],
        Format::Ros => &["image: a.pgm\nresolution: 0.5\norigin: [0, 0, 1]\n\
            occupied_thresh: 0.6\nfree_thresh: 0.2\nmode: scale"],
        Format::Tmx => &["<map width='2' height='1' tilewidth='8' tileheight='8'>\
            <group name='walls' offsetx='1'><layer><data encoding='csv'>1,0</data></layer>\
            <objectgroup><object x='1' y='2' rotation='9'><polygon points='0,0 9,0 9,9'/></object>\
            </objectgroup></group></map>"],
        Format::Tmj => &[
            r#"{"tilewidth":8,"tileheight":8,"infinite":true,"layers":[{"name":"walls","offsetx":8,"chunks":
            [{"x":-1,"y":0,"width":1,"height":1,"data":[1]}]}]}"#,
        ],
        Format::Ldtk => &[r#"{"layerInstances":[{"__identifier":"Walls","__type":"IntGrid",
            "__cWid":3,"__cHei":1,"intGridCsv":[1,2,0]}]}"#],
        Format::EsriAscii => {
            &["ncols 2\nnrows 1\nxllcorner 5\nyllcorner 5\ncellsize 10\n-9999 2\n"]
        }
        Format::Wkt => &[POLYGON],
        Format::GeoJson => &[r#"{"type":"Polygon","coordinates":[[[0,0],[900,0],[900,9],[0,0]]]}"#],
        Format::Shapefile => return vec![shapefile()],
        Format::MazeBinary => return vec![mazes::binary(&generate::wall_maze(16, 16, 1))],
        Format::Image => return [images::rows(), vec![images::jpeg()]].concat(),
        _ => panic!("{format} needs a sample"),
    };
    texts.iter().map(|&text| text.into()).collect()
}

fn shapefile() -> Vec<u8> {
    let folder = Scratch::default();
    Layer::from_wkt(POLYGON).unwrap().write(folder.path("a.shp")).unwrap();
    std::fs::read(folder.path("a.shp")).unwrap()
}

const SPLINTERS: [&str; 20] = [
    "\n",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "#",
    "-",
    ".",
    "0",
    "1",
    "99999999999999999999",
    "e300",
    "é",
    "\u{2212}",
    "|",
    "o",
    "[",
    "]",
    "```",
];

fn damaged(sample: &[u8], rng: &mut Rng) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    // A binary file is seldom read past its header if its bytes have moved.
    let is_in_place = rng.bool();
    for _ in 0..rng.usize(1..5) {
        if is_in_place {
            let place = rng.usize(..bytes.len());
            let flipped = bytes[place] ^ 1 << rng.u8(..8);
            bytes[place] = rng.choice([0, 0xFF, flipped, flipped]).unwrap();
        } else {
            let start = rng.usize(..=bytes.len());
            let most = if rng.u8(..8) == 0 { 40 } else { 2 };
            let end = bytes.len().min(start + rng.usize(..most));
            let splinter = if rng.bool() { rng.choice(SPLINTERS).unwrap() } else { "" };
            bytes.splice(start..end, splinter.bytes());
        }
    }
    bytes
}

/// Gives `read` damaged copies of `sample`. It must take some and refuse some.
fn read_damaged(sample: &[u8], mut read: impl FnMut(&[u8], &mut Rng) -> Result<(), Error>) {
    let mut rng = Rng::with_seed(1);
    let mut taken = 0;
    let mut refused = 0;
    for _ in 0..2000 {
        let bytes = damaged(sample, &mut rng);
        let outcome =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| read(&bytes, &mut rng)));
        match outcome.unwrap_or_else(|_| panic!("on b\"{}\"", bytes.escape_ascii())) {
            Ok(()) => taken += 1,
            Err(error) => {
                assert!(!error.to_string().contains('\n'), "{error}");
                refused += 1;
            }
        }
    }
    let copies = format!("copies of b\"{}\"", sample.escape_ascii());
    assert_at_least(taken, 70, &format!("readable {copies}"));
    assert_at_least(refused, 800, &format!("refused {copies}"));
}

#[test]
fn no_damage_makes_a_map_reader_panic() {
    let parse = |loader: Loader, bytes: &[u8]| loader.parse_with(bytes, |_| Ok(PGM.into()));
    for &format in Format::ALL {
        for sample in samples(format) {
            assert_eq!(parse(Loader::new(), &sample).unwrap().format(), format);
            read_damaged(&sample, |bytes, rng| {
                let loader = match rng.u8(..4) {
                    0 => Loader::new().format(*rng.choice(Format::ALL).unwrap()),
                    1 => Loader::new().format(format),
                    _ => Loader::new(),
                };
                parse(loader, bytes).map(drop)
            });
        }
    }
}

#[test]
fn no_damage_makes_the_scenario_reader_panic() {
    let sample = b"version 1\n0\ta.map\t8\t8\t1\t2\t3\t4\t2.8\n";
    assert_eq!(Scenario::parse_all(sample).unwrap().len(), 1);
    read_damaged(sample, |bytes, _| Scenario::parse_all(bytes).map(drop));
}
