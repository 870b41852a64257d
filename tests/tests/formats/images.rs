use crate::{parse, refusal, walls};
use png::{BitDepth, ColorType};
use waypost_std::{ErrorKind, Format, Loader};

/// A PNG of one row.
pub fn png(bytes: &[u8], colour: ColorType, depth: BitDepth) -> Vec<u8> {
    let (mut file, width) = (Vec::new(), bytes.len() * 8 / colour.samples() / depth as usize);
    let mut encoder = png::Encoder::new(&mut file, width as u32, 1);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(bytes).unwrap();
    file
}

fn gif(pixels: &[[u8; 4]]) -> Vec<u8> {
    let (mut file, width) = (Vec::new(), pixels.len() as u16);
    let frame = gif::Frame::from_rgba(width, 1, &mut pixels.concat());
    gif::Encoder::new(&mut file, width, 1, &[]).unwrap().write_frame(&frame).unwrap();
    file
}

/// A BMP of one row. With 32 bits a pixel, the fourth byte is not alpha.
fn bmp(pixels: &[[u8; 4]], bits: u32) -> Vec<u8> {
    let header = [70, 0, 54, 40, pixels.len() as u32, 1, 1 | bits << 16, 0, 0, 0, 0, 0, 0];
    let row =
        pixels.iter().flat_map(|&[r, g, b, _]| [b, g, r, 0].into_iter().take(bits as usize / 8));
    b"BM".iter().copied().chain(header.into_iter().flat_map(u32::to_le_bytes)).chain(row).collect()
}

/// A BMP of four pixels in one row, whose palette is black and white.
fn indexed_bmp(bits: u32, coding: u32, data: &[u8]) -> Vec<u8> {
    let header = [0, 0, 62, 40, 4, 1, 1 | bits << 16, coding, 0, 0, 0, 2, 0, 0, 0xFF_FFFF];
    [b"BM", &header.map(u32::to_le_bytes).concat()[..], data].concat()
}

/// A grey JPEG of two blocks: black, then white.
pub fn jpeg() -> Vec<u8> {
    let segment = |kind: u8, body: &[u8]| [&[0xFF, kind, 0, body.len() as u8 + 2], body].concat();
    // One code of one bit in each table: a difference of four bits, and the end of a block.
    let table =
        |class: u8, symbol: u8| segment(0xC4, &[&[class, 1][..], &[0; 15], &[symbol]].concat());
    [
        vec![0xFF, 0xD8],
        segment(0xDB, &[&[0][..], &[128; 64]].concat()),
        segment(0xC0, &[8, 0, 1, 0, 16, 1, 1, 0x11, 0]),
        table(0x00, 4),
        table(0x10, 0),
        segment(0xDA, &[1, 1, 0, 0, 63, 0]),
        vec![0b0011_1001, 0b1110_1111, 0xFF, 0xD9],
    ]
    .concat()
}

/// The row `#.#.` in each kind of image but JPEG, whose blocks are wider.
pub fn rows() -> Vec<Vec<u8>> {
    let pixels = [[127, 127, 127, 255], [128, 128, 128, 255], [0, 0, 200, 255], [0, 0, 0, 0]];
    let opaque = [pixels[0], pixels[1], pixels[2], [255; 4]];
    vec![ png(&pixels.concat(), ColorType::Rgba, BitDepth::Eight),
        png(&[0x7F, 0xFF, 0x80, 0, 0, 0, 0xFF, 0xFF], ColorType::Grayscale, BitDepth::Sixteen),
        png(&[0b0110_0011], ColorType::Grayscale, BitDepth::Two),
        gif(&pixels),
        bmp(&opaque, 24),
        bmp(&opaque, 32),
        indexed_bmp(1, 0, &[0x50, 0, 0, 0]),
        indexed_bmp(4, 2, &[4, 0x01, 0, 1]),
        indexed_bmp(8, 1, &[0, 2, 1, 0, 0, 3, 1, 0, 1, 0, 0, 0]),
        indexed_bmp(16, 0, &[0xEF, 0x3D, 0x10, 0x42, 0x1F, 0, 0xFF, 0x7F]),
        b"P1 4 1 1010\n".into(),
        b"P2\n# a comment\n4 1 15\n7 8 0 15\n".into(),
        b"P3 4 1 255 127 127 127 128 128 128 0 0 200 255 255 255\n".into(),
        b"P4 4 1\n\xAF".into(),
        b"P5 4 1 1000\n\x01\xF3\x01\xF5\0\0\x03\xE8".into(),
        b"P6 4 1 3\n\x01\x01\x01\x02\x02\x02\0\0\x03\x03\x03\x03".into(),
        b"P7\nWIDTH 4\nHEIGHT 1\nDEPTH 2\nMAXVAL 1\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\0\x01\x01\x01\0\x01\0\0".into(),
    ]
}

#[test]
fn in_a_plain_image_dark_is_a_wall() {
    for file in rows() {
        let map = parse(&file);
        assert_eq!((map.format(), &*walls(&map)), (Format::Image, "#.#."), "{file:?}");
    }
    assert_eq!(walls(&parse(jpeg())), "########........");
}

/// These are why BMP and Netpbm have readers of their own.
#[test]
fn files_that_the_image_crate_refuses_or_misreads_are_read() {
    let mut os2_header = indexed_bmp(1, 0, &[0x50, 0, 0, 0]);
    os2_header.splice(54..54, [0; 24]);
    os2_header[10] += 24;
    os2_header[14] += 24;
    let runs_over_padding = indexed_bmp(4, 2, &[8, 0x01, 0, 1]);
    let files: [&[u8]; 6] = [
        &os2_header,
        &runs_over_padding,
        b"P7\nWIDTH 4\nHEIGHT 1\nDEPTH 1\nMAXVAL 65535\nENDHDR\n\0\0\xFF\xFF\0\0\xFF\xFF",
        b"P2 4 1 14\n6 7 0 14\n",
        b"P2 4 1 255\n0 255 # the door\n0 255\n",
        b"P5 4 1 255# the pixels\n\0\xFF\0\xFF",
    ];
    for file in files {
        assert_eq!(walls(&parse(file)), "#.#.", "{}", file.escape_ascii());
    }
}

#[test]
fn the_screen_around_a_gif_frame_is_free() {
    let mut frame = gif::Frame::from_indexed_pixels(1, 1, [0], None);
    frame.left = 1;
    frame.top = 1;
    let mut file = Vec::new();
    gif::Encoder::new(&mut file, 3, 2, &[0; 6]).unwrap().write_frame(&frame).unwrap();
    assert_eq!(walls(&parse(file)), ".../.#.");
}

#[test]
fn a_compressed_image_that_claims_too_much_is_refused_from_its_header() {
    const SIDE: u16 = 60_000;
    let mut huge_png = Vec::new();
    let mut writer =
        png::Encoder::new(&mut huge_png, SIDE.into(), SIDE.into()).write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &[]).unwrap();
    drop(writer);

    let mut huge_screen = gif(&[[0, 0, 0, 255]]);
    let mut huge_frame = huge_screen.clone();
    let sides = [SIDE.to_le_bytes(); 2].concat();
    huge_screen[6..10].copy_from_slice(&sides);
    let frame_at = huge_frame.iter().position(|&byte| byte == b',').unwrap();
    huge_frame[frame_at + 5..][..4].copy_from_slice(&sides);

    let mut huge_jpeg = jpeg();
    let frame_at = huge_jpeg.windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap();
    huge_jpeg[frame_at + 5..][..4].copy_from_slice(&[SIDE.to_be_bytes(); 2].concat());

    for file in [huge_png, huge_screen, huge_frame, huge_jpeg] {
        let error = Loader::new().parse(&file).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
    }
}

#[test]
fn an_image_that_claims_too_much_is_refused_from_its_header() {
    for header in ["P5 100000 100000 255\n", "P5 16000 16000 255\n", "P5 20000 1 255\n"] {
        assert_eq!(Loader::new().parse(header.as_bytes()).unwrap_err().kind(), ErrorKind::TooLarge);
    }
    assert!(refusal("P5 4 4 255\nabc").starts_with("the image is damaged or cut short"));
}

#[test]
fn a_plain_netpbm_file_may_have_a_byte_order_mark() {
    let text = "\u{FEFF}P1\n3 1\n0 1 0\n";
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [Vec::from(text), utf16] {
        assert_eq!(
            Loader::new().parse(&bytes).unwrap(),
            Loader::new().parse(&text.as_bytes()[3..]).unwrap()
        );
    }
}
