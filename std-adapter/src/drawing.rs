//! What drawing shapes into a grid costs. A small file of many large shapes, or of one long zigzag,
//! could otherwise take hours.

use waypost::route::Point;

/// The steps that filling and outlining these `rings` takes. Their points are in cells.
pub(crate) fn steps(rings: &[Vec<Point>], (width, height): (u16, u16)) -> f64 {
    let (low, high) = bounds(rings.iter().flatten().copied());
    let [columns, rows] = [(high.x - low.x, width), (high.y - low.y, height)]
        .map(|(span, side)| span.clamp(0.0, side.into()) + 1.0);
    let edges = rings.iter().flat_map(|ring| ring.windows(2));
    let outline: f64 = edges.map(|it| it[0].distance_to(it[1]).min(columns + rows)).sum();
    let (tiles_across, tiles_up) = ((columns / 64.0).ceil(), (rows / 32.0).ceil());
    let corners = rings.iter().map(Vec::len).sum::<usize>() as f64;
    columns * rows + tiles_across * tiles_up * corners / 4.0 + outline * (tiles_across + 8.0)
}

/// The bottom left and top right corners of the box around `points`.
pub(crate) fn bounds(points: impl IntoIterator<Item = Point>) -> (Point, Point) {
    let nothing = (Point::new(f64::MAX, f64::MAX), Point::new(f64::MIN, f64::MIN));
    points.into_iter().fold(nothing, |(low, high), Point { x, y }| {
        (Point::new(low.x.min(x), low.y.min(y)), Point::new(high.x.max(x), high.y.max(y)))
    })
}
