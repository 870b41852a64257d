//! Measured for its flash size.
#![no_std]
#![no_main]

waypost_images::size_image!(waypost::Bfs);
