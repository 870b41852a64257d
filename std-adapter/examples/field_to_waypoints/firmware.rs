//! The mower's side. It uses nothing but `core`, the `waypost` crate and the baked constants.

use crate::baked::{MAP, MAP_FRAME, MAP_LOCAL_FRAME};
use core::fmt::Write;
use waypost::geo::{LatLon, Notation, Style};
use waypost::{Planner, Query, plan::Auto};

/// Writes the waypoints from an NMEA `fix` to a typed `goal`, one a line.
pub fn show_route(fix: &str, goal: &str, screen: &mut impl Write) -> Result<(), &'static str> {
    let cell = |text: &str| {
        let position: LatLon = text.parse().map_err(|_| "not a position")?;
        MAP_LOCAL_FRAME.cell_at(&MAP_FRAME, position).ok_or("off the map")
    };
    let mut planner = Planner::<256>::new();
    let path =
        planner.find(&MAP, Auto, Query::new(cell(fix)?, cell(goal)?)).map_err(|_| "no way")?;

    let style = Style::new(Notation::Dms).precision(1);
    for waypoint in path.waypoints() {
        let position = MAP_LOCAL_FRAME.center(&MAP_FRAME, waypoint).map_err(|_| "off the Earth")?;
        writeln!(screen, "{}", position.display(style)).map_err(|_| "the screen is full")?;
    }
    Ok(())
}
