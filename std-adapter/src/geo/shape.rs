use waypost::route::Point;

/// What a shapefile stores for a missing measure. Anything below -10³⁸ means the same.
const NO_DATA: f64 = -1e39;

/// A point of a [`Shape`], in the coordinates of its file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    /// Easting or longitude.
    pub x: f64,
    /// Northing or latitude.
    pub y: f64,
    /// The height, if the file has heights.
    pub z: Option<f64>,
    /// The measure, unless the file has none or says "no data".
    pub m: Option<f64>,
}

impl Vertex {
    /// A vertex with no height or measure.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y, z: None, m: None }
    }

    /// The vertex without its height and measure.
    pub const fn point(&self) -> Point {
        Point::new(self.x, self.y)
    }

    /// A vertex from the numbers in a file.
    pub(super) fn stored(x: f64, y: f64, z: Option<f64>, m: Option<f64>) -> Self {
        Self { x, y, z, m: m.filter(|&m| m >= -1e38) }
    }

    /// The measure to put in a file.
    pub(super) fn stored_m(&self) -> f64 {
        self.m.unwrap_or(NO_DATA)
    }
}

impl From<Point> for Vertex {
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

/// One record of a shapefile, or one geometry of WKT.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// One or more points.
    Points(Vec<Vertex>),
    /// One or more lines.
    Lines(Vec<Vec<Vertex>>),
    /// Rings. Those that wind as the largest does are outlines, and the others are holes.
    Polygon(Vec<Vec<Vertex>>),
}

impl Shape {
    /// The lines, the rings, or the one list of points.
    pub fn parts(&self) -> &[Vec<Vertex>] {
        match self {
            Self::Points(points) => std::slice::from_ref(points),
            Self::Lines(parts) | Self::Polygon(parts) => parts,
        }
    }

    /// WKT and GeoJSON mark holes by their place in the list, and a `Shape` by their winding.
    pub(super) fn outline_and_holes(mut rings: Vec<Vec<Vertex>>) -> Self {
        if let [outline, holes @ ..] = &mut rings[..] {
            let way = winding(outline).signum();
            holes.iter_mut().filter(|hole| winding(hole) * way > 0.0).for_each(|it| it.reverse());
        }
        Self::Polygon(rings)
    }

    pub(super) fn vertices(&self) -> impl Iterator<Item = &Vertex> + Clone {
        self.parts().iter().flatten()
    }

    /// The sort of shape, for a message.
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Points(_) => "points",
            Self::Lines(_) => "lines",
            Self::Polygon(_) => "polygons",
        }
    }

    /// The shape as every format requires it: no empty part, two points or more in a line, and
    /// closed rings. `None` if nothing is left.
    pub(super) fn tidied(mut self) -> Option<Self> {
        let is_polygon = matches!(self, Self::Polygon(_));
        if let Self::Lines(parts) | Self::Polygon(parts) = &mut self {
            parts.retain(|part| !part.is_empty());
            for part in parts {
                let is_open = part.first() != part.last();
                if part.len() == 1 || (is_polygon && is_open) {
                    part.push(part[0]);
                }
            }
        }
        let is_empty = self.vertices().next().is_none();
        (!is_empty).then_some(self)
    }
}

/// Twice the area of a ring; positive if it runs anticlockwise.
pub(super) fn winding(ring: &[Vertex]) -> f64 {
    // Measured from the first point, so that large eastings do not swamp a small ring.
    let Some(o) = ring.first() else { return 0.0 };
    let cross = |a: Vertex, b: Vertex| (a.x - o.x) * (b.y - o.y) - (b.x - o.x) * (a.y - o.y);
    ring.windows(2).map(|edge| cross(edge[0], edge[1])).sum()
}

/// For each ring of a polygon, whether it is a hole. A ring with no area counts as one.
pub(super) fn holes(rings: &[Vec<Vertex>]) -> Vec<bool> {
    let areas: Vec<f64> = rings.iter().map(|ring| winding(ring)).collect();
    let largest =
        areas.iter().fold(0f64, |most, &it| if it.abs() > most.abs() { it } else { most });
    areas.iter().map(|&area| largest != 0.0 && area * largest.signum() <= 0.0).collect()
}

/// The rings as WKT and GeoJSON group them: each outline, followed by its holes.
pub(super) fn grouped(rings: &[Vec<Vertex>]) -> Vec<Vec<&[Vertex]>> {
    let (inner, outer): (Vec<_>, Vec<_>) = rings.iter().zip(holes(rings)).partition(|it| it.1);
    let areas: Vec<f64> = outer.iter().map(|(ring, _)| winding(ring).abs()).collect();
    let mut groups: Vec<Vec<&[Vertex]>> = outer.iter().map(|(ring, _)| vec![&ring[..]]).collect();
    for (hole, _) in inner {
        // A hole may touch its outline at a vertex, but not along an edge.
        let probe = Point::new((hole[0].x + hole[1].x) / 2.0, (hole[0].y + hole[1].y) / 2.0);
        let around =
            (0..areas.len()).filter(|&it| areas.len() == 1 || surrounds(outer[it].0, probe));
        match around.min_by(|&a, &b| areas[a].total_cmp(&areas[b])) {
            Some(index) => groups[index].push(hole),
            None => groups.push(vec![hole]),
        }
    }
    groups
}

fn surrounds(ring: &[Vertex], Point { x, y }: Point) -> bool {
    let edges = ring.windows(2).map(|edge| (edge[0], edge[1]));
    let level = edges.filter(|(a, b)| (a.y > y) != (b.y > y));
    level.filter(|(a, b)| x < a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)).count() % 2 == 1
}
