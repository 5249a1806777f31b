//! The monitor's ring buffer.

use regcast_runtime::{AsyncTransport, Transport};

use super::ProcedureError;
use crate::as485::As485;

const SIZE: usize = 128;
const MARK: &[u8] = b"MRK";
const NEWEST_MARK: &[u8] = b"MRK\0";

/// A copy of the monitor's ring buffer, unwrapped.
///
/// Each block ends in `MRK`, and the newest in `MRK` and a zero. Only the marks tell where a block ends, so
/// one whose data spells `MRK` comes out as two: check a block's length before you trust it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    /// Oldest first.
    bytes: [u8; SIZE],
    /// Where the newest block ends; 0 if there is none.
    end: usize,
}

impl Ring {
    /// Reads `monitor.buffer`, in one request.
    ///
    /// # Errors
    ///
    /// If the request fails, or as [`from_bytes`](Self::from_bytes).
    pub fn read<T: Transport>(adapter: &mut As485<T>) -> Result<Self, ProcedureError> {
        let mut bytes = [0; SIZE];
        adapter.monitor().buffer().read(0, &mut bytes)?;
        Self::from_bytes(bytes)
    }

    /// The async twin of [`read`](Self::read).
    ///
    /// # Errors
    ///
    /// If the request fails, or as [`from_bytes`](Self::from_bytes).
    pub async fn read_async<T: AsyncTransport>(
        adapter: &mut As485<T>,
    ) -> Result<Self, ProcedureError> {
        let mut bytes = [0; SIZE];
        adapter.monitor().buffer().read_async(0, &mut bytes).await?;
        Self::from_bytes(bytes)
    }

    /// Unwraps the contents of `monitor.buffer`. With no marks in them, the ring is empty.
    ///
    /// # Errors
    ///
    /// If there are blocks, and not exactly one is marked as the newest. Their order would be a guess.
    pub fn from_bytes(mut bytes: [u8; SIZE]) -> Result<Self, ProcedureError> {
        let is_at = |mark: &[u8], at| bytes.iter().cycle().skip(at).take(mark.len()).eq(mark);
        let mut newest = (0..SIZE).filter(|&at| is_at(NEWEST_MARK, at));
        match (newest.next(), newest.next()) {
            (Some(at), None) => {
                bytes.rotate_left((at + NEWEST_MARK.len()) % SIZE);
                let end = SIZE - NEWEST_MARK.len();
                Ok(Self { bytes, end })
            }
            (None, _) if !(0..SIZE).any(|at| is_at(MARK, at)) => Ok(Self { bytes, end: 0 }),
            _ => Err(ProcedureError::NewestUnclear),
        }
    }

    /// The whole blocks, newest first, without their marks. A block is known to be whole when the mark of the
    /// one before it is still there.
    pub fn blocks(&self) -> impl Iterator<Item = &[u8]> {
        let mut rest = &self.bytes[..self.end];
        core::iter::from_fn(move || {
            let at = rest.windows(MARK.len()).rposition(|bytes| bytes == MARK)?;
            let block = &rest[at + MARK.len()..];
            rest = &rest[..at];
            Some(block)
        })
    }

    /// The bytes before the oldest mark. They end as a block does, but newer data may have replaced its start,
    /// or they may start with bytes that were never written. The first block after a start is only here.
    #[must_use]
    pub fn remainder(&self) -> &[u8] {
        let bytes = &self.bytes[..self.end];
        let mark = bytes.windows(MARK.len()).position(|bytes| bytes == MARK);
        &bytes[..mark.unwrap_or(self.end)]
    }
}
