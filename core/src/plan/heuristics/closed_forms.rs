//! The heuristics that need no table.

use super::heuristic::{Ground, Heuristic, Lattice, Token};
use crate::error::{Error, Unsupported, require};
use crate::names::named;
use crate::{Cell, Cost, Diagonal, Map};

macro_rules! consistent_heuristic {
    ($(#[$doc:meta])* $name:ident, lattice: $lattice:expr, |$from:pat, $goal:pat, $ground:ident| $ticks:expr $(, $check:item)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name;

        impl Heuristic for $name {
            #[inline]
            fn estimate(&self, $from: Cell, $goal: Cell, $ground: Ground) -> Cost {
                $ground.scale($ticks)
            }
            #[inline]
            fn is_consistent(&self) -> bool {
                true
            }
            #[inline]
            fn lattice(&self, diagonal: Diagonal, _: Token) -> Option<Lattice> {
                $lattice(diagonal)
            }
            $($check)?
        }
    };
}

consistent_heuristic!(
    /// The default: the cost if there were no walls and every cell had the lowest weight.
    /// That is [`Manhattan`] without diagonals and [`Octile`] with them.
    OpenGround,
    lattice: |rule| Some(if rule == Diagonal::Never { Lattice::Manhattan } else { Lattice::Octile }),
    |from, goal, ground| Cost::open_ticks(from, goal, ground.diagonal)
);

consistent_heuristic!(
    /// No guess, which makes A* Dijkstra's algorithm.
    Zero,
    lattice: |_| Some(Lattice::Zero),
    |_, _, ground| 0
);

consistent_heuristic!(
    /// Columns plus rows, times the lowest weight. It is refused if diagonals are allowed.
    Manhattan,
    lattice: |_| Some(Lattice::Manhattan),
    |from, goal, ground| Cost::open_ticks(from, goal, Diagonal::Never),
    fn check(&self, _: &(impl Map + ?Sized), diagonal: Diagonal) -> Result<(), Error> {
        require(diagonal == Diagonal::Never, Unsupported::Diagonal)
    }
);

consistent_heuristic!(
    /// The shortest walk in eight directions, times the lowest weight.
    Octile,
    lattice: |_| Some(Lattice::Octile),
    |from, goal, ground| Cost::open_ticks(from, goal, Diagonal::Always)
);

consistent_heuristic!(
    /// The straight line, times the lowest weight.
    Euclidean,
    lattice: |_| None,
    |from, goal, ground| Cost::line_ticks(from, goal)
);

/// A built-in heuristic chosen at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum AnyHeuristic {
    /// [`OpenGround`]
    #[default]
    OpenGround,
    /// [`Zero`]
    Zero,
    /// [`Manhattan`]
    Manhattan,
    /// [`Octile`]
    Octile,
    /// [`Euclidean`]
    Euclidean,
}

named!(AnyHeuristic {
    OpenGround => "open-ground",
    Zero => "zero",
    Manhattan => "manhattan",
    Octile => "octile",
    Euclidean => "euclidean",
});

impl Heuristic for AnyHeuristic {
    #[inline]
    fn estimate(&self, from: Cell, goal: Cell, ground: Ground) -> Cost {
        match self {
            Self::OpenGround => OpenGround.estimate(from, goal, ground),
            Self::Zero => Zero.estimate(from, goal, ground),
            Self::Manhattan => Manhattan.estimate(from, goal, ground),
            Self::Octile => Octile.estimate(from, goal, ground),
            Self::Euclidean => Euclidean.estimate(from, goal, ground),
        }
    }

    fn is_consistent(&self) -> bool {
        true
    }

    fn check(&self, map: &(impl Map + ?Sized), diagonal: Diagonal) -> Result<(), Error> {
        if *self == Self::Manhattan { Manhattan.check(map, diagonal) } else { Ok(()) }
    }

    fn lattice(&self, diagonal: Diagonal, token: Token) -> Option<Lattice> {
        match self {
            Self::OpenGround => OpenGround.lattice(diagonal, token),
            Self::Zero => Zero.lattice(diagonal, token),
            Self::Manhattan => Manhattan.lattice(diagonal, token),
            Self::Octile => Octile.lattice(diagonal, token),
            Self::Euclidean => Euclidean.lattice(diagonal, token),
        }
    }
}
