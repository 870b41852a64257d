//! Measured for its flash size.
#![no_std]
#![no_main]

waypost_measuring::size_image!();
