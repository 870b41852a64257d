//! Files that are taken for maps or graphs, and are none that waypost reads.

use crate::error::{Error, Result};

const TO_IMAGE: &str = "save it as PNG";
const TO_RASTER: &str = "convert it to PNG or an Esri ASCII raster";
const TO_GEO: &str = "convert it to GeoJSON or a shapefile, as ogr2ogr does";
const TO_CSV: &str = "export it as CSV";
const TO_EDGES: &str = "export its edges as rows of from,to,weight";
const TO_ROS: &str = "save a map from it with map_saver";
const UNPACK: &str = "unpack it first";
const OPEN_MAP: &str = "open the map that uses it";
const OPEN_OWNER: &str = "open the file that it belongs to";
const NONE: &str = "see docs/formats.md for what can be read";

/// How a file begins, what it is, and what to do.
const OPENINGS: &[(&[u8], &str, &str)] = &[
    (
        b"PK\x03\x04",
        "a ZIP archive, such as an Excel workbook, a KMZ or an NPZ",
        "unpack it, or export it as CSV",
    ),
    (b"\x1F\x8B\x08", "a gzip archive", UNPACK),
    (b"\xFD7zXZ", "an xz archive", UNPACK),
    (b"7z\xBC\xAF", "a 7z archive", UNPACK),
    (b"\x28\xB5\x2F\xFD", "a zstd archive", UNPACK),
    (b"BZh91AY", "a bzip2 archive", UNPACK),
    (b"\xD0\xCF\x11\xE0", "an old Excel or Office file", TO_CSV),
    (b"%PDF-", "a PDF", TO_IMAGE),
    (b"II*\0", "a TIFF or GeoTIFF", TO_RASTER),
    (b"MM\0*", "a TIFF or GeoTIFF", TO_RASTER),
    (b"II+\0", "a BigTIFF", TO_RASTER),
    (b"SQLite format 3", "an SQLite database, such as a GeoPackage or a ROS 2 bag", TO_GEO),
    (b"fgb\x03", "a FlatGeobuf file", TO_GEO),
    (b"\0\0\0\x0D\x0A\x09OSMHeader", "OpenStreetMap PBF", TO_GEO),
    (b"\0\0\0\x0E\x0A\x09OSMHeader", "OpenStreetMap PBF", TO_GEO),
    (b"\x93NUMPY", "a NumPy .npy file", "write it with numpy.savetxt"),
    (b"\x89HDF", "an HDF5 file", TO_CSV),
    (b"MATLAB 5", "a MATLAB file", TO_CSV),
    (b"PAR1\x15", "a Parquet file", TO_CSV),
    (b"#ROSBAG", "a ROS bag", TO_ROS),
    (b"\x89MCAP", "an MCAP recording", TO_ROS),
    (b"# Octomap", "a 3-D OctoMap", TO_ROS),
    (b"# .PCD", "a point cloud", TO_ROS),
    (b"ply\n", "a PLY mesh or point cloud", NONE),
    (b"version https://git-lfs", "a Git LFS pointer, not the file itself", "run git lfs pull"),
    (b"[gd_scene", "a Godot scene", NONE),
    (b"%YAML 1.1\n%TAG !u!", "a Unity asset", NONE),
    (b"0\nSECTION", "a DXF drawing", TO_GEO),
    (b"PROJCS[", "a reference system", OPEN_OWNER),
    (b"GEOGCS[", "a reference system", OPEN_OWNER),
    (b"*Vertices", "a Pajek network", TO_EDGES),
    (b"*vertices", "a Pajek network", TO_EDGES),
    (b"graph [", "a GML graph", TO_EDGES),
    (b"graph\n[", "a GML graph", TO_EDGES),
];

/// The root element of an XML file.
const ROOTS: &[(&str, &str, &str)] = &[
    ("svg", "an SVG drawing", TO_IMAGE),
    ("html", "a web page", "download the raw file"),
    ("osm", "OpenStreetMap XML", TO_GEO),
    ("kml", "KML", TO_GEO),
    ("gpx", "a GPX track", TO_GEO),
    ("graphml", "a GraphML graph", TO_EDGES),
    ("gexf", "a GEXF graph", TO_EDGES),
    ("sdf", "a Gazebo world", TO_ROS),
    ("tileset", "a Tiled tileset", OPEN_MAP),
    ("template", "a Tiled template", OPEN_MAP),
];

/// What a JSON file holds, written without spaces.
const MEMBERS: &[(&str, &str, &str)] = &[
    (r#""type":"Topology""#, "TopoJSON", TO_GEO),
    (r#""type":"tileset""#, "a Tiled tileset", OPEN_MAP),
    (r#""type":"template""#, "a Tiled template", OPEN_MAP),
    (r#""type":"world""#, "a Tiled world", "open one of its maps"),
    (r#""geometryType":"esri"#, "Esri JSON", TO_GEO),
    (r#""ogmoVersion":"#, "an Ogmo level", NONE),
    (r#""multigraph":"#, "a NetworkX graph in JSON", TO_EDGES),
    (r#""mapFile":"#, "a League of Robot Runners problem", "open the .map file that it names"),
];

/// Names a file that is known by its first bytes.
pub(crate) fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    let head = &bytes[..bytes.len().min(4096)];
    let text = String::from_utf8_lossy(head).replace('\r', "");
    let text = text.trim_start_matches('\u{FEFF}').trim_start();
    let begins = |opening: &[u8]| head.starts_with(opening) || text.as_bytes().starts_with(opening);
    let first_line = text.lines().next().unwrap_or("");
    let found = if text.starts_with('<') {
        let mut tags = text.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!']));
        let root = tags.next().and_then(|tag| tag.split([' ', '>', '\n']).next());
        ROOTS.iter().find(|(name, ..)| Some(*name) == root).map(|&(_, what, advice)| (what, advice))
    } else if text.starts_with('{') {
        let dense: String = text.split_whitespace().collect();
        let member = MEMBERS
            .iter()
            .find(|(member, ..)| dense.contains(member) && !dense.contains(r#""layers":"#));
        member.map(|&(_, what, advice)| (what, advice))
    } else if begins(b"RIFF") && head.get(8..12) == Some(b"WEBP") {
        Some(("a WebP image", TO_IMAGE))
    } else if first_line.ends_with('{')
        && ["graph ", "digraph ", "strict "].iter().any(|it| text.starts_with(it))
    {
        Some(("a Graphviz graph", TO_EDGES))
    } else {
        OPENINGS
            .iter()
            .find(|(opening, ..)| begins(opening))
            .map(|&(_, what, advice)| (what, advice))
    };
    found.map_or(Ok(()), |(what, advice)| {
        Err(Error::invalid(format!("this is {what}, which waypost does not read; {advice}")))
    })
}
