use super::{any, compare_and_hash, drain, keep_all, show};
use waypost::grid::{
    self, Art, Clearance, Costmap, Distance, Footprint, Layout, MapError, Moves, Padded, Radius,
    Squares, Tile,
};
use waypost::{Cell, Cost, Diagonal, Direction, FnMap, Grid, Map, Maze, UnknownName, Weights};

type Words = &'static mut [u32];

fn cell() -> Cell {
    any()
}

/// Every method of a map, through its table of methods.
fn as_map<M: Map + 'static>() {
    super::keep(any::<&M>() as &dyn Map);
}

/// A map with only the methods that it must have.
struct Bare;

impl Map for Bare {
    fn width(&self) -> u16 {
        any()
    }
    fn height(&self) -> u16 {
        any()
    }
    fn weight(&self, _: Cell) -> u16 {
        any()
    }
}

pub fn whole_numbers() {
    cells();
    maps();
    clearance();
    costmap();
}

fn cells() {
    let (direction, cost) = (any::<Direction>, any::<Cost>);
    keep_all!(Cell::new(any(), any()), cell().neighbor(any()), cell().direction_to(any()));
    keep_all!(Cell::from(any::<(u16, u16)>()), <(u16, u16)>::from(cell()), cell().as_ref());
    keep_all!(Cell::try_from(any::<(i32, i32)>()), Cell::try_from(any::<(usize, usize)>()));
    keep_all!(direction().offset(), direction().is_diagonal(), direction().opposite());
    keep_all!(direction().turned(any()), direction().turn_to(any()), direction().name());
    keep_all!(any::<&str>().parse::<Diagonal>(), any::<UnknownName>().expected());
    keep_all!(Cost::steps(any()), Cost::from_ticks(any()), cost().ticks(), cost() + cost());
    keep_all!(cost() * any::<u32>(), any::<&[Cost]>().iter().copied().sum::<Cost>());
    *any::<&mut Cost>() += cost();
    *any::<&mut Cost>() -= cost();
    keep_all!(Cell::from_i32(any()), cell().to_i32(), Cell::from(any::<&(u16, u16)>()));
    keep_all!(Cell::from(any::<mint::Point2<u16>>()), mint::Point2::<i32>::from(cell()));
    keep_all!(Cell::try_from(any::<mint::Vector2<i32>>()));
    keep_all!(any::<Moves>().contains(any()), any::<MapError>().summary());
    drain(any::<Moves>());
}

fn maps() {
    let map = any::<&dyn Map>;
    keep_all!(grid::moves(map(), any(), any()), grid::step_cost(map(), any(), any(), any()));
    keep_all!(grid::line_of_sight(map(), cell(), cell(), any()));
    keep_all!(grid::grid_words(any(), any()), grid::maze_words(any(), any()));

    let art = any::<Art>;
    keep_all!(Art::new(any()), art().find(any()), art().grid_words(), art().to_grid::<32>());
    keep_all!(Grid::new(any(), any(), any::<Words>()), Grid::from_map(map(), any::<Words>()));
    keep_all!(Grid::<[u32; 32]>::in_array(any(), any()), any::<&Grid<[u32; 32]>>().__view());
    keep_all!(Grid::from_baked(any(), any()), any::<&Grid>().to_baked(), any::<&Grid>().view());
    keep_all!(any::<Grid>().is_free(cell()), any::<&mut Grid<Words>>().set_free(cell(), any()));

    keep_all!(Weights::new(any(), any(), any::<&[u8]>()), Weights::<u16>::from_baked(any(), any()));
    keep_all!(
        Weights::from_u8s(any(), any(), any::<[u8; 9]>()),
        any::<&Weights<u8>>().is_free(cell())
    );
    keep_all!(grid::Terrain::new(map(), any()), Clone::clone(any::<&grid::Terrain<Grid>>()));
    as_map::<grid::Terrain<dyn Map>>();
    keep_all!(any::<Grid>().with_body(any()), any::<Weights<u8>>().with_body(any()));
    keep_all!(any::<&Weights<u8>>().cells(), any::<&Weights<u16>>().to_baked());
    keep_all!(any::<&mut Weights<u16, &mut [u16]>>().set_weight(cell(), any()));

    keep_all!(Maze::new(any(), any(), any::<Words>()), Maze::<[u32; 32]>::in_array(any(), any()));
    keep_all!(
        Maze::from_baked(any(), any()),
        any::<&Maze>().to_baked(),
        any::<&Maze>().seen_only()
    );
    keep_all!(any::<Maze>().edge(cell(), any()));
    keep_all!(any::<&mut Maze<Words>>().set_edge(cell(), any(), any()));

    let closure = FnMap::new(any(), any(), any::<fn(Cell) -> u8>());
    keep_all!(closure.with_min_weight(any()).with_revision(any()), Tile::weight(any::<&&u16>()));
    as_map::<Grid>();
    as_map::<Weights<u8>>();
    as_map::<Maze>();
    as_map::<FnMap<fn(Cell) -> u8>>();
    as_map::<[[bool; 3]; 2]>();
    as_map::<&mut Bare>();
    compare_and_hash::<(Grid, Weights<u8>, Maze, waypost::Query)>();
}

fn clearance() {
    let (map, cells) = (any::<&dyn Map>, any::<&mut [u16]>);
    let clearance = any::<&mut Clearance<&mut [u16]>>;
    keep_all!(Clearance::new(map(), cells()), Clearance::begin(map(), cells()));
    keep_all!(
        clearance().step(map(), any()),
        clearance().at(cell()),
        clearance().padded(map(), any())
    );
    keep_all!(any::<Clearance<&[u16]>>().into_storage(), grid::clearance_len(any(), any()));

    let padded = any::<&Padded<dyn Map>>;
    keep_all!(Clone::clone(padded()).graded(any(), any()), padded().fits(any()));
    keep_all!(padded().relaxed_for(any()), padded().for_shortcuts(), Radius::cells(any()));
    as_map::<Padded<dyn Map>>();

    let (sides, squares) = (any::<&mut [u8]>, any::<&mut Squares<&mut [u8]>>);
    keep_all!(Squares::new(map(), sides()), Squares::begin(map(), sides()));
    keep_all!(squares().step(map(), any()), squares().footprint(map(), any()));
    keep_all!(any::<Squares<&[u8]>>().into_storage(), Clone::clone(any::<&Footprint<Grid>>()));
    as_map::<Footprint<dyn Map>>();
}

fn costmap() {
    let (map, layout) = (any::<&mut Costmap<Words>>, any::<Layout>);
    keep_all!(Layout::new(any(), any()).radius(any()).graded(any(), any()), layout().words());
    keep_all!(layout().unknown_is_blocked(any()), Costmap::<[u32; 4]>::empty());
    keep_all!(Costmap::new(any(), any::<Words>()), any::<Costmap<Words>>().into_storage());
    keep_all!(map().reset(any()), map().reset_from(any(), any::<&dyn Map>()), map().layout());
    keep_all!(map().set(cell(), any()), map().add_reading(cell(), any(), any()), map().origin());
    keep_all!(map().fits(cell()), map().occupancy(cell()), map().forget_changes());
    keep_all!(map().scroll(any()), map().center_on(cell()), map().keep_centered(cell(), any()));
    drain(map().changes());
    drain(grid::line(cell(), any()));
    as_map::<Costmap<Words>>();
    keep_all!(Radius::from_256ths(any()), Distance::cells(any()), Distance::from(any::<Radius>()));
    keep_all!(any::<Distance>().covers(any(), any()));
}

pub fn floats_and_text() {
    keep_all!(Distance::from_f64(any()));
    keep_all!(Cost::from_f64(any()), any::<Cost>().to_f64());
    keep_all!(Radius::from_f64(any()), any::<Radius>().to_f64());
    show(any::<Cost>());
    show(cell());
    show(any::<Direction>());
    show(any::<MapError>());
    show(any::<UnknownName>());
}
