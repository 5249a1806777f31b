//! Text and bytes that are kept inline, with no allocator.

use core::{fmt, ops};

use super::Value;
use crate::{DecodeError, EncodeError, codec::Format};

/// Up to `N` bytes. It derefs to `[u8]`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bytes<const N: usize> {
    /// Zeros follow the content, so that the derived traits see nothing else.
    bytes: [u8; N],
    len: u16,
}

/// Text of up to `N` bytes in UTF-8. It derefs to `str`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Text<const N: usize>(Bytes<N>);

impl<const N: usize> Bytes<N> {
    pub(super) const EMPTY: Self = Self {
        bytes: [0; N],
        len: 0,
    };

    /// A copy of `bytes`, if they fit.
    #[must_use]
    pub fn new(bytes: &[u8]) -> Option<Self> {
        let mut copy = Self::EMPTY;
        copy.push(bytes).then_some(copy)
    }

    /// Appends all of `bytes`, or none and returns false.
    pub(super) fn push(&mut self, bytes: &[u8]) -> bool {
        let end = usize::from(self.len) + bytes.len();
        let (Some(place), Ok(len)) = (self.bytes.get_mut(self.len.into()..end), u16::try_from(end))
        else {
            return false;
        };
        place.copy_from_slice(bytes);
        self.len = len;
        true
    }
}

impl<const N: usize> Text<N> {
    /// A copy of `text`, if it fits.
    #[must_use]
    pub fn new(text: &str) -> Option<Self> {
        Bytes::new(text.as_bytes()).map(Self)
    }

    /// The text.
    #[must_use]
    pub fn as_str(&self) -> &str {
        core::str::from_utf8(&self.0).unwrap_or_default()
    }
}

impl<const N: usize> Value for Bytes<N> {
    type Input<'a> = &'a [u8];

    fn check(_: &Format<'_>, _: &[u8], _: usize) -> Result<(), DecodeError> {
        Ok(())
    }

    fn decode(format: &Format<'_>, image: &[u8], at: usize) -> Self {
        Self::new(format.bytes(&image[at..])).unwrap_or(Self::EMPTY)
    }

    fn encode(input: &[u8], format: &Format<'_>, bytes: &mut [u8]) -> Result<(), EncodeError> {
        format.put_bytes(input, bytes)
    }

    fn as_input(&self) -> &[u8] {
        self
    }
}

impl<const N: usize> Value for Text<N> {
    type Input<'a> = &'a str;

    fn check(format: &Format<'_>, image: &[u8], at: usize) -> Result<(), DecodeError> {
        format.text(&image[at..], |_| {})
    }

    fn decode(format: &Format<'_>, image: &[u8], at: usize) -> Self {
        let mut text = Bytes::EMPTY;
        let decoded = format.text(&image[at..], |piece| _ = text.push(piece.as_bytes()));
        Self(decoded.map_or(Bytes::EMPTY, |()| text))
    }

    fn encode(input: &str, format: &Format<'_>, bytes: &mut [u8]) -> Result<(), EncodeError> {
        format.put_text(input, bytes)
    }

    fn as_input(&self) -> &str {
        self
    }
}

impl<const N: usize> ops::Deref for Bytes<N> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }
}

impl<const N: usize> ops::Deref for Text<N> {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl<const N: usize> AsRef<[u8]> for Bytes<N> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<const N: usize> AsRef<str> for Text<N> {
    fn as_ref(&self) -> &str {
        self
    }
}

impl<const N: usize, const M: usize> PartialEq<[u8; M]> for Bytes<N> {
    fn eq(&self, other: &[u8; M]) -> bool {
        **self == *other
    }
}

impl<const N: usize> PartialEq<&str> for Text<N> {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X?}", &**self)
    }
}

impl<const N: usize> fmt::Debug for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl<const N: usize> fmt::Display for Text<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}
