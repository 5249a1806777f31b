//! Text in registers: its encodings, its padding and its byte order.

use super::{Format, Kind, Order};
use crate::{DecodeError, EncodeError, Pdu};

/// How characters are coded in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// Seven bits.
    Ascii,
    /// UTF-8.
    Utf8,
    /// ISO 8859-1.
    Latin1,
    /// The Cyrillic code page of Windows.
    Windows1251,
}

/// What follows a text that is shorter than its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Padding {
    /// Zero bytes.
    Nul,
    /// Spaces.
    Space,
    /// Nothing: a count gives its length, and every byte is text.
    None,
}

/// Windows-1251 from 0x80 to 0xBF; the rest is ASCII and А to я in order. 0x98 has no character.
const WINDOWS_1251: [u16; 64] = [
    0x0402, 0x0403, 0x201A, 0x0453, 0x201E, 0x2026, 0x2020, 0x2021, 0x20AC, 0x2030, 0x0409, 0x2039,
    0x040A, 0x040C, 0x040B, 0x040F, 0x0452, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
    0x0000, 0x2122, 0x0459, 0x203A, 0x045A, 0x045C, 0x045B, 0x045F, 0x00A0, 0x040E, 0x045E, 0x0408,
    0x00A4, 0x0490, 0x00A6, 0x00A7, 0x0401, 0x00A9, 0x0404, 0x00AB, 0x00AC, 0x00AD, 0x00AE, 0x0407,
    0x00B0, 0x00B1, 0x0406, 0x0456, 0x0491, 0x00B5, 0x00B6, 0x00B7, 0x0451, 0x2116, 0x0454, 0x00BB,
    0x0458, 0x0405, 0x0455, 0x0457,
];

impl Encoding {
    /// The most bytes of UTF-8 that one byte on the wire becomes.
    pub const fn expansion(self) -> usize {
        match self {
            Self::Ascii | Self::Utf8 => 1,
            Self::Latin1 => 2,
            Self::Windows1251 => 3,
        }
    }

    /// Whether some bytes are no text.
    pub const fn is_fallible(self) -> bool {
        !matches!(self, Self::Latin1)
    }

    /// The character of `byte`, in an encoding of one byte for each.
    fn character(self, byte: u8) -> Option<char> {
        match (self, byte) {
            (_, ..0x80) | (Self::Latin1, _) => Some(byte.into()),
            (Self::Windows1251, 0xC0..) => char::from_u32(0x0410 + u32::from(byte - 0xC0)),
            (Self::Windows1251, 0x98) | (Self::Ascii | Self::Utf8, _) => None,
            (Self::Windows1251, _) => char::from_u32(WINDOWS_1251[usize::from(byte - 0x80)].into()),
        }
    }

    /// Appends `text` to `wire`.
    pub(crate) fn encode(self, text: &str, wire: &mut Pdu) -> Result<(), EncodeError> {
        if self == Self::Utf8 {
            wire.grow(text.len())
                .ok_or(EncodeError::TooLong)?
                .copy_from_slice(text.as_bytes());
            return Ok(());
        }
        for character in text.chars() {
            let byte = (0..=u8::MAX).find(|&byte| self.character(byte) == Some(character));
            wire.grow(1).ok_or(EncodeError::TooLong)?[0] = byte.ok_or(EncodeError::Unencodable)?;
        }
        Ok(())
    }
}

impl Format<'_> {
    pub(crate) fn text_rules(&self) -> (Encoding, Padding) {
        if let Kind::Text(encoding, padding) = self.kind {
            (encoding, padding)
        } else {
            (Encoding::Ascii, Padding::Nul)
        }
    }

    /// Where the text's byte at `index` lies on the wire.
    fn text_position(&self, index: usize) -> usize {
        index ^ usize::from(self.layout.order == Order::Badc)
    }

    /// The bytes that a text takes on the wire: swapped bytes come in whole registers.
    fn text_extent(&self) -> usize {
        if self.layout.order == Order::Badc {
            self.len().next_multiple_of(2)
        } else {
            self.len()
        }
    }

    /// Hands the text to `take`, in pieces.
    ///
    /// # Errors
    ///
    /// If the bytes are not text in the format's encoding.
    pub fn text(&self, bytes: &[u8], mut take: impl FnMut(&str)) -> Result<(), DecodeError> {
        let (encoding, padding) = self.text_rules();
        let mut ordered = [0; Pdu::CAPACITY];
        for (index, byte) in ordered[..self.len()].iter_mut().enumerate() {
            *byte = bytes[self.text_position(index)];
        }
        let mut text = &ordered[..self.len()];
        if padding != Padding::None {
            // After a NUL devices leave an older text, and erased memory reads 0xFF.
            text = text.split(|&byte| byte == 0).next().unwrap_or_default();
            let erased =
                |byte| byte == 0xFF && matches!(encoding, Encoding::Ascii | Encoding::Utf8);
            let last = text.iter().rposition(|&byte| byte != b' ' && !erased(byte));
            text = &text[..last.map_or(0, |last| last + 1)];
        }
        if encoding == Encoding::Utf8 {
            take(core::str::from_utf8(text).map_err(|_| DecodeError::Text)?);
            return Ok(());
        }
        for &byte in text {
            take(
                encoding
                    .character(byte)
                    .ok_or(DecodeError::Text)?
                    .encode_utf8(&mut [0; 4]),
            );
        }
        Ok(())
    }

    /// Writes a text and its padding. `bytes` ends with the value's last register, which is padded too.
    ///
    /// # Errors
    ///
    /// If the text is too long, or would not read back the same.
    pub fn put_text(&self, text: &str, bytes: &mut [u8]) -> Result<(), EncodeError> {
        let (encoding, padding) = self.text_rules();
        if text.contains('\0') || text.ends_with(' ') {
            return Err(EncodeError::Padding);
        }
        let mut wire = Pdu::new();
        encoding.encode(text, &mut wire)?;
        if wire.len() > self.len() {
            return Err(EncodeError::TooLong);
        }
        let pad = if padding == Padding::Space { b' ' } else { 0 };
        for index in 0..self.text_extent().max(bytes.len().min(self.len() + 1)) {
            bytes[self.text_position(index)] = wire.get(index).copied().unwrap_or(pad);
        }
        self.refuse_sentinel(bytes)
    }
}
