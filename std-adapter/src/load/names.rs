//! What the names in a level editor's file say about walls.

use crate::input::quoted;

/// The last part of a name, as its letters alone.
fn stem(name: &str) -> String {
    let own = name.rsplit('.').find(|part| part.contains(char::is_alphabetic)).unwrap_or(name);
    let letters: String = own.to_lowercase().chars().filter(char::is_ascii_alphabetic).collect();
    letters.trim_start_matches("is").trim_end_matches("layer").trim_end_matches('s').to_owned()
}

/// How surely a name means walls: 2 for collisions, 1 for what may be only their look.
pub(super) fn certainty(name: &str) -> u8 {
    match &*stem(name) {
        "collision" | "collide" | "collider" | "collidable" => 2,
        "wall" | "obstacle" | "blocked" | "blocking" | "solid" | "impassable" => 1,
        _ => 0,
    }
}

pub(super) fn means_free(name: &str) -> bool {
    ["walkable", "passable", "traversable", "navigable", "canwalk", "free"].contains(&&*stem(name))
}

/// The names in quotes, for a message.
pub(super) fn list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let first: Vec<_> = names.by_ref().take(40).map(quoted).collect();
    first.join(", ") + if names.next().is_some() { ", ..." } else { "" }
}
