//! A damaged file gives a map or a one-line message, never a panic.

use waypost_std::{Format, Loader, Scenario};

const SAMPLES: [&str; 11] = [
    "type octile\nheight 2\nwidth 3\nmap\n..@\nT..\n",
    "Küche\n S.#\n 9.G\n",
    "row;a;b\n1;\"1,5\";#\n2;1e2;7\n",
    "[[1, 2], [3, 4]]",
    "o---o---o\n| G     |\no---o   o\n| S     |\no---o---o\n",
    "0 0 0 0 1 1\n0 1 1 0 0 1\n1 0 0 1 1 0\n1 1 1 1 0 0\n",
    "image: a.pgm\nresolution: 0.5\norigin: [0, 0, 1]\noccupied_thresh: 0.6\nfree_thresh: 0.2\nmode: scale",
    "P2 2 2 255 0 100 200 255\n",
    "<map width='2' height='1' tilewidth='8' tileheight='8'><group name='walls' offsetx='1'>\
     <layer><data encoding='csv'>1,0</data></layer><objectgroup><object x='1' y='2' rotation='9'>\
     <polygon points='0,0 9,0 9,9'/></object></objectgroup></group></map>",
    r#"{"tilewidth":8,"layers":[{"name":"walls","offsetx":8,"chunks":[{"x":-1,"y":0,"width":1,"height":1,"data":[1]}]}]}"#,
    "version 1\n0\ta.map\t8\t8\t1\t2\t3\t4\t2.8\n",
];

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

#[test]
fn no_damage_makes_a_parser_panic() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut read, mut refused) = (0, 0);
    for round in 0..30_000 {
        let mut bytes = Vec::from(SAMPLES[round % SAMPLES.len()]);
        for _ in 0..rng.usize(1..5) {
            let start = rng.usize(..=bytes.len());
            let most = if rng.u8(..8) == 0 { 40 } else { 2 };
            let end = bytes.len().min(start + rng.usize(..most));
            let splinter = if rng.bool() { rng.choice(SPLINTERS).unwrap() } else { "" };
            bytes.splice(start..end, splinter.bytes());
        }
        let forced = rng.choice(Format::ALL).filter(|_| rng.u8(..4) == 0);
        let loader = forced.into_iter().copied().fold(Loader::new(), Loader::format);
        let outcome = std::panic::catch_unwind(|| {
            let map = loader.parse_with(&bytes, |_| Ok(SAMPLES[7].into()));
            [map.err(), Scenario::parse_all(&bytes).err()]
        });
        let errors = outcome.unwrap_or_else(|_| panic!("{:?}", String::from_utf8_lossy(&bytes)));
        assert!(errors.iter().flatten().all(|error| !error.to_string().contains('\n')));
        *if errors[0].is_some() { &mut refused } else { &mut read } += 1;
    }
    assert!(read > 1000 && refused > 1000, "{read} read, {refused} refused");
}
