//! Which way an edge or a road may be travelled, as a column says.

/// Relative to the order of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Way {
    Forward,
    Backward,
    Both,
    Closed,
}

/// What a column's yes and no stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum WayColumn {
    /// Yes is forward only, and nothing is both ways, as in OpenStreetMap.
    OneWay,
    /// Yes is both ways.
    TwoWay,
    /// A column such as Gephi's `Type`, which may also hold other things.
    Worded,
}

impl WayColumn {
    pub fn named(name: &str) -> Option<Self> {
        let letters: String =
            name.to_lowercase().chars().filter(char::is_ascii_alphabetic).collect();
        Some(match letters.trim_start_matches("is") {
            "oneway" | "directed" | "dirtravel" | "traveldir" | "trafdir" => Self::OneWay,
            "twoway" | "bothways" | "bidirectional" | "bidirected" | "undirected" => Self::TwoWay,
            "type" | "edgetype" | "direction" | "dir" => Self::Worded,
            _ => return None,
        })
    }

    pub fn read(self, value: &str) -> Option<Way> {
        let word: String = value.trim().to_lowercase().replace([' ', '_'], "");
        Some(match (word.trim_end_matches(".0"), self) {
            (
                "undirected" | "mutual" | "both" | "bidirectional" | "twoway" | "two-way" | "<->",
                _,
            ) => Way::Both,
            ("directed" | "forward" | "oneway" | "one-way" | "->", _) => Way::Forward,
            ("backward" | "reverse" | "<-", _) => Way::Backward,
            (_, Self::Worded) => return None,
            ("yes" | "y" | "true" | "1", Self::TwoWay) => Way::Both,
            ("no" | "n" | "false" | "0" | "", Self::TwoWay) => Way::Forward,
            (_, Self::TwoWay) => return None,
            ("yes" | "y" | "true" | "1" | "f" | "ft", _) => Way::Forward,
            ("-1" | "t" | "tf", _) => Way::Backward,
            ("no" | "false" | "0" | "b" | "" | "null", _) => Way::Both,
            ("closed" | "none", _) => Way::Closed,
            _ => return None,
        })
    }
}

impl Way {
    /// The ends of each edge that stands for it in a directed graph.
    pub fn edges<N: Copy>(self, from: N, to: N) -> impl Iterator<Item = (N, N)> {
        let [forward, backward] =
            [Self::Forward, Self::Backward].map(|way| self == way || self == Self::Both);
        forward.then_some((from, to)).into_iter().chain(backward.then_some((to, from)))
    }
}
