//! Unpacking a log.

use crate::error::{Error, Result};
use flate2::bufread::MultiGzDecoder;
use std::io::Read;

/// What `bytes` unpack to, which may be at most `limit` bytes. Any that are no gzip stay as they are.
pub(super) fn unpacked(bytes: Vec<u8>, limit: u64) -> Result<Vec<u8>> {
    if !bytes.starts_with(b"\x1F\x8B") {
        return Ok(bytes);
    }
    let mut content = Vec::new();
    let mut decoder = MultiGzDecoder::new(&bytes[..]).take(limit + 1);
    if let Err(error) = decoder.read_to_end(&mut content) {
        let lines = content.iter().filter(|&&byte| byte == b'\n').count();
        let cause = format!("the gzip data is damaged or cut off after {lines} lines: {error}");
        return Err(Error::invalid(cause));
    }
    if content.len() as u64 > limit {
        let cause = format!("unpacked, the file is above the limit of {} MiB", limit >> 20);
        return Err(Error::too_large(cause));
    }
    Ok(content)
}

#[cfg(test)]
mod tests {
    use super::*;
    use flate2::{Compression, bufread::GzEncoder};

    #[test]
    fn unpacking_stops_at_the_limit() {
        let mebibyte = vec![b'\n'; 1 << 20];
        let mut packed = Vec::new();
        GzEncoder::new(&mebibyte[..], Compression::fast()).read_to_end(&mut packed).unwrap();
        assert!(unpacked(packed.clone(), 1 << 20).unwrap() == mebibyte);

        // The damage at the end would be the error if the whole were unpacked.
        let mut larger = packed.repeat(3);
        larger.pop();
        let error = unpacked(larger, 1 << 20).unwrap_err();
        assert_eq!(error.to_string(), "unpacked, the file is above the limit of 1 MiB");
    }
}
