//! What games ask while buildings go up.

use super::{any, drain, keep_all};
use waypost::prelude::*;

type Words = &'static mut [u32];

fn map() -> &'static dyn Map {
    any()
}

fn cells() -> &'static [Cell] {
    any()
}

pub fn whole_numbers() {
    keep_all!(plan::would_cut(map(), cells(), any::<Cell>(), any::<Cell>(), any()));
    keep_all!(plan::would_cut(any::<&Grid>(), cells(), any::<Cell>(), any::<Cell>(), any()));
    keep_all!(any::<&Field<Words>>().heading(map(), any::<Cell>()));

    let unit = any::<&mut LargeUnit<Words>>;
    keep_all!(LargeUnit::words(any(), any()), LargeUnit::new(map(), any(), any::<Words>()));
    keep_all!(unit().step(map(), any()), unit().cells_changed(map(), cells()), unit().cancel());
    keep_all!(any::<LargeUnit<Words>>().into_storage());
    drain(unit().places_over(cells()));
    if let Ok(view) = unit().on(map()) {
        keep_all!(&Clone::clone(&view) as &dyn Map);
    }

    let walk = any::<&mut SmoothPath<4>>;
    keep_all!(SmoothPath::<4>::default(), SmoothPath::<4>::from_waypoints(cells()));
    keep_all!(walk().is_truncated(), walk().end(), walk().heading(), walk().advance(any()));
    keep_all!(walk().is_open(map(), any()), any::<Subcell>().scaled(any()));
    *any::<&mut Subcell>() += any();
    keep_all!(any::<Subcell>().cell());

    let (board, query) = (any::<&Board<&dyn Map>>, any::<board::Query>());
    keep_all!(board().extra_cost(any()), board().link_between(any::<Spot>(), any::<Spot>()));
    keep_all!(query.start(), query.goal(), query.get_within(), query.get_free_start());
    keep_all!(query.get_cost_limit());
    drain(any::<board::Path>().hops());
}

pub fn floats_and_text() {
    keep_all!(any::<Subcell>().to_f32());
}
