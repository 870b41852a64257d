//! From a field's outline to a baked map, and from a GPS fix to waypoints.
//!
//! Give a path to write the baked source there; that is how `baked.rs` was made.

mod baked;
mod firmware;

use waypost_std::Bake;
use waypost_std::geo::{FieldOptions, Layer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On the desktop, or in a build script: a field with a pond in it.
    let layer = Layer::from_wkt(include_str!("field.wkt"))?;
    let field = layer.to_field(FieldOptions::new().resolution(2.0))?;
    if let Some(path) = std::env::args_os().nth(1) {
        return Ok(Bake::new(&field.to_map()).write(path)?);
    }
    assert_eq!(baked::MAP, field.grid().view());
    assert_eq!(
        (&baked::MAP_FRAME, Some(baked::MAP_LOCAL_FRAME)),
        (field.frame(), field.local_frame())
    );

    // On the mower, which is west of the pond and has to go east of it.
    let mut screen = String::new();
    firmware::show_route("4815.0090,N,01130.0060,E", "48°15′00.5″N 11°30′02.7″E", &mut screen)?;
    print!("{screen}");

    let waypoints: Vec<_> = screen.lines().collect();
    // The middles of the cells that hold the fix and the goal.
    assert_eq!(waypoints.first(), Some(&r#"48°15'00.6"N, 11°30'00.3"E"#));
    assert_eq!(waypoints.last(), Some(&r#"48°15'00.5"N, 11°30'02.7"E"#));
    assert!(waypoints.len() > 2, "the pond is in the way");
    Ok(())
}
