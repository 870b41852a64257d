use super::{any, drain, keep_all, show};
use waypost::board::{
    self, Board, Field, FieldQuery, KeptPath, Link, Path, Planner, PlannerIn, Query, Spot,
};
use waypost::{Cell, Cost, Map};

type Words = &'static mut [u32];
type AnyBoard = Board<'static, &'static dyn Map>;

fn board() -> &'static AnyBoard {
    any()
}

fn spot() -> Spot {
    any()
}

pub fn whole_numbers() {
    keep_all!(
        Spot::from(any::<Cell>()),
        Spot::from(any::<(u16, u16)>()),
        Spot::from(any::<(u16, u16, u16)>())
    );
    keep_all!(
        Link::one_way(any(), any(), any()),
        Link::both_ways(any(), any(), any()),
        Clone::clone(board())
    );
    keep_all!(
        AnyBoard::new(any()).hex(any()).diagonal(any()).diagonal_cost(any()).wrap(any(), any())
    );
    keep_all!(board().voxels().links(any()).allow(any()).with_revision(any()));
    keep_all!(board().distance(spot(), spot()), board().step_cost(spot(), spot()));
    keep_all!(
        board::table_words(any(), any(), any()),
        board::worst_words(any(), any(), any(), any())
    );

    let planner = any::<&mut PlannerIn<Words>>;
    keep_all!(Query::new(spot(), spot()).within(any()).free_start(any()).cost_limit(any()));
    keep_all!(Planner::<4>::default(), any::<PlannerIn<Words>>().into_storage());
    keep_all!(planner().find(board(), any()), planner().step(board(), any()), planner().stats());

    let (path, kept) = (any::<Path>, any::<&mut KeptPath<4>>);
    keep_all!(path().cost(), path().end(), KeptPath::<4>::from_path(any()), kept().is_truncated());
    keep_all!(kept().start(), kept().advance(), kept().is_open(board()));

    let (field, goals) = (any::<&mut Field<Words>>, any::<&[(Spot, Cost)]>().iter().copied());
    keep_all!(Field::new(board(), FieldQuery::out_of(spot()).cost_limit(any()), any::<Words>()));
    keep_all!(Field::begin(
        board(),
        FieldQuery::to_cheapest(goals).free_sources(any()),
        any::<Words>()
    ));
    keep_all!(
        field().step(board(), any()),
        field().next_free_step(board(), spot(), any::<fn(Spot) -> bool>())
    );
    keep_all!(field().stats(), any::<Field<Words>>().into_storage());
    drain(field().spots());
}

pub fn floats_and_text() {
    show(spot());
}
