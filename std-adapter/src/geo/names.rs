use super::MAX_DEPTH;
use crate::error::{Error, Result};
use crate::input::quoted;
use std::collections::BTreeMap;
use std::ops::Range;

/// How many bytes of definitions one expansion may read.
const MAX_EXPANSION: usize = 16 << 20;

/// Names for pieces of WKT, which other WKT uses as `$name` outside quotes.
///
/// A name is a letter or `_`, then letters, digits and `_`. Case matters.
///
/// ```
/// use waypost_std::geo::WktNames;
///
/// let mut names = WktNames::new();
/// names.define("gate", "0 0")?;
/// names.define("lawn", "($gate, 9 0, 9 9, $gate)")?;
/// assert_eq!(names.expand("POLYGON ($lawn)")?, "POLYGON ((0 0, 9 0, 9 9, 0 0))");
/// assert!(names.define("gate", "$lawn").is_err());
/// # Ok::<(), waypost_std::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WktNames {
    texts: BTreeMap<String, String>,
}

impl WktNames {
    /// No names.
    pub const fn new() -> Self {
        Self { texts: BTreeMap::new() }
    }

    /// Defines or replaces `name`. The text may use names that are defined later.
    ///
    /// # Errors
    /// For a bad name, a cycle or a runaway expansion. The names then stay as they were.
    pub fn define(&mut self, name: &str, text: &str) -> Result<()> {
        check_name(name)?;
        let old = self.texts.insert(name.into(), text.into());
        let checked = Expansion::run(self, &format!("${name}"), true);
        if checked.is_err() {
            self.texts.remove(name);
            self.texts.extend(old.map(|old| (name.into(), old)));
        }
        checked.map(drop)
    }

    /// Removes `name` and returns its text.
    pub fn remove(&mut self, name: &str) -> Option<String> {
        self.texts.remove(name)
    }

    /// Every name with its text, sorted by name.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.texts.iter().map(|(name, text)| (name.as_str(), text.as_str()))
    }

    /// `text` with every `$name` replaced.
    ///
    /// # Errors
    /// If a name is not defined, names nest over 32 deep, or they add over 16 MiB.
    pub fn expand(&self, text: &str) -> Result<String> {
        Expansion::run(self, text, false)
    }
}

fn is_name_part(symbol: char) -> bool {
    symbol.is_alphanumeric() || symbol == '_'
}

fn check_name(name: &str) -> Result<()> {
    if name.starts_with(|first: char| !first.is_numeric()) && name.chars().all(is_name_part) {
        return Ok(());
    }
    let rule = "it takes a letter or _, then letters, digits and _";
    Err(Error::invalid(format!("{} is not a name: {rule}", quoted(name))))
}

struct Expansion<'a> {
    names: &'a WktNames,
    skip_undefined: bool,
    /// The names that are being expanded, outermost first.
    open: Vec<&'a str>,
    /// Counted in bytes read, not written, because empty texts can multiply too.
    spent: usize,
    out: String,
    /// Each name is expanded once, so that a runaway is refused quickly.
    done: BTreeMap<&'a str, Expanded>,
    deepest: usize,
}

#[derive(Clone)]
struct Expanded {
    text: Range<usize>,
    spent: usize,
    depth: usize,
}

impl<'a> Expansion<'a> {
    fn run(names: &'a WktNames, text: &str, skip_undefined: bool) -> Result<String> {
        let mut it = Self {
            names,
            skip_undefined,
            open: Vec::new(),
            spent: 0,
            out: String::new(),
            done: BTreeMap::new(),
            deepest: 0,
        };
        it.text(text).map(|()| it.out)
    }

    fn text(&mut self, mut rest: &str) -> Result<()> {
        while let Some(at) = rest.find(['$', '"', '#']) {
            let (symbol, after) = rest[at..].split_at(1);
            let through = |end: char| after.find(end).map_or(after.len(), |at| at + 1);
            let length = match symbol {
                "$" => after.find(|it| !is_name_part(it)).unwrap_or(after.len()),
                "#" => through('\n'),
                _ => through('"'),
            };
            if symbol == "$" {
                self.out.push_str(&rest[..at]);
                self.name(&after[..length])?;
            } else {
                self.out.push_str(&rest[..rest.len() - after[length..].len()]);
            }
            rest = &after[length..];
        }
        self.out.push_str(rest);
        Ok(())
    }

    fn name(&mut self, name: &str) -> Result<()> {
        check_name(name)?;
        let Some((name, text)) = self.names.texts.get_key_value(name) else {
            let undefined = || Error::invalid(format!("the name {} is not defined", quoted(name)));
            return if self.skip_undefined { Ok(()) } else { Err(undefined()) };
        };
        if self.open.contains(&name.as_str()) {
            let chain = self.open.join(" -> ");
            return Err(Error::invalid(format!("the names form a cycle: {chain} -> {name}")));
        }
        let start = self.out.len();
        let spent = self.spent;
        let depth = self.open.len();
        let fits =
            |it: &&Expanded| depth + it.depth <= MAX_DEPTH && spent + it.spent <= MAX_EXPANSION;
        if let Some(done) = self.done.get(name.as_str()).filter(fits).cloned() {
            self.out.extend_from_within(done.text);
            self.spent = spent + done.spent;
            self.deepest = self.deepest.max(depth + done.depth);
            return Ok(());
        }
        self.spent += text.len();
        if self.open.len() == MAX_DEPTH || self.spent > MAX_EXPANSION {
            let first = quoted(self.open.first().unwrap_or(&&**name));
            let size = MAX_EXPANSION >> 20;
            let limits = format!("over {MAX_DEPTH} names deep or {size} MiB long");
            return Err(Error::too_large(format!("the expansion of {first} is {limits}")));
        }
        self.open.push(name);
        let deepest = std::mem::replace(&mut self.deepest, depth + 1);
        self.text(text)?;
        self.open.pop();
        let text = start..self.out.len();
        let spent = self.spent - spent;
        self.done.insert(name, Expanded { text, spent, depth: self.deepest - depth });
        self.deepest = self.deepest.max(deepest);
        Ok(())
    }
}
