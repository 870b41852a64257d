//! The custom properties and the class of a tile, an object or a layer.

use serde::Deserialize;
use serde_json::Value;

/// Each property's name and value. The members of a class count as `property.member`.
#[derive(Clone, Default, Deserialize)]
#[serde(from = "Value")]
pub(super) struct Properties(pub Vec<(String, String)>);

/// Stands for the value of a property that has members instead.
pub(super) const CLASS: &str = "\0class";

impl Properties {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, value)| &**value)
    }

    /// The JSON parser limits the depth.
    fn add(&mut self, name: String, value: &Value) {
        for (member, value) in value.as_object().into_iter().flatten() {
            self.add(format!("{name}.{member}"), value);
        }
        self.0.push(match value {
            Value::Object(_) => (name, CLASS.into()),
            Value::String(text) => (name, text.clone()),
            Value::Null => (name, String::new()),
            other => (name, other.to_string()),
        });
    }
}

impl From<Value> for Properties {
    fn from(json: Value) -> Self {
        let mut all = Self::default();
        let listed = json
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|it| Some((it["name"].as_str()?, &it["value"])));
        // Before version 1.2 they were the members of an object.
        let members = json.as_object().into_iter().flatten().map(|(name, value)| (&**name, value));
        listed.chain(members).for_each(|(name, value)| all.add(name.into(), value));
        all
    }
}

pub(super) fn is_true(text: &str) -> bool {
    let is_false = ["", "false", "no", CLASS].iter().any(|it| it.eq_ignore_ascii_case(text.trim()));
    !is_false && text.trim().parse() != Ok(0.0)
}

/// Whether two values are the same as text, as numbers or as truth values.
pub(super) fn are_equal(one: &str, other: &str) -> bool {
    let number = |text: &str| match &*text.trim().to_lowercase() {
        "true" | "yes" => Some(1.0),
        "false" | "no" => Some(0.0),
        text => text.parse::<f64>().ok(),
    };
    one.trim().eq_ignore_ascii_case(other.trim())
        || number(one).is_some_and(|it| Some(it) == number(other))
}

/// A class and properties.
pub(super) type Traits<'a> = (&'a str, &'a Properties);
