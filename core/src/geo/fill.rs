//! Drawing shapes into a grid. All sums are in cells, from the bottom left corner.

use super::GeoError;
use crate::route::{Frame, Point};
use crate::{Grid, Map};
use core::ops::Range;

/// In cells. Beyond it, an `f64` no longer places an edge to a small part of a cell.
const REACH: f64 = 1e12;
/// In cells: how near to a cell's edge counts as on it.
const SLACK: f64 = 1e-6;
/// A polygon is filled in tiles of this many rows of one `u64`, so no list of edges is kept.
const TILE_ROWS: usize = 32;

/// Frees or blocks every cell whose middle is inside a polygon.
///
/// `rings` are the outline and its holes, in any order and winding, closed or not: a place is
/// inside if an odd number of rings surround it. Parts off the map are left out. A zone thinner
/// than a cell may hold no middle, so draw a keep-out zone's outline with [`fill_line`] too.
///
/// It reads the rings once for every 64 × 32 cells of their bounding box.
///
/// ```
/// use waypost::route::{Frame, Point};
/// use waypost::{geo::fill_polygon, grid};
///
/// let mut map = grid!(8, 8);
/// let frame = Frame::new(8, 8, 0.5, Point::ZERO, 0.0)?;
/// let pond = [(1.0, 1.0), (3.0, 1.0), (1.0, 3.0)].map(Point::from);
/// fill_polygon(&mut map, &frame, &[pond], false)?;
/// assert!(!map.is_free((2, 5)) && map.is_free((5, 2)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`GeoError::FrameSize`], or [`GeoError::Number`] for a point that is not finite or is more
/// than 10¹² cells away.
pub fn fill_polygon<S: AsRef<[u32]> + AsMut<[u32]>>(
    grid: &mut Grid<S>,
    frame: &Frame,
    rings: &[impl AsRef<[Point]>],
    free: bool,
) -> Result<(), GeoError> {
    let (low, high) = bounds(grid, frame, rings.iter().flat_map(AsRef::as_ref))?;
    let (columns, rows) = (span(low.x, high.x, frame.width()), span(low.y, high.y, frame.height()));
    let mut bottom = rows.start;
    while bottom < rows.end {
        let mut left = columns.start;
        while left < columns.end {
            let mut tile = [0u64; TILE_ROWS];
            for ring in rings {
                flip_inside(&mut tile, left, bottom, frame, ring.as_ref());
            }
            for (row, mut bits) in (bottom..rows.end).zip(tile.iter().copied()) {
                let mut column = left;
                while bits != 0 && column < columns.end {
                    if bits & 1 == 1 {
                        set(grid, column, row, free);
                    }
                    bits >>= 1;
                    column = column.saturating_add(1);
                }
            }
            left = left.saturating_add(u64::BITS as u16);
        }
        bottom = bottom.saturating_add(TILE_ROWS as u16);
    }
    Ok(())
}

/// Flips the cells of a tile that lie to the right of each edge, which leaves the inside flipped.
fn flip_inside(tile: &mut [u64; TILE_ROWS], left: u16, bottom: u16, frame: &Frame, ring: &[Point]) {
    let Some(mut last) = ring.last().map(|&point| frame.in_cells(point)) else { return };
    let first_middle = f64::from(bottom) + 0.5;
    for next in ring.iter().map(|&point| frame.in_cells(point)) {
        // Always upwards, so that two polygons agree about an edge that they share.
        let (a, b) = if last.y < next.y { (last, next) } else { (next, last) };
        last = next;
        if b.y <= first_middle || a.y >= first_middle + TILE_ROWS as f64 {
            continue;
        }
        let mut y = first_middle;
        for bits in tile.iter_mut() {
            if a.y <= y && y < b.y {
                let x = a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
                let skipped = libm::ceil(x - 0.5) - f64::from(left);
                *bits ^= u64::MAX.checked_shl(skipped as u32).unwrap_or(0);
            }
            y += 1.0;
        }
    }
}

/// Frees or blocks the cells under a line through `points` that is `width` metres thick.
///
/// Those are the cells whose middle is within half the width, which gives round ends, and every
/// cell that the line itself meets, so the thinnest fence has no gap. A width of 0 leaves out
/// cells that are met only on their edge. One point makes a disc.
///
/// # Errors
/// As for [`fill_polygon`], and [`GeoError::Number`] for a width that is negative or not finite.
pub fn fill_line<S: AsRef<[u32]> + AsMut<[u32]>>(
    grid: &mut Grid<S>,
    frame: &Frame,
    points: &[Point],
    width: f64,
    free: bool,
) -> Result<(), GeoError> {
    bounds(grid, frame, points.iter())?;
    let radius = width / frame.resolution() / 2.0;
    if !(0.0..=REACH).contains(&radius) {
        return Err(GeoError::Number);
    }
    let half_side = if radius > 0.0 { 0.5 + SLACK } else { 0.5 - SLACK };
    let margin = radius + 1.0;
    let ends = points.iter().skip(usize::from(points.len() > 1));
    for (&a, &b) in points.iter().zip(ends) {
        let (a, b) = (frame.in_cells(a), frame.in_cells(b));
        let step = b - a;
        for row in span(a.y.min(b.y) - margin, a.y.max(b.y) + margin, frame.height()) {
            let y = f64::from(row) + 0.5;
            // Only the piece of the line that passes near this row can cover any of it.
            let x_at = |y: f64, level: f64| a.x + step.x * share(y - a.y, step.y).unwrap_or(level);
            let x0 = x_at(y - margin, 0.0);
            let x1 = x_at(y + margin, 1.0);
            for column in span(x0.min(x1) - margin, x0.max(x1) + margin, frame.width()) {
                let middle = Point::new(f64::from(column) + 0.5, y) - a;
                let gap =
                    middle.plus(step, -share(middle.dot(step), step.dot(step)).unwrap_or(0.0));
                if gap.dot(gap) <= radius * radius || meets_square(step, middle, half_side) {
                    set(grid, column, row, free);
                }
            }
        }
    }
    Ok(())
}

/// `part / whole`, held between 0 and 1.
#[allow(clippy::manual_clamp, reason = "`clamp` links a panic")]
fn share(part: f64, whole: f64) -> Option<f64> {
    (whole != 0.0).then(|| (part / whole).max(0.0).min(1.0))
}

/// Whether the line from zero to `end` meets a square: neither axis nor its normal parts them.
fn meets_square(end: Point, middle: Point, half_side: f64) -> bool {
    let overlaps =
        |end: f64, middle: f64| (middle - end / 2.0).abs() <= half_side + end.abs() / 2.0;
    overlaps(end.x, middle.x)
        && overlaps(end.y, middle.y)
        && middle.dot(end.left()).abs() <= half_side * (end.x.abs() + end.y.abs())
}

/// Checks the input before anything is drawn, and returns the corners of its bounding box.
fn bounds<'a>(
    map: &impl Map,
    frame: &Frame,
    points: impl Iterator<Item = &'a Point>,
) -> Result<(Point, Point), GeoError> {
    if (map.width(), map.height()) != (frame.width(), frame.height()) {
        return Err(GeoError::FrameSize);
    }
    let (mut low, mut high) = (Point::new(REACH, REACH), Point::new(-REACH, -REACH));
    for Point { x, y } in points.map(|&point| frame.in_cells(point)) {
        if !(x.abs() <= REACH && y.abs() <= REACH) {
            return Err(GeoError::Number);
        }
        low = Point::new(low.x.min(x), low.y.min(y));
        high = Point::new(high.x.max(x), high.y.max(y));
    }
    Ok((low, high))
}

/// Those of `count` cells that reach from `low` to `high`. The casts saturate.
fn span(low: f64, high: f64, count: u16) -> Range<u16> {
    low as u16..((high + 1.0) as u16).min(count)
}

fn set<S: AsRef<[u32]> + AsMut<[u32]>>(grid: &mut Grid<S>, column: u16, row: u16, free: bool) {
    let from_top = grid.height().wrapping_sub(row).wrapping_sub(1);
    // `span` keeps the cell on the map, so this cannot fail.
    let _ = grid.set_free((column, from_top), free);
}
