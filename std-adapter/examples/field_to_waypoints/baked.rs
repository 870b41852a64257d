// Written by `waypost bake` in format version 1. Do not edit.

/// A map of 34 x 23 cells. (0, 0) is the top left.
#[rustfmt::skip]
pub const MAP: ::waypost::Grid = {
    static DATA: [u32; 93] = [
        0x00000000, 0x00000000, 0x00000000, 0x00000000, 0x00000000, 0x0003c000, 0x00000000,
        0x003ff800, 0x00000000, 0x01fffe00, 0x00000000, 0x0fffffc0, 0x00000000, 0xfffffff8,
        0x00000000, 0xfffffffe, 0x00000003, 0xfff00ffe, 0x00000003, 0xfff00ffe, 0x00000003,
        0xfff00ffe, 0x00000003, 0xfff00ffe, 0x00000001, 0xfff00ffe, 0x00000001, 0xfff00ffe,
        0x00000001, 0xfff00ffe, 0x00000001, 0xfff00ffe, 0x00000001, 0xfff00ffe, 0x00000000,
        0xfff00ffe, 0x00000000, 0xfff00ffe, 0x00000000, 0xfff00ffe, 0x00000000, 0x7ff00ffe,
        0x00000000, 0x7ff00ffe, 0x00000000, 0x7ffffffe, 0x00000000, 0x7ffffffe, 0x00000000,
        0x00000000, 0x00000000, 0x00000000, 0x00000000, 0x00000000, 0x00ffff80, 0x00ffff80,
        0x00ffffc0, 0x00ffffc0, 0x00ffffc0, 0x00ffffe0, 0x00ffffe0, 0x00ffffe0, 0x00fffff0,
        0x00fffff0, 0x00fffff8, 0x00c000f8, 0x00c000f8, 0x00c000fc, 0x00c000fc, 0x00c000fc,
        0x00c000fc, 0x00c000f8, 0x00c000f8, 0x00fffff8, 0x00fffff8, 0x00fffff0, 0x00fffff0,
        0x00fffff0, 0x00ffffe0, 0x00ffffe0, 0x00ffffe0, 0x00ffffc0, 0x00ffffc0, 0x00ffffc0,
        0x000fffc0, 0x0000ff80, 0x00000780, 0x00000000, 0x00000000, 0x00000000, 0x000001fa,
        0x00000011, 0x00000011,
    ];
    ::waypost::built!(::waypost::Grid::from_baked(
        [0x00010001, 0x00170022, 0xf1e5d39f, 0x00000000],
        &DATA,
    ))
};

/// Where the map lies, in metres.
#[allow(dead_code, clippy::approx_constant)]
#[rustfmt::skip]
pub const MAP_FRAME: ::waypost::route::Frame = match ::waypost::route::Frame::new(
    34, 23, 2.0, ::waypost::route::Point::new(-33.41884271962807, -22.238977866071227), 0.0,
) {
    Ok(frame) => frame,
    Err(_) => panic!("the frame was edited"),
};

/// Where those metres lie on the Earth.
#[allow(dead_code, clippy::approx_constant)]
#[rustfmt::skip]
pub const MAP_LOCAL_FRAME: ::waypost::geo::LocalFrame = match ::waypost::geo::LatLon::from_e7(482502000, 115004500) {
    Ok(origin) => ::waypost::geo::LocalFrame::new(origin),
    Err(_) => panic!("the origin was edited"),
};
