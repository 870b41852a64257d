//! Holds `include/waypost.h` to the Rust side. Rust's own types and values are written out as C,
//! which a compiler then reads after the header.

use crate::algorithm::*;
use crate::any_map::AnyMap;
use crate::baked::*;
use crate::callback::WeightFn;
use crate::costmap::*;
use crate::crowd::*;
use crate::field::*;
use crate::jump_table::*;
use crate::maps::*;
use crate::memory::{Char, Content, In, Object, Out};
use crate::path::*;
use crate::planner::*;
use crate::query::Query;
use crate::status::*;
use crate::values::*;
use crate::whole::*;
use std::ffi::{c_char, c_void};
use std::io::Write;
use std::process::{Command, Stdio};
use waypost::crowd::{Config, State};
use waypost::grid::{Layout, MAX_SIDE, Radius, grid_words};
use waypost::plan::{AnyAlgorithm, field_words, workspace_words};
use waypost::{Cost, Diagonal, Direction};

const HEADER: &str = include_str!("../include/waypost.h");

trait CType {
    fn name() -> String;
}

macro_rules! c_types {
    ($($rust:ty => $c:literal),+ $(,)?) => {$(
        impl CType for $rust {
            fn name() -> String {
                $c.into()
            }
        }
    )+};
}

c_types! {
    u8 => "uint8_t", u16 => "uint16_t", u32 => "uint32_t", u64 => "uint64_t", usize => "size_t",
    i16 => "int16_t", i32 => "int32_t", c_void => "void", Flag => "bool", Length => "uint32_t",
    Status => "int32_t", [u32; 4] => "__typeof__(uint32_t[4])", *mut c_void => "void *",
    *const c_char => "const char *", Char => "char",
    Option<WeightFn> => "__typeof__(uint16_t (*)(void *, waypost_cell))",
}

impl<T: CType> CType for In<T> {
    fn name() -> String {
        format!("const {} *", T::name())
    }
}

impl<T: CType> CType for Out<T> {
    fn name() -> String {
        format!("{} *", T::name())
    }
}

fn holds(condition: String) -> String {
    format!("_Static_assert({condition}, \"\");\n")
}

fn has_layout<T: CType>(bytes: usize) -> String {
    let name = T::name();
    let align = align_of::<T>();
    holds(format!("sizeof({name}) == {bytes} && _Alignof({name}) == {align}"))
}

fn member<S: CType, T: CType>(name: &str, offset: usize, _: fn(&S) -> &T) -> String {
    let owner = S::name();
    let kind = T::name();
    holds(format!("offsetof({owner}, {name}) == {offset}"))
        + &holds(format!(
            "__builtin_types_compatible_p(__typeof__((({owner} *)0)->{name}), {kind})"
        ))
}

macro_rules! structs {
    (opaque: $($object:ty => $o:literal),+; $($rust:ident => $c:literal { $($member:ident),+ })+) => {
        c_types!($(Object<$object> => $o,)+ $($rust => $c),+);

        fn structs() -> String {
            let mut text = String::new();
            $(text += &has_layout::<Object<$object>>(<$object>::BYTES);)+
            $(
                // A member that is missing here breaks the pattern.
                let _ = |$rust { $($member: _),+ }: $rust| ();
                text += &has_layout::<$rust>(size_of::<$rust>());
                $(text += &member(stringify!($member), std::mem::offset_of!($rust, $member), |it: &$rust| &it.$member);)+
            )+
            text
        }

        fn rooms() -> Vec<(&'static str, [usize; 2])> {
            vec![$(($o, <$object>::ROOM)),+]
        }
    };
}

structs! {
    opaque:
        AnyMap => "waypost_map", Algorithm => "waypost_algorithm", Planner => "waypost_planner",
        Field => "waypost_field", JumpTable => "waypost_jump_table", Crowd => "waypost_crowd", Handle => "waypost_agent";
    Cell => "waypost_cell" { x, y }
    CallbackConfig => "waypost_callback_config" { weight, context, width, height, min_weight, is_uniform }
    Baked => "waypost_baked" { header, data, count, element_size, fences }
    CostmapConfig => "waypost_costmap_config" { width, height, radius, reach, extra, unknown_is_blocked }
    Query => "waypost_query" {
        start, goal, diagonal, partial, free_start, within, cost_limit, starts, start_count, goals, goal_count
    }
    Stats => "waypost_stats" { peak_words, expanded, work }
    Path => "waypost_path" { cost, start, end, steps, is_partial }
    Leg => "waypost_leg" { steps, direction }
    FieldQuery => "waypost_field_query" {
        cells, count, prices, cost_limit, within, diagonal, is_outward, free_start, free_goal
    }
    CrowdConfig => "waypost_crowd_config" {
        width, height, agents, goals, patience, refreshes, seed, use_fields, diagonal
    }
    AgentInfo => "waypost_agent_info" { cell, goal, index, state, last_step }
}

trait Function<Arguments> {
    fn declaration(self, name: &str) -> String;
}

macro_rules! arities {
    ($($($argument:ident)+),+) => {$(
        impl<R: CType, $($argument: CType),+> Function<($($argument,)+)> for extern "C" fn($($argument),+) -> R {
            fn declaration(self, name: &str) -> String {
                format!("{} {name}({});\n", R::name(), [$($argument::name()),+].join(", "))
            }
        }
    )+};
}

arities!(A, A B, A B C, A B C D, A B C D E, A B C D E F);

/// C refuses a function that is declared again with other types.
fn functions() -> String {
    macro_rules! declare {
        ($($arguments:tt: $($name:ident)+;)+) => {
            [$($((($name) as extern "C" fn $arguments -> _).declaration(stringify!($name))),+),+].concat()
        };
    }
    declare! {
        (_): waypost_status_name waypost_callback_changed waypost_costmap_forget_changes waypost_cancel;
        (_, _):
            waypost_callback_init waypost_baked_init waypost_grid_init_baked waypost_hierarchy_init
            waypost_planner_stats waypost_path_info waypost_crowd_leave waypost_crowd_is_home
            waypost_jump_table_algorithm;
        (_, _, _):
            waypost_grid_set_free waypost_weights_set waypost_map_size waypost_map_weight
            waypost_costmap_set waypost_costmap_get waypost_costmap_scroll waypost_planner_init
            waypost_step waypost_field_step waypost_crowd_set_goal waypost_crowd_hold
            waypost_crowd_gather waypost_crowd_set_priority waypost_crowd_step waypost_crowd_agent
            waypost_grid_astar_find waypost_grid_bfs_find waypost_grid_jps_find waypost_jump_table_step;
        (_, _, _, _):
            waypost_costmap_changes waypost_turning_init waypost_find waypost_begin waypost_path_cells
            waypost_path_waypoints waypost_path_legs waypost_field_cells_changed waypost_field_cost
            waypost_field_next waypost_crowd_init waypost_jump_table_init
            waypost_jump_table_cells_changed;
        (_, _, _, _, _):
            waypost_grid_init waypost_weights8_init waypost_weights16_init waypost_weights8_init_const
            waypost_weights16_init_const waypost_costmap_init waypost_costmap_add_reading
            waypost_field_init waypost_crowd_join;
        (_, _, _, _, _, _): waypost_grid_init_text waypost_path_smoothed;
    }
}

/// `NorthEast` as `_NORTH_EAST`.
fn capitals(value: impl std::fmt::Debug) -> String {
    let word_begins = |letter: char| letter.is_uppercase().then_some('_');
    let name = format!("{value:?}");
    name.chars().flat_map(|it| word_begins(it).into_iter().chain(it.to_uppercase())).collect()
}

fn constants() -> String {
    use State::*;
    let mut all: Vec<(String, i64)> = vec![
        ("WAYPOST_MAX_SIDE".into(), MAX_SIDE.into()),
        ("WAYPOST_STRAIGHT".into(), Cost::STRAIGHT.ticks() as i64),
        ("WAYPOST_DIAGONAL".into(), Cost::DIAGONAL.ticks() as i64),
        ("WAYPOST_NO_DIRECTION".into(), NO_DIRECTION.into()),
    ];
    all.extend(Status::NAMES.iter().map(|(it, name)| (name.to_str().unwrap().into(), it.0.into())));
    all.extend(
        DIAGONALS.map(|it| format!("WAYPOST_DIAGONAL{}", capitals(it))).into_iter().zip(0..),
    );
    all.extend(Direction::ALL.iter().map(|&it| (format!("WAYPOST{}", capitals(it)), it as i64)));
    for (it, number) in OCCUPANCIES.into_iter().zip(0..) {
        all.extend([number, it as i64].map(|number| (format!("WAYPOST{}", capitals(it)), number)));
    }
    let states = [Moving, Home, Stuck, Unreachable, InWall, Held, TooFar];
    all.extend(states.map(|it| (format!("WAYPOST_AGENT{}", capitals(it)), it as i64)));
    all.into_iter().map(|(name, value)| holds(format!("{name} == {value}"))).collect()
}

/// Each macro gives what Rust needs, and not much more.
fn sizes() -> String {
    let sides = [1, 2, 3, 7, 8, 9, 30, 31, 32, 33, 64, 128, 129, 1000, MAX_SIDE];
    let mut text = String::new();
    for (width, height) in sides.into_iter().flat_map(|width| sides.map(|height| (width, height))) {
        let layout = Layout::new(width, height);
        let crowd = Config::new(width, height, 9).goals(5);
        let graded = layout.graded(Radius::cells(3), 8).words();
        let planner = workspace_words(width, height);
        let compact = AnyAlgorithm::Compact.workspace_words(width, height);
        for (name, more, needed, spare) in [
            ("GRID", "", grid_words(width, height), 0),
            ("COSTMAP", "", layout.words(), 0),
            ("GRADED_COSTMAP", "", graded, 0),
            ("PLANNER", "", planner + 2, planner / 2 + 1400),
            ("COMPACT", "", compact + 2, 0),
            ("JUMP_TABLE", "", waypost::plan::JumpTable::words(width, height), 0),
            (
                "JUMP_TABLE_PLANNER",
                "",
                waypost::plan::JumpTable::workspace_words(width, height),
                planner / 2 + 3000,
            ),
            ("FIELD", ", 2", field_words(width, height) + 6, 0),
            ("CROWD", ", 9, 5", crowd.words(), usize::from(width) * usize::from(height) / 32 + 8),
            ("FIELD_CROWD", ", 9, 5", crowd.fields(Diagonal::Strict).words(), 1),
        ] {
            let words = format!("WAYPOST_{name}_WORDS({width}, {height}{more})");
            text += &holds(format!("{words} >= {needed} && {words} <= {needed} + {spare}"));
        }
    }
    text
}

/// What the C compiler finds wrong.
fn complaints(source: &str) -> String {
    let mut compiler = Command::new(std::env::var("CC").unwrap_or("cc".into()))
        .args(["-std=c11", "-fsyntax-only", "-fmax-errors=10", "-xc", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("a C compiler");
    // It stops reading at its tenth error.
    _ = compiler.stdin.take().unwrap().write_all(source.as_bytes());
    let complaints = String::from_utf8(compiler.wait_with_output().unwrap().stderr).unwrap();
    let line = |text: &str| {
        source.lines().nth(text.split(':').nth(1)?.parse::<usize>().ok()?.checked_sub(1)?)
    };
    complaints.lines().map(|text| format!("{text}\n    {}\n", line(text).unwrap_or(""))).collect()
}

fn rust_side() -> String {
    structs() + &functions() + &constants() + &sizes()
}

#[test]
fn the_header_says_what_rust_does() {
    let complaints = complaints(&(HEADER.to_owned() + &rust_side()));
    assert!(complaints.is_empty(), "{complaints}");
    for (name, [narrow, wide]) in rooms() {
        assert!(HEADER.contains(&format!("WAYPOST_ROOM_({narrow}, {wide}); }} {name};")), "{name}");
    }
}

#[test]
fn the_header_has_nothing_more() {
    let rust = rust_side();
    let words = |line: &'static str| line.split_inclusive(['(', ')', ' ', '*']);
    let functions =
        HEADER.lines().flat_map(words).filter(|it| it.starts_with("waypost_") && it.ends_with('('));
    let constants =
        HEADER.match_indices(" = ").filter_map(|(at, _)| HEADER[..at].rsplit(' ').next());
    let names: Vec<_> = functions.chain(constants).collect();
    assert!(names.len() > 100);
    names.iter().for_each(|name| assert!(rust.contains(name), "{name}"));
}

#[test]
fn a_difference_is_noticed() {
    for (right, wrong) in [
        ("int16_t columns", "int32_t columns"),
        ("bool is_outward", "uint8_t is_outward"),
        ("OCCUPIED = -20", "OCCUPIED = -30"),
        ("+ 2) + 7)", "+ 2) + 6)"),
    ] {
        assert!(!complaints(&(HEADER.replace(right, wrong) + &rust_side())).is_empty(), "{wrong}");
    }
}
