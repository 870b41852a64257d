use crate::error::Result;
use crate::input::{Text, decode};
use std::cell::OnceCell;
use std::path::{Path, PathBuf};

/// The bytes of a map, and the way to the files beside it.
pub(crate) struct Source<'a> {
    pub bytes: &'a [u8],
    /// Empty for a map in memory.
    pub path: &'a Path,
    open: &'a mut dyn FnMut(&Path) -> Result<Vec<u8>>,
    text: OnceCell<Text<'a>>,
}

impl<'a> Source<'a> {
    pub fn new(
        bytes: &'a [u8],
        path: &'a Path,
        open: &'a mut dyn FnMut(&Path) -> Result<Vec<u8>>,
    ) -> Self {
        Self { bytes, path, open, text: OnceCell::new() }
    }

    /// The bytes as text, decoded once.
    pub fn text(&self) -> Result<&Text<'a>> {
        if let Some(text) = self.text.get() {
            return Ok(text);
        }
        let text = decode(self.bytes)?;
        Ok(self.text.get_or_init(|| text))
    }

    pub fn has_extension(&self, extension: &str) -> bool {
        self.path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
    }

    /// The path and content of a file that the map names, relative to the map's folder.
    #[allow(dead_code, reason = "only some formats refer to other files")]
    pub fn beside(&mut self, name: &str) -> Result<(PathBuf, Vec<u8>)> {
        let name = if cfg!(windows) { name.into() } else { name.replace('\\', "/") };
        let path = self.path.parent().unwrap_or(self.path).join(name);
        let bytes = (self.open)(&path).map_err(|error| error.in_file(&path))?;
        Ok((path, bytes))
    }
}
