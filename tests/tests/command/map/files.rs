//! What is written and printed.

use super::{room, run};
use crate::{assert_near, command, run_in};
use std::fs;
use waypost_tests::command::{Run, Scratch};

#[test]
fn the_ros_map_loads_back_with_its_unknown_cells() {
    let (mapped, folder) = run(room(), "");
    let (report, info) = (mapped.json(0), run_in(&folder, "info map.yaml --json"));
    assert_eq!(info.stderr, "");
    for key in ["width", "height", "resolution", "origin", "free", "blocked", "unknown"] {
        assert_eq!(info.json(0)[key], report[key], "{key}");
    }
    let plan = |to: &str| {
        run_in(&folder, &format!("plan map.yaml --json --units m --from -1.51,0.51 --to {to}"))
    };
    assert_near(&plan("1.49,0.51").json(0)["length_m"], 3.0, 1e-6);
    assert_eq!(plan("2.07,0").json(1)["status"], "goal-blocked");
    assert_eq!(plan("2.07,0 --unknown free").json(1)["status"], "unreachable");
}

#[test]
fn a_name_that_yaml_would_misread_is_quoted() {
    let folder = Scratch::default();
    let (log, yaml) = (folder.file("log", "0,0,0,0,1"), folder.path("Ann's lab #2.yml"));
    Run::of(command().arg("map").arg(log).args(["--json", "--out"]).arg(&yaml)).json(0);
    assert_eq!(waypost_std::load(yaml).unwrap().counts().blocked, 1);
}

#[test]
fn the_log_is_never_replaced() {
    let folder = Scratch::default();
    for (log, out) in [("a.yaml", "./a.yaml"), ("b.pgm", "b.yaml"), ("c.png", "c.png")] {
        let path = folder.file(log, "0,0,0,0,1");
        let run = run_in(&folder, &format!("map {log} --out first.gif --out {out}"));
        run.assert_refused(&["would replace the input"]);
        assert_eq!(fs::read(path).unwrap(), b"0,0,0,0,1");
    }
    run_in(&folder, "map a.yaml --out map.bmp").assert_refused(&[".yaml, .png or .gif"]);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn the_animation_grows_into_the_picture_which_has_the_track() {
    let (run, folder) = run(room(), "--out map.png --out map.gif");
    run.json(0);
    let open = |name| std::io::Cursor::new(fs::read(folder.path(name)).unwrap());
    let mut png = png::Decoder::new(open("map.png")).read_info().unwrap();
    let mut picture = vec![0; png.output_buffer_size().unwrap()];
    png.next_frame(&mut picture).unwrap();
    let palette = png.info().palette.as_ref().unwrap();
    let pixels_of = |page: &[u8], colour: [u8; 3]| {
        page.iter().filter(|&&ink| palette[3 * usize::from(ink)..][..3] == colour).count()
    };

    let mut gif = gif::Decoder::new(open("map.gif")).unwrap();
    let mut page = vec![0; picture.len()];
    let mut unknown = Vec::new();
    while let Some(frame) = gif.read_next_frame().unwrap() {
        for (shown, &ink) in page.iter_mut().zip(&*frame.buffer) {
            *shown = if Some(ink) == frame.transparent { *shown } else { ink };
        }
        unknown.push(pixels_of(&page, [160, 166, 172]));
    }
    assert!(page == picture);
    assert_eq!(unknown.len(), 6);
    assert!(unknown[0] > 2 * unknown[5], "{unknown:?}");
    // The track is 40 cells long, and the legend's line has 48 pixels.
    assert!(pixels_of(&picture, [214, 32, 78]) > 500);
}

#[test]
fn the_map_is_drawn_unless_it_goes_to_a_file() {
    let folder = Scratch::default();
    folder.file("log", "0.025,0.025,0,0,0.2");
    let summary =
        "mapped: 7 x 3 cells of 0.05 m, from -0.05,-0.05 m\n4 free, 1 blocked, 16 unknown\n";
    let drawn = run_in(&folder, "map log").stdout;
    assert!(drawn.contains(summary), "{drawn}");
    assert_eq!(drawn.lines().nth(1).unwrap().replace([' ', '.'], ""), "?S##?", "{drawn}");
    assert!(run_in(&folder, "map log --out map.png").stdout.starts_with(summary));
}
