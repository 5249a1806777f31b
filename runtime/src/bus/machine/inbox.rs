//! The bytes that have arrived and are not yet dealt with.

use core::ops;

/// Room for an echo and a reply of the greatest length.
const CAPACITY: usize = 512;

pub struct Inbox {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Inbox {
    pub const EMPTY: Self = Self {
        bytes: [0; CAPACITY],
        len: 0,
    };

    pub fn room(&mut self) -> &mut [u8] {
        &mut self.bytes[self.len..]
    }

    /// Takes in `count` bytes that were written to the [`room`](Self::room).
    pub fn fill(&mut self, count: usize) {
        self.len = self.len.saturating_add(count).min(CAPACITY);
    }

    pub fn is_full(&self) -> bool {
        self.len == CAPACITY
    }

    /// Removes the oldest `count` bytes.
    pub fn consume(&mut self, count: usize) {
        self.bytes.copy_within(count..self.len, 0);
        self.len -= count;
    }
}

impl ops::Deref for Inbox {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.len]
    }
}
