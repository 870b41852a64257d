//! Collecting by a plain loop.
//!
//! `collect` compiles several specialised functions for each iterator, and for a `BTreeSet` a sort
//! too. They pay off in a loop over a map's cells. Elsewhere they only lengthen the build.

use std::collections::BTreeSet;

pub(crate) trait Gather: Iterator + Sized {
    /// Gives what `collect` would.
    fn gather<C: Gathered<Self::Item>>(self) -> C {
        C::from_items(self)
    }
}

impl<I: Iterator> Gather for I {}

pub(crate) trait Gathered<T> {
    fn from_items(items: impl Iterator<Item = T>) -> Self;
}

impl<T> Gathered<T> for Vec<T> {
    fn from_items(items: impl Iterator<Item = T>) -> Self {
        let mut all = Self::new();
        for item in items {
            all.push(item);
        }
        all
    }
}

impl<T: Ord> Gathered<T> for BTreeSet<T> {
    fn from_items(items: impl Iterator<Item = T>) -> Self {
        let mut all = Self::new();
        for item in items {
            all.insert(item);
        }
        all
    }
}

impl<T, E> Gathered<Result<T, E>> for Result<Vec<T>, E> {
    fn from_items(items: impl Iterator<Item = Result<T, E>>) -> Self {
        let mut all = Vec::new();
        for item in items {
            all.push(item?);
        }
        Ok(all)
    }
}

impl<T> Gathered<Option<T>> for Option<Vec<T>> {
    fn from_items(items: impl Iterator<Item = Option<T>>) -> Self {
        let mut all = Vec::new();
        for item in items {
            all.push(item?);
        }
        Some(all)
    }
}
