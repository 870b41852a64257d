//! A costmap as words that outlast a reboot. `docs/formats.md` has the format.

use super::evidence::{Evidence, Level};
use super::header::{Header, Layer};
use super::{Costmap, Layout};
use crate::grid::{Kind, MapError, PointMm, Radius, WithChecksum, checked};

const VERSION: u32 = 1;
const HEAD_WORDS: usize = 11;

const UNKNOWN_IS_BLOCKED: u32 = 1 << 8;
const HAS_BODY: u32 = 1 << 9;

impl Layout {
    /// The words that a [saved](Costmap::saved) map with this layout takes.
    pub const fn saved_words(&self) -> usize {
        HEAD_WORDS + self.known_words() + 2
    }
}

impl<S: AsRef<[u32]>> Costmap<S> {
    /// The layout, the scroll and all that is known of each cell, as [`Layout::saved_words`] words for
    /// [`Costmap::restore`]. They come one by one, so that they can go to flash with no buffer, and
    /// are the same on every target.
    ///
    /// ```
    /// use waypost::prelude::*;
    ///
    /// const LAYOUT: Layout = Layout::new(32, 32).sensed(50);
    /// let mut map = Costmap::new(LAYOUT, [0; LAYOUT.words()])?;
    /// map.set_permanent((5, 5))?;
    /// let flash: Vec<u32> = map.saved().collect();
    ///
    /// let mut after_reboot = Costmap::with_storage([0; LAYOUT.words()]);
    /// after_reboot.restore(&flash)?;
    /// assert!(after_reboot.is_permanent((5, 5)));
    /// assert_eq!(after_reboot.restore(&flash[..100]), Err(grid::MapError::CutOff));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn saved(&self) -> impl Iterator<Item = u32> + Clone {
        let known = self.header.known(self.words.as_ref()).iter().copied();
        // A checksum of the head alone tells a damaged size from a copy that is cut off.
        WithChecksum::new(self.head().into_iter()).chain(WithChecksum::new(known))
    }

    fn head(&self) -> [u32; HEAD_WORDS] {
        let layout = self.layout();
        let Evidence { hit, miss, least, most, free_at, obstacle_at, spared } = layout.evidence;
        let halves = |low: u16, high: u16| u32::from(low) | u32::from(high) << 16;
        let flag = |is_set: bool, flag: u32| if is_set { flag } else { 0 };
        let flags = flag(layout.unknown_is_blocked, UNKNOWN_IS_BLOCKED)
            | flag(self.header.has_body, HAS_BODY);
        [
            VERSION | (Kind::Costmap as u32) << 16,
            halves(layout.width, layout.height),
            halves(layout.radius.to_256ths(), layout.reach.to_256ths()),
            u32::from(layout.extra) | flags,
            layout.cell_mm.into(),
            u32::from_le_bytes([hit, miss, least as u8, most as u8]),
            u32::from_le_bytes([free_at as u8, obstacle_at as u8, spared, 0]),
            layout.corner.x as u32,
            layout.corner.y as u32,
            self.origin.0 as u32,
            self.origin.1 as u32,
        ]
    }
}

impl<S: AsRef<[u32]> + AsMut<[u32]>> Costmap<S> {
    /// Becomes the map that gave these [`saved`](Self::saved) words, with its layout. Any words after
    /// them are ignored. Like a [`reset`](Self::reset), it visits every cell and leaves no changes.
    ///
    /// # Errors
    /// After any of these the map is as it was.
    ///
    /// | Error | When |
    /// |---|---|
    /// | [`MapError::BakedFormat`] | The words are no saved map, as in erased flash, or are from a newer waypost |
    /// | [`MapError::CutOff`] | They end early |
    /// | [`MapError::Damaged`] | They are not as they were written |
    /// | [`MapError::StorageTooSmall`] | This map has too few words for their layout |
    pub fn restore(&mut self, saved: &[u32]) -> Result<(), MapError> {
        if *saved.first().ok_or(MapError::CutOff)? != VERSION | (Kind::Costmap as u32) << 16 {
            return Err(MapError::BakedFormat);
        }
        let (head, rest) = checked(saved, HEAD_WORDS)?;
        let head = *head.first_chunk().ok_or(MapError::CutOff)?;
        let layout = layout_in(head).ok_or(MapError::Damaged)?;
        let (known, _) = checked(rest, layout.known_words())?;

        let old = Header::of_known(layout);
        self.layers().reset(layout, &|cell| old.is_obstacle(known, cell))?;
        if layout.is_sensed() {
            let most = layout.evidence.level(layout.evidence.most);
            let levels = known.get(old.start_of(Layer::Levels)..).unwrap_or(&[]);
            for cell in old.size().cells() {
                let level = Level::read(levels, cell.index(layout.width));
                let level = if level == Level::PERMANENT || level <= most { level } else { most };
                self.layers().set_level(cell, level);
            }
        }
        let [_, _, _, flags, .., columns, rows] = head;
        self.header.has_body |= flags & HAS_BODY != 0;
        self.place_at((columns as i32, rows as i32));
        Ok(())
    }
}

fn layout_in(head: [u32; HEAD_WORDS]) -> Option<Layout> {
    let [_, size, margins, flags, cell_mm, counts, thresholds, x, y, _, _] = head;
    let [hit, miss, least, most] = counts.to_le_bytes();
    let [free_at, obstacle_at, spared, _] = thresholds.to_le_bytes();
    let [least, most, free_at, obstacle_at] =
        [least, most, free_at, obstacle_at].map(u8::cast_signed);
    let layout = Layout {
        width: size as u16,
        height: (size >> 16) as u16,
        radius: Radius::from_256ths(margins & 0xFFFF)?,
        reach: Radius::from_256ths(margins >> 16)?,
        extra: flags as u8,
        unknown_is_blocked: flags & UNKNOWN_IS_BLOCKED != 0,
        cell_mm: cell_mm as u16,
        corner: PointMm::new(x as i32, y as i32),
        evidence: Evidence { hit, miss, least, most, free_at, obstacle_at, spared },
    };
    layout.check(usize::MAX).ok().map(|()| layout)
}
