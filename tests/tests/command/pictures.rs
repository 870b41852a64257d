use crate::run_in;
use image::{AnimationDecoder, RgbaImage, codecs::gif::GifDecoder};
use waypost::Cell;
use waypost_std::{Picture, generate};
use waypost_tests::command::Scratch;

const PATH: [u8; 4] = [214, 32, 78, 255];

fn path_pixels(image: &RgbaImage) -> usize {
    image.pixels().filter(|pixel| pixel.0 == PATH).count()
}

#[test]
fn the_animation_ends_in_the_still_picture() {
    let folder = Scratch::default();
    run_in(&folder, "plan --json --algo astar --out a.png --out a.gif").json(0);
    let still = image::open(folder.path("a.png")).unwrap().into_rgba8();
    let gif = std::io::Cursor::new(std::fs::read(folder.path("a.gif")).unwrap());
    let frames = GifDecoder::new(gif).unwrap().into_frames().collect_frames().unwrap();
    assert!(frames.len() > 20);
    assert!(frames[frames.len() - 1].buffer() == &still);
    // Until the end, only the legend has the path's colour.
    assert!(path_pixels(frames[frames.len() - 2].buffer()) < 100 && path_pixels(&still) > 5000);
}

#[test]
fn each_cell_is_where_it_belongs() {
    let (map, path) = ([[1u8, 0, 9], [1, 1, 1]], [Cell::new(0, 1), Cell::new(2, 1)]);
    let png = Picture::new(&map).path(&path).to_png().unwrap();
    let image = image::load_from_memory(&png).unwrap().into_rgba8();
    let middle = |x: u32, y: u32| image.get_pixel(12 + 40 * x + 20, 12 + 40 * y + 20).0;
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
        for file in [picture.to_png(), picture.to_gif()] {
            assert!(image::load_from_memory(&file.unwrap()).is_ok());
        }
    }
    assert!(Picture::new(&generate::noise(0, 0, 0.0, 1)).to_png().is_err());
}
