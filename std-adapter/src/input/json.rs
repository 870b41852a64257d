//! JSON whose errors name their place as those of other formats do.

use crate::error::Error;

#[cfg(feature = "tiled")]
pub(crate) fn parse_json<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(json_fault)
}

pub(crate) fn json_fault(error: serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line").map_or(&*message, |(cause, _)| cause);
    Error::invalid(format!("column {}: {cause}", error.column())).at_line(error.line())
}
