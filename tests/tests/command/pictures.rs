use crate::run_in;
use waypost::Cell;
use waypost_std::{Picture, generate};
use waypost_tests::command::Scratch;

const PATH: [u8; 4] = [214, 32, 78, 255];

/// The width and the pixels.
pub fn decode_png(file: &[u8]) -> (usize, Vec<[u8; 4]>) {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(file));
    decoder.set_transformations(png::Transformations::ALPHA);
    let mut reader = decoder.read_info().unwrap();
    let mut samples = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut samples).unwrap().width as usize, samples.as_chunks().0.to_vec())
}

/// The screen after each frame.
pub fn decode_gif(file: &[u8]) -> Vec<Vec<[u8; 4]>> {
    let decoder = gif::Decoder::new(file).unwrap();
    let global = decoder.global_palette().unwrap().to_vec();
    let width = usize::from(decoder.width());
    let mut screen = vec![[0; 4]; width * usize::from(decoder.height())];
    let shown = decoder.into_iter().map(Result::unwrap).map(|frame| {
        let [left, top, across] = [frame.left, frame.top, frame.width].map(usize::from);
        let colours = frame.palette.as_ref().unwrap_or(&global).as_chunks().0;
        let unchanged = frame.transparent.map(|index| vec![index; across]);
        let rows = (top..).zip(frame.buffer.chunks(across));
        for (y, row) in rows.filter(|&(_, row)| unchanged.as_deref() != Some(row)) {
            for (x, &index) in (left..).zip(row).filter(|it| frame.transparent != Some(*it.1)) {
                let [red, green, blue] = colours[usize::from(index)];
                screen[y * width + x] = [red, green, blue, 255];
            }
        }
        screen.clone()
    });
    shown.collect()
}

#[test]
fn the_animation_ends_in_the_still_picture() {
    let folder = Scratch::default();
    run_in(&folder, "plan --json --algo astar --out a.png --out a.gif").json(0);
    let read = |name| std::fs::read(folder.path(name)).unwrap();
    let ((_, still), frames) = (decode_png(&read("a.png")), decode_gif(&read("a.gif")));
    assert!(frames.len() > 20);
    assert!(frames[frames.len() - 1] == still);
    // Until the end, only the legend has the path's colour.
    let path_pixels = |pixels: &[[u8; 4]]| pixels.iter().filter(|&&pixel| pixel == PATH).count();
    assert!(path_pixels(&frames[frames.len() - 2]) < 100 && path_pixels(&still) > 5000);
}

#[test]
fn each_cell_is_where_it_belongs() {
    let (map, path) = ([[1u8, 0, 9], [1, 1, 1]], [Cell::new(0, 1), Cell::new(2, 1)]);
    let png = Picture::new(&map).path(&path).to_png().unwrap();
    let (width, pixels) = decode_png(&png);
    let middle = |x: usize, y: usize| pixels[(12 + 40 * y + 20) * width + 12 + 40 * x + 20];
    let [light, wall, heavy] = [0, 1, 2].map(|x| middle(x, 0)[1]);
    assert!(light > heavy && heavy > wall);
    assert_eq!(middle(1, 1), PATH);
}

#[test]
fn a_title_stays_text_in_svg() {
    for side in [4, 200] {
        let map = generate::noise(side, side, 0.2, 1);
        let svg = Picture::new(&map).title("<b>&\u{1}\u{FFFF}</text>").to_svg().unwrap();
        let tree = roxmltree::Document::parse(&svg).unwrap();
        assert!(tree.descendants().any(|node| node.text() == Some("<b>&\\u{1}\u{FFFD}</text>")));
        assert_eq!(tree.descendants().any(|node| node.has_tag_name("image")), side == 200);
    }
}

#[test]
fn odd_maps_and_stray_cells_are_drawn_or_refused() {
    let stray = [Cell::new(0, 0), Cell::new(60_000, 9)];
    for (width, height) in [(1, 1), (1, 3000), (3000, 1)] {
        let map = generate::wall_maze(width, height, 1);
        let picture = Picture::new(&map).path(&stray).explored(&stray).starts(&stray).goals(&stray);
        assert!(!decode_png(&picture.to_png().unwrap()).1.is_empty());
        assert!(!decode_gif(&picture.to_gif().unwrap()).is_empty());
    }
    let error = Picture::new(&generate::noise(0, 0, 0.0, 1)).to_png().unwrap_err();
    assert_eq!(error.to_string(), "the map has no cells");
}
