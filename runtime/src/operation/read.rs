//! Carrying out a read plan.
//!
//! A plan fills an *image*: the bytes of the wanted values at fixed offsets, whichever requests they came
//! in. So one decoder serves every instance of a block, however its registers lie.

use crate::{
    Error, Request, Table,
    protocol::{Area, Effect, Station},
    transport::Steps,
};

/// Bytes of a reply that go to an image. A bit counts as a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Piece {
    /// Their offset in the reply's data.
    pub from: u16,
    /// Their offset in the image.
    pub to: u32,
    /// How many they are.
    pub len: u16,
}

impl Piece {
    /// `len` bytes at `from` in the reply go to `to` in the image.
    pub const fn new(from: u16, to: u32, len: u16) -> Self {
        Self { from, to, len }
    }
}

/// One request of a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span<'a> {
    pub(crate) area: Area,
    pub(crate) pieces: &'a [Piece],
    effect: Effect,
}

impl<'a> Span<'a> {
    /// A plain read of `count` registers or bits.
    pub const fn new(table: Table, address: u16, count: u16, pieces: &'a [Piece]) -> Self {
        Self {
            area: Area {
                table,
                address,
                count,
            },
            pieces,
            effect: Effect::None,
        }
    }

    /// Marks the read as one that changes the device.
    pub const fn side_effect(self) -> Self {
        Self {
            effect: Effect::Change,
            ..self
        }
    }

    /// Its area in an instance that lies `shift` addresses further.
    pub(crate) const fn shifted(&self, shift: u16) -> Area {
        Area {
            address: self.area.address.wrapping_add(shift),
            ..self.area
        }
    }

    pub(crate) fn request(&self, station: Station<'a>, shift: u16) -> Request<'a> {
        station.read(self.shifted(shift), self.effect)
    }

    /// Copies the data of a reply, as it is on the wire, to the image.
    #[inline]
    pub fn scatter(&self, data: &[u8], image: &mut [u8]) {
        for piece in self.pieces {
            let from = usize::from(piece.from);
            let place = &mut image[piece.to as usize..][..piece.len.into()];
            if self.area.table.holds_bits() {
                for (bit, byte) in (from..).zip(place) {
                    *byte = data[bit / 8] >> (bit % 8) & 1;
                }
            } else {
                place.copy_from_slice(&data[from..][..place.len()]);
            }
        }
    }
}

/// The requests of a plan, one after another.
#[derive(Debug)]
pub struct Read<'a> {
    station: Station<'a>,
    spans: &'a [Span<'a>],
    shift: u16,
    pub(super) image: &'a mut [u8],
    request: Option<Request<'a>>,
}

impl<'a> Read<'a> {
    /// Reads `spans`, each `shift` addresses further than it says, into `image`.
    #[inline]
    pub fn new(
        station: Station<'a>,
        spans: &'a [Span<'a>],
        shift: u16,
        image: &'a mut [u8],
    ) -> Self {
        let request = spans.first().map(|span| span.request(station, shift));
        Self {
            station,
            spans,
            shift,
            image,
            request,
        }
    }
}

impl Steps for Read<'_> {
    fn request(&self) -> Option<&Request<'_>> {
        self.request.as_ref()
    }

    fn advance(&mut self, reply: &[u8]) -> Result<(), Error> {
        if let Some((span, rest)) = self.spans.split_first() {
            span.scatter(&reply[2..], self.image);
            self.spans = rest;
        }
        self.request = self
            .spans
            .first()
            .map(|span| span.request(self.station, self.shift));
        Ok(())
    }
}
