use super::{any, drain, keep_all};
use waypost::crowd::{Agent, Bits, Config, Crowd, Fields, Guide};
use waypost::{Cell, Map};

type Words = &'static mut [u32];

pub fn whole_numbers() {
    keep_all!(
        Config::new(any(), any(), any()).goals(any()).seed(any()).patience(any()).fields(any())
    );
    keep_all!(any::<Config>().refreshes_per_tick(any()), any::<Agent>().index());
    with::<Bits>();
    with::<Fields>();
}

fn with<G: Guide>() {
    let (crowd, map, cell) = (any::<&mut Crowd<Words, G>>, any::<&dyn Map>, any::<Cell>);
    keep_all!(Crowd::<Words, G>::new(any(), any()), any::<Crowd<Words, G>>().into_storage());
    keep_all!(
        crowd().join(map(), cell(), cell()),
        crowd().leave(any()),
        crowd().set_goal(any(), cell())
    );
    keep_all!(crowd().hold(any(), any()), crowd().set_priority(any(), any()), crowd().tick(map()));
    keep_all!(
        crowd().step(map(), any()),
        crowd().last_step(any()),
        crowd().state(any()),
        crowd().is_home()
    );
    keep_all!(crowd().gather(any(), cell()));
    drain(crowd().agents());
}
