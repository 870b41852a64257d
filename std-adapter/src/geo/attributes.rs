//! The table that goes with a layer's shapes.
//!
//! The `dbase` crate passes over deleted records without a word, which would put every later record
//! beside the wrong shape.

use serde_json::Value;
use std::ops::Range;

#[derive(Clone, Debug, Default)]
pub(super) enum Attributes {
    #[default]
    None,
    Dbf(Dbf),
    /// The `properties` of each feature.
    Json(Vec<Value>),
}

#[derive(Clone, Debug)]
pub(super) struct Dbf {
    /// Each one's name, its letter for its type, and its bytes in a record.
    fields: Vec<(String, u8, Range<usize>)>,
    /// One after another. Each begins with a byte that says whether it is deleted.
    records: Vec<u8>,
    record_bytes: usize,
}

impl Dbf {
    /// `None` unless it is whole and has `count` records.
    pub fn parse(bytes: &[u8], count: usize) -> Option<Self> {
        let &[_, _, _, _, a, b, c, d, header_low, header_high, record_low, record_high] =
            bytes.first_chunk()?;
        let [header_bytes, record_bytes] = [[header_low, header_high], [record_low, record_high]]
            .map(|it| usize::from(u16::from_le_bytes(it)));
        let (header, records) = bytes.split_at_checked(header_bytes)?;
        let mut fields = Vec::new();
        let mut end = 1;
        for field in header.get(32..)?.chunks_exact(32).take_while(|field| field[0] != b'\r') {
            let name = field[..11].split(|&byte| byte == 0).next()?;
            fields.push((
                String::from_utf8_lossy(name).into_owned(),
                field[11],
                end..end + usize::from(field[16]),
            ));
            end += usize::from(field[16]);
        }
        let is_whole = end <= record_bytes && u32::from_le_bytes([a, b, c, d]) as usize == count;
        Some(Self {
            fields,
            records: records.get(..count.checked_mul(record_bytes)?).filter(|_| is_whole)?.into(),
            record_bytes,
        })
    }

    pub fn is_deleted(&self, record: usize) -> bool {
        self.records[record * self.record_bytes] == b'*'
    }
}

impl Attributes {
    pub fn names(&self) -> std::collections::BTreeSet<&str> {
        match self {
            Self::None => [].into(),
            Self::Dbf(table) => table.fields.iter().map(|(name, ..)| &**name).collect(),
            Self::Json(all) => all
                .iter()
                .filter_map(Value::as_object)
                .flat_map(|it| it.keys())
                .map(|name| &**name)
                .collect(),
        }
    }

    /// As text, which is empty where there is none.
    pub fn get(&self, record: usize, name: &str) -> String {
        match self {
            Self::None => String::new(),
            Self::Dbf(table) => {
                let field = table.fields.iter().find(|(own, ..)| own == name);
                let bytes = field.map_or(&[][..], |(.., place)| {
                    &table.records[record * table.record_bytes..][place.clone()]
                });
                let is_logical = field.is_some_and(|&(_, kind, _)| kind == b'L');
                match String::from_utf8_lossy(bytes).trim_matches([' ', '\0', '*', '?']) {
                    // Here T and F are true and false, where OpenStreetMap's text has them as to and from.
                    flag if is_logical && !flag.is_empty() => "TtYy".contains(flag).to_string(),
                    text => text.into(),
                }
            }
            Self::Json(all) => match &all[record][name] {
                Value::Null => String::new(),
                Value::String(text) => text.clone(),
                other => other.to_string(),
            },
        }
    }
}
