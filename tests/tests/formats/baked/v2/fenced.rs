// Written by `waypost bake` in format version 2. Do not edit.

/// A map of 3 x 2 cells. (0, 0) is the top left.
#[rustfmt::skip]
pub const YARD: ::waypost::grid::Fenced<::waypost::Grid> =
    ::waypost::grid::Fenced::new(YARD_CELLS, YARD_FENCES);

/// Its cells alone.
#[rustfmt::skip]
pub const YARD_CELLS: ::waypost::Grid = {
    static DATA: [u32; 16] = [
        0x00000000, 0x00000000, 0x00000006, 0x0000000e, 0x00000000, 0x00000000, 0x00000000,
        0x00000000, 0x00000006, 0x00000006, 0x00000004, 0x00000000, 0x00000000, 0x00000005,
        0x00000001, 0x00000005,
    ];
    ::waypost::built!(::waypost::Grid::from_baked(
        [0x00010002, 0x00020003, 0x2da6ad0a, 0x00000000],
        &DATA,
    ))
};

/// Its walls between cells.
#[rustfmt::skip]
pub const YARD_FENCES: ::waypost::Maze = {
    static DATA: [u32; 1] = [
        0x00000002,
    ];
    ::waypost::built!(::waypost::Maze::from_baked(
        [0x00030002, 0x00020003, 0x38967e1c, 0x00000000],
        &DATA,
    ))
};
