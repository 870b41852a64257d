//! The one way in which a view, or a wrapper, passes on the map beneath it.

/// Writes the methods of [`Map`](crate::Map) that a view leaves as they are.
///
/// Every part of a map must be named as `kept`, or as `own` if the view answers for it itself. So a
/// view cannot forget one, and a new method reaches all views through its part.
///
/// | Part | Methods |
/// |---|---|
/// | `weights` | `weight`, and what describes the weights |
/// | `bitmap` | `as_grid`. Searches read it in place of `weight`, so a view that changes a cell or a fence has `none` |
/// | `fences` | `has_edge_walls` and `is_walled` |
/// | `body` | `has_body`, and the room in its margins |
/// | `frontier` | `is_frontier` |
/// | `revision` | `revision`. It may also be `mixed` with the view's `settings()` |
///
/// The size is always kept. The first line gives a reference to the map beneath. If that is an enum
/// of maps, `through` names a macro that matches on it.
#[doc(hidden)]
#[macro_export]
macro_rules! __forward_map {
    (
        |$view:ident| $inner:expr $(, through $dispatch:ident)?;
        weights: $weights:ident,
        bitmap: $bitmap:ident,
        fences: $fences:ident,
        body: $body:ident,
        frontier: $frontier:ident,
        revision: $revision:ident $(,)?
    ) => {
        $crate::__forward_map!(@part size kept [$view $inner; $($dispatch)?]);
        $crate::__forward_map!(@part weights $weights [$view $inner; $($dispatch)?]);
        $crate::__forward_map!(@part bitmap $bitmap [$view $inner; $($dispatch)?]);
        $crate::__forward_map!(@part fences $fences [$view $inner; $($dispatch)?]);
        $crate::__forward_map!(@part body $body [$view $inner; $($dispatch)?]);
        $crate::__forward_map!(@part frontier $frontier [$view $inner; $($dispatch)?]);
        $crate::__forward_map!(@part revision $revision [$view $inner; $($dispatch)?]);
    };

    (@part $part:ident own $to:tt) => {};
    (@part bitmap none $to:tt) => {};
    (@part size kept $to:tt) => {
        $crate::__forward_map!(@methods $to width() -> u16, height() -> u16);
    };
    (@part weights kept $to:tt) => {
        $crate::__forward_map!(@methods $to
            weight(cell: $crate::Cell) -> u16,
            is_uniform() -> bool,
            min_weight() -> u16,
            max_weight() -> u16,
            __known_max_weight() -> Option<u16>,
            __has_strips() -> bool,
            __strip(first: $crate::Cell) -> [u16; 16]
        );
        #[inline(always)]
        fn __block(&self, cell: $crate::Cell) -> $crate::grid::__Block {
            $crate::__forward_map!(@call self $to __block(cell))
        }
    };
    (@part bitmap kept $to:tt) => {
        $crate::__forward_map!(@methods $to as_grid() -> Option<$crate::Grid<&[u32]>>);
    };
    (@part fences kept $to:tt) => {
        $crate::__forward_map!(@methods $to
            has_edge_walls() -> bool,
            is_walled(cell: $crate::Cell, side: $crate::Direction) -> bool
        );
    };
    (@part body kept $to:tt) => {
        $crate::__forward_map!(@methods $to
            has_body() -> bool,
            __room_in_margin(cell: $crate::Cell) -> u16
        );
    };
    (@part frontier kept $to:tt) => {
        $crate::__forward_map!(@methods $to is_frontier(cell: $crate::Cell) -> bool);
    };
    (@part revision kept $to:tt) => {
        $crate::__forward_map!(@methods $to
            revision() -> u32,
            __is_version_1() -> bool,
            __is_other_revision(revision: u32) -> bool
        );
    };
    (@part revision mixed $to:tt) => {
        $crate::__forward_map!(@methods $to __is_version_1() -> bool);
        fn revision(&self) -> u32 {
            $crate::__forward_map!(@call self $to revision()) ^ self.settings()
        }
        fn __is_other_revision(&self, revision: u32) -> bool {
            $crate::__forward_map!(@call self $to __is_other_revision(revision ^ self.settings()))
        }
    };

    (@methods $to:tt $($method:ident($($argument:ident: $type:ty),*) -> $result:ty),+) => {$(
        #[inline]
        fn $method(&self, $($argument: $type),*) -> $result {
            $crate::__forward_map!(@call self $to $method($($argument),*))
        }
    )+};
    (@call $this:tt [$view:ident $inner:expr;] $method:ident($($argument:expr),*)) => {{
        let $view = $this;
        $crate::Map::$method($inner, $($argument),*)
    }};
    (@call $this:tt [$view:ident $inner:expr; $dispatch:ident] $method:ident($($argument:expr),*)) => {{
        let $view = $this;
        $dispatch!($inner, map => $crate::Map::$method(map, $($argument),*))
    }};
}
