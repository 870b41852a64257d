//! A map's layers in one list, and what stands behind a tile id.

use super::document::{Corner, Data, Document, ID_BITS, Layer, Tile, Tileset};
use super::properties::Traits;
use super::work::Work;
use crate::error::Result;
use crate::load::MAX_CELLS;

/// A layer with what it has from the groups around it.
pub(super) struct Placed<'a> {
    pub layer: &'a Layer,
    /// The names from the outermost group inwards, joined by `/`.
    pub path: String,
    /// Where the layers inside this group end in the list of all layers.
    pub end: usize,
    /// In pixels.
    pub offset: Corner,
    /// Its own, and then those of each group around it.
    pub traits: Vec<Traits<'a>>,
}

/// A rectangle of a layer's tiles, at the editor's coordinates.
pub(super) struct Block<'a> {
    pub corner: (i64, i64),
    pub size: (usize, usize),
    data: &'a Data,
    compression: &'a str,
}

impl Block<'_> {
    /// Calls `visit` with the place and the id of each tile that is not empty.
    pub fn for_each(&self, mut visit: impl FnMut((i64, i64), u32)) -> Result<()> {
        let ((left, top), (width, height)) = (self.corner, self.size);
        let ids = self.data.ids(self.compression, width.saturating_mul(height).min(MAX_CELLS))?;
        for (y, row) in (top..).zip(ids.chunks(width.max(1))) {
            (left..)
                .zip(row)
                .filter(|(_, id)| *id & ID_BITS != 0)
                .for_each(|(x, &id)| visit((x, y), id));
        }
        Ok(())
    }
}

pub(super) struct Scene<'a> {
    pub document: &'a Document,
    pub layers: Vec<Placed<'a>>,
}

impl<'a> Scene<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut scene = Self { document, layers: Vec::new() };
        scene.add(&document.layers, None);
        scene
    }

    /// Both parsers limit the depth.
    fn add(&mut self, layers: &'a [Layer], group: Option<usize>) {
        for layer in layers {
            let (path, base, around) = match group.map(|index| &self.layers[index]) {
                Some(group) => {
                    (format!("{:.999}/{}", group.path, layer.name), group.offset, &group.traits[..])
                }
                None => (layer.name.clone(), Corner::default(), &[][..]),
            };
            let offset = Corner { x: base.x + layer.offsetx, y: base.y + layer.offsety };
            let index = self.layers.len();
            let traits = [&[(&*layer.class, &layer.properties)], around].concat();
            self.layers.push(Placed { layer, path, end: 0, offset, traits });
            self.add(&layer.layers, Some(index));
            self.layers[index].end = self.layers.len();
        }
    }

    pub fn blocks(&self, layer: &'a Layer) -> impl Iterator<Item = Block<'a>> + use<'a> {
        let size = (self.document.width, self.document.height);
        let compression = &*layer.compression;
        let whole =
            layer.data.iter().map(move |data| Block { corner: (0, 0), size, data, compression });
        whole.chain(layer.chunks.iter().map(move |it| Block {
            corner: (it.x.into(), it.y.into()),
            size: (it.width.into(), it.height.into()),
            data: &it.data,
            compression,
        }))
    }

    /// Calls `visit` with each tile of a layer, at the cell nearest to where its offset puts it.
    pub fn for_each_tile(
        &self,
        placed: &Placed<'a>,
        work: &mut Work,
        visit: &mut dyn FnMut((i64, i64), u32),
    ) -> Result<()> {
        let offset = self.offset(placed);
        let [right, down] = [offset.x, offset.y].map(|cells| i64::from(cells.round() as i32));
        self.blocks(placed.layer).try_for_each(|block| {
            work.add(block.size.0 as f64 * block.size.1 as f64 / 2.0)?;
            block.for_each(|(x, y), id| visit((x + right, y + down), id))
        })
    }

    /// The tileset of an id, and what that says of the tile.
    pub fn tile(&self, id: u32) -> Option<(&'a Tileset, Option<&'a Tile>)> {
        let sets = &self.document.tilesets;
        let id = id & ID_BITS;
        let set = sets[..sets.partition_point(|set| set.firstgid <= id)].last()?;
        let found = set.tiles.binary_search_by_key(&(id - set.firstgid), |tile| tile.id);
        Some((set, found.ok().map(|index| &set.tiles[index])))
    }

    /// Those of a tile, and then those of its tileset.
    pub fn traits_of(&self, id: Option<u32>) -> impl Iterator<Item = Traits<'a>> + use<'a> {
        let found = id.and_then(|id| self.tile(id)).into_iter();
        found.flat_map(|(set, tile)| {
            tile.map(Tile::traits).into_iter().chain([(&*set.class, &set.properties)])
        })
    }

    pub fn all_traits(&self) -> impl Iterator<Item = Traits<'a>> {
        let sets = self.document.tilesets.iter();
        let tiles = sets.flat_map(|set| {
            set.tiles.iter().map(Tile::traits).chain([(&*set.class, &set.properties)])
        });
        let layers = self
            .layers
            .iter()
            .flat_map(|it| it.layer.objects.iter().map(|it| it.traits()).chain([it.traits[0]]));
        tiles.chain(layers)
    }

    pub fn all_properties(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.all_traits()
            .flat_map(|(_, properties)| &properties.0)
            .map(|(name, value)| (&**name, &**value))
    }
}
