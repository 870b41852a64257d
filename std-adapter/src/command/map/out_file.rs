//! What `--out` writes.

use super::replay::Snapshot;
use super::ros;
use crate::error::{Error, Result};
use crate::output::{check_distinct, write_file};
use crate::picture::film::Film;
use std::path::Path;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Ros,
    Picture,
    Animation,
}

/// Where `--out` writes, checked before any work is done.
pub(super) struct OutFile<'a> {
    path: &'a Path,
    kind: Kind,
}

impl<'a> OutFile<'a> {
    pub fn new(path: &'a Path, log: &Path) -> Result<Self> {
        check_distinct(path, log)?;
        let kind = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("yaml" | "yml") => Kind::Ros,
            Some("png") => Kind::Picture,
            Some("gif") => Kind::Animation,
            _ => return Err(Error::invalid("--out must end in .yaml, .png or .gif").in_file(path)),
        };
        if kind == Kind::Ros {
            ros::image_name(path)?;
            check_distinct(&ros::image_beside(path), log)?;
        }
        Ok(Self { path, kind })
    }

    pub fn is_animation(&self) -> bool {
        self.kind == Kind::Animation
    }

    pub fn write(&self, built: &Snapshot, film: &Film) -> Result<()> {
        match self.kind {
            Kind::Ros => ros::write(self.path, built),
            Kind::Picture => built.picture().write(self.path),
            Kind::Animation => write_file(self.path, |out| Ok(out.write_all(&film.to_gif()?)?)),
        }
    }
}
