//! Writing a layer's files.

use super::paths::{extension, sibling};
use super::{Crs, Layer, geojson, shp_write, wkt_text};
use crate::error::{Error, Result};
use crate::input::{decode, read_file};
use crate::output::write_file;
use std::path::{Path, PathBuf};

impl Layer {
    /// The shapes as WKT, one a line.
    pub fn to_wkt(&self) -> String {
        wkt_text::write(self)
    }

    /// The shapes as a GeoJSON feature collection, without measures. It is in longitude and
    /// latitude if the layer has a reference system, and in the layer's own numbers if not.
    ///
    /// # Errors
    /// If a vertex is outside the reference system.
    pub fn to_geojson(&self) -> Result<String> {
        geojson::write(self)
    }

    /// Writes `.geojson`, `.wkt` or `.shp`, as the extension says. A shapefile comes with its
    /// `.shx` and `.dbf`, and it and WKT come with a `.prj` if there is a reference system.
    ///
    /// # Errors
    /// For another extension, a shapefile of mixed shapes, a different `.prj` that belongs to
    /// another file of the same name, or a failed write.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let files = self.files(path).map_err(|error| error.in_file(path))?;
        let stale = self.stale_prj(path)?;
        write_together(&files)?;
        match stale.filter(|_| self.crs().is_none()) {
            Some(prj) => std::fs::remove_file(&prj).map_err(|it| Error::from(it).in_file(prj)),
            None => Ok(()),
        }
    }

    fn files(&self, path: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let mut files = match &*extension(path) {
            "geojson" => return Ok(vec![(path.into(), self.to_geojson()?.into())]),
            "wkt" => vec![(path.into(), self.to_wkt().into())],
            "shp" => {
                let [shp, shx, dbf] = shp_write::write(self)?;
                vec![(path.into(), shp), (sibling(path, "shx"), shx), (sibling(path, "dbf"), dbf)]
            }
            _ => return Err(Error::invalid("the extension must be .geojson, .wkt or .shp")),
        };
        files.extend(self.crs().map(|crs| (sibling(path, "prj"), crs.wkt().into())));
        Ok(files)
    }

    /// The `.prj` beside `path`, if it would misplace these shapes and may be replaced.
    fn stale_prj(&self, path: &Path) -> Result<Option<PathBuf>> {
        let prj = sibling(path, "prj");
        let wanted = self.crs().map_or("", Crs::wkt);
        let twin = match &*extension(path) {
            "shp" => sibling(path, "wkt"),
            "wkt" => sibling(path, "shp"),
            _ => return Ok(None),
        };
        if !prj.exists() || decode(&read_file(&prj)?)?.trim() == wanted {
            Ok(None)
        } else if path.exists() && !twin.exists() {
            Ok(Some(prj))
        } else {
            let cause = "it describes another file's reference system; choose another name";
            Err(Error::invalid(cause).in_file(prj))
        }
    }
}

/// Each write finishes inside the one before, so no file is replaced until all have drafts.
fn write_together(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let [(path, bytes), rest @ ..] = files else { return Ok(()) };
    write_file(path, |out| {
        out.write_all(bytes)?;
        out.flush()?;
        write_together(rest)
    })
}
