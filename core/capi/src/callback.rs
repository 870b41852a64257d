//! The user's own map.

use crate::counter::Counter;
use crate::values::Cell as CCell;
use core::ffi::c_void;
use waypost::{Cell, Map};

pub type WeightFn = extern "C" fn(*mut c_void, CCell) -> u16;

/// The calls of `waypost_callback_changed`. A map that is set up again must not forget those on it.
static CHANGES: Counter = Counter::new();

pub struct Callback {
    pub weight: WeightFn,
    pub context: *mut c_void,
    pub width: u16,
    pub height: u16,
    pub min_weight: u16,
    pub is_uniform: bool,
    pub revision: u32,
}

impl Callback {
    /// Gives the map a revision that follows from its config and the changes so far. A program that
    /// sets the same map up for each call therefore keeps its searches and fields.
    pub fn with_first_revision(self) -> Self {
        Self { revision: self.fingerprint().wrapping_add(CHANGES.get()), ..self }
    }

    pub fn changed(&mut self) {
        self.revision = self.fingerprint().wrapping_add(CHANGES.advance());
    }

    /// Configs that differ by little get numbers that are far apart, so a count does not join them.
    fn fingerprint(&self) -> u32 {
        let addresses = [self.weight as usize, self.context.addr()];
        let bytes = addresses.into_iter().flat_map(usize::to_le_bytes);
        let bytes = bytes.chain(self.min_weight().to_le_bytes()).chain([self.is_uniform.into()]);
        // This is FNV-1a.
        bytes.fold(0x811C_9DC5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    }
}

impl Map for Callback {
    fn width(&self) -> u16 {
        self.width
    }
    fn height(&self) -> u16 {
        self.height
    }
    fn weight(&self, cell: Cell) -> u16 {
        if cell.x >= self.width || cell.y >= self.height {
            return 0;
        }
        let weight = (self.weight)(self.context, cell.into());
        if self.is_uniform { weight.min(1) } else { weight }
    }
    fn is_uniform(&self) -> bool {
        self.is_uniform
    }
    fn min_weight(&self) -> u16 {
        if self.is_uniform { 1 } else { self.min_weight.max(1) }
    }
    fn revision(&self) -> u32 {
        self.revision
    }
}
