use super::{any, drain, keep_all, show};
use waypost::Cell;
use waypost::route::{self, Frame, Point, Route, RouteError, Station, Zone, Zones};

fn point() -> Point {
    any()
}

fn cells() -> impl Iterator<Item = Cell> {
    any::<&[Cell]>().iter().copied()
}

pub fn whole_numbers() {
    drain(route::grid_drives(cells(), any()));
}

pub fn floats_and_text() {
    let points = || any::<&[Point]>().iter().copied();
    drain(route::drives(points(), any()));
    keep_all!(Point::from(any::<(f64, f64)>()), <(f64, f64)>::from(point()), point().is_finite());
    keep_all!(point().distance_to(any()), point().heading_to(any()), Station::new(any(), any()));

    keep_all!(
        Point::from(any::<[f32; 2]>()) - point() * any::<f64>(),
        Point::from(any::<mint::Point2<f32>>())
    );
    keep_all!(mint::Point2::<f32>::from(point()), mint::Point2::<f64>::from(point()));
    *any::<&mut Point>() += point();

    let frame = any::<&Frame>;
    keep_all!(Frame::new(any(), any(), any(), any(), any()), frame().width(), frame().height());
    keep_all!(frame().resolution(), frame().origin(), frame().yaw());
    keep_all!(frame().center(any::<Cell>()), frame().cell_at(point()));
    keep_all!(frame().column_and_row(point()));

    let route = any::<&Route<8>>;
    keep_all!(Route::<8>::from_points(points()), Route::<8>::from_cells(frame(), cells()));
    keep_all!(drain(route().points()), route().length(), route().point_at(any()));
    keep_all!(route().heading_at(any()), route().to_point(any()), route().nearest(point()));
    keep_all!(route().locate_within(point(), any()), route().look_ahead(point(), any(), any()));

    let (zone, zones) = (any::<&Zone>, any::<&mut Zones<u8, 8>>);
    keep_all!(Zone::new(any(), any()), zone().contains(any()), zone().intersects(any()));
    keep_all!(zone().distance_to(any()), zone().translated(any(), any()));
    keep_all!(Zones::<u8, 2>::default(), zones().as_slice(), zones().insert(any(), any()));
    keep_all!(zones().remove(any()), zones().clear(), zones().at(any()), zones().containing(any()));
    keep_all!(zones().before(any()), zones().after(any()), zones().translate(any(), any()));
    show(point());
    show(any::<RouteError>());
}
