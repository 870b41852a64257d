//! Maps as art, for `Debug`.
//!
//! A map's `Debug` may ask no more of its storage than that it is `Debug` too, or a user's generic
//! struct could not derive it. So the words are read from the list that the storage prints.

use core::fmt::{self, Write};

pub(in crate::grid) fn begin(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    (width, height): (u16, u16),
) -> fmt::Result {
    writeln!(f, "{name} {width}x{height}")
}

/// Calls `visit` with each number of the list that `storage` prints.
pub(in crate::grid) fn for_each_number(
    storage: &dyn fmt::Debug,
    visit: &mut dyn FnMut(u32) -> fmt::Result,
) -> fmt::Result {
    struct Reader<'a> {
        is_in_list: bool,
        number: Option<u32>,
        visit: &'a mut dyn FnMut(u32) -> fmt::Result,
    }

    impl Write for Reader<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for symbol in text.chars() {
                self.is_in_list |= symbol == '[';
                match symbol.to_digit(10).filter(|_| self.is_in_list) {
                    Some(digit) => {
                        self.number =
                            Some(self.number.unwrap_or(0).wrapping_mul(10).wrapping_add(digit))
                    }
                    None => self.number.take().map_or(Ok(()), &mut self.visit)?,
                }
            }
            Ok(())
        }
    }

    write!(Reader { is_in_list: false, number: None, visit }, "{storage:?}")
}

/// Calls `visit` with the bits of the `storage`'s words from bit `first` up to `end`, so many at a time.
pub(in crate::grid) fn for_each_field(
    storage: &dyn fmt::Debug,
    (first, end, bits): (usize, usize, usize),
    visit: &mut dyn FnMut(usize, u32) -> fmt::Result,
) -> fmt::Result {
    let mut place = 0;
    for_each_number(storage, &mut |word| {
        place += 32;
        let mut wanted = (place - 32..place).step_by(bits).filter(|bit| (first..end).contains(bit));
        wanted.try_for_each(|bit| {
            visit((bit - first) / bits, word >> (bit % 32) & !(u32::MAX << bits))
        })
    })
}
