//! Measured for its flash size, beside the C library's.
#![no_std]
#![no_main]

waypost_images::sliced_image!(waypost::Jps);
