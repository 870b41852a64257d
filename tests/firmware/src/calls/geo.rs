use super::{any, compare_and_hash, keep_all, show};
use waypost::geo::{self, GeoError, Hemisphere, LatLon, LocalFrame, Notation, Position, Style};
use waypost::route::Point;
use waypost::{Cell, Grid};

pub fn floats_and_text() {
    let fix = any::<LatLon>;
    keep_all!(
        LatLon::new(any(), any()),
        LatLon::from_e7(any(), any()),
        LatLon::from_dms(any(), any())
    );
    keep_all!(fix().to_e7(), fix().to_dms(), any::<&str>().parse::<LatLon>());
    keep_all!(LatLon::try_from(any::<(f64, f64)>()), <(f64, f64)>::from(fix()));
    keep_all!(Style::new(any()).precision(any()).letters(any()).separator(any()));
    keep_all!(any::<Hemisphere>().letter(), Style::from(any::<Notation>()));
    show(fix());
    show(fix().display(any::<Style>()));
    show(any::<GeoError>());

    let place = any::<Position<3>>;
    keep_all!(Position::<3>::new(any()), place().with_crs(any()), place().with_measure());
    keep_all!(place().coordinates(), place().crs(), place().measure(), place().distance_to(any()));
    keep_all!(place().wkt().map(show), place().display(any(), any::<Style>()).map(show));
    keep_all!(
        any::<&str>().parse::<Position<3>>(),
        Position::from(fix()),
        LatLon::try_from(place())
    );
    compare_and_hash::<(LatLon, Position<3>)>();

    let (local, grid) = (any::<&LocalFrame>, any::<&mut Grid<&mut [u32]>>);
    keep_all!(LocalFrame::new(any()), local().origin(), local().to_lat_lon(any::<Point>()));
    keep_all!(local().cell_at(any(), any()), local().center(any(), any::<Cell>()));
    keep_all!(geo::fill_polygon(grid(), any(), any::<&[&[Point]]>(), any()));
    keep_all!(geo::fill_line(grid(), any(), any(), any(), any()));
}
