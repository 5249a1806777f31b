//! Writing a value or a whole block, with the reads that this may need first.

use super::Read;
use crate::{
    Error, Request, Table,
    protocol::{Area, Effect, Station},
    transport::Steps,
};

/// The most bytes that one value or one whole block takes.
const MAX_DATA: usize = 250;

/// What the new data is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Nothing: the change sets all that matters, and the rest is zeros.
    Replace,
    /// What the device holds, which is read first. The change may look at it.
    Modify,
    /// As `Modify`, for a block that must be written whole, so never by function 22.
    ModifyWhole,
    /// What the device holds, of which the change sets some bits without looking. With function 22 and
    /// one register, that needs no read.
    SetBits,
}

/// What is written.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// The device.
    pub station: Station<'a>,
    /// One coil, or up to 125 registers. More than the device takes at once go in several requests.
    pub area: Area,
    /// What the new data is made from.
    pub method: Method,
    /// The atomic block of what is written, which a read before the write covers.
    pub atomic: Option<Area>,
}

impl Target<'_> {
    /// Whether the area is read before it is written.
    pub fn reads_first(&self) -> bool {
        match self.method {
            Method::Replace => false,
            Method::Modify | Method::ModifyWhole => true,
            Method::SetBits => !self.is_masked(),
        }
    }

    /// What a read before the write covers. An atomic block that is no larger lies within the area.
    #[must_use]
    pub fn read_area(&self) -> Area {
        self.atomic
            .filter(|atomic| atomic.count > self.area.count)
            .unwrap_or(self.area)
    }

    fn is_masked(&self) -> bool {
        matches!(self.method, Method::Modify | Method::SetBits)
            && self.station.profile.mask_write
            && self.area.table == Table::Holding
            && self.area.count == 1
    }
}

#[derive(Clone, Copy)]
enum Stage {
    Fetching,
    Reading,
    /// Sending the registers from this one on.
    Writing(u16),
}

/// A write. `change` gets the image that `fetch` filled and the area's data, and sets the new value in the
/// data. It may be called twice for [`Method::SetBits`], and is called once otherwise.
pub struct Write<'a, F> {
    target: Target<'a>,
    fetch: Read<'a>,
    change: F,
    data: [u8; MAX_DATA],
    stage: Stage,
    request: Option<Request<'a>>,
}

impl<'a, F: FnMut(&[u8], &mut [u8]) -> Result<(), Error>> Write<'a, F> {
    /// A write that needs no other register.
    ///
    /// # Errors
    ///
    /// If `change` is due at once and fails.
    pub fn new(target: Target<'a>, change: F) -> Result<Self, Error> {
        Self::after(Read::new(target.station, &[], 0, &mut []), target, change)
    }

    /// A write that follows a read of what the change depends on, such as a scale register.
    ///
    /// # Errors
    ///
    /// If `change` is due at once and fails.
    pub fn after(fetch: Read<'a>, target: Target<'a>, change: F) -> Result<Self, Error> {
        let mut write = Self {
            target,
            fetch,
            change,
            data: [0; MAX_DATA],
            stage: Stage::Fetching,
            request: None,
        };
        write.begin_once_fetched()?;
        Ok(write)
    }

    fn begin_once_fetched(&mut self) -> Result<(), Error> {
        if self.fetch.request().is_some() {
            return Ok(());
        }
        if self.target.reads_first() {
            self.stage = Stage::Reading;
            self.request = Some(
                self.target
                    .station
                    .read(self.target.read_area(), Effect::None),
            );
            return Ok(());
        }
        self.apply()
    }

    /// Makes the change, and readies the first request that sends it.
    fn apply(&mut self) -> Result<(), Error> {
        let Target {
            station,
            area,
            method,
            ..
        } = self.target;
        let word = |data: &[u8]| u16::from_be_bytes([data[0], data[1]]);
        let before = word(&self.data);
        (self.change)(self.fetch.image, &mut self.data[..area.image_len()])?;
        self.stage = Stage::Writing(0);
        if !self.target.is_masked() {
            self.request = self.part(0);
            return Ok(());
        }
        let after = word(&self.data);
        let mut mask = before ^ after;
        if method == Method::SetBits {
            // The bits that are set show against zeros, and those that are cleared against ones.
            let mut ones = [0xFF; 2];
            (self.change)(self.fetch.image, &mut ones)?;
            mask |= !word(&ones);
        }
        self.request = Some(station.write_masked(area.address, mask, after));
        Ok(())
    }

    fn part(&self, first: u16) -> Option<Request<'a>> {
        let Target { station, area, .. } = self.target;
        if first >= area.count {
            return None;
        }
        if area.table.holds_bits() {
            return Some(station.write_coil(area.address, self.data[0] != 0));
        }
        let count = station.profile.max_write.min(area.count - first);
        let data = &self.data[2 * usize::from(first)..][..2 * usize::from(count)];
        Some(station.write_registers(area.address + first * station.profile.step, data))
    }
}

impl<F: FnMut(&[u8], &mut [u8]) -> Result<(), Error>> Steps for Write<'_, F> {
    fn request(&self) -> Option<&Request<'_>> {
        self.fetch.request().or(self.request.as_ref())
    }

    fn advance(&mut self, reply: &[u8]) -> Result<(), Error> {
        match self.stage {
            Stage::Fetching => {
                self.fetch.advance(reply)?;
                self.begin_once_fetched()
            }
            Stage::Reading => {
                let Target { station, area, .. } = self.target;
                let skipped =
                    (area.address - self.target.read_area().address) / station.profile.step;
                let held = &reply[2 + 2 * usize::from(skipped)..][..area.wire_len()];
                self.data[..held.len()].copy_from_slice(held);
                self.apply()
            }
            Stage::Writing(first) => {
                let next = first + self.target.station.profile.max_write;
                self.stage = Stage::Writing(next);
                self.request = self.part(next);
                Ok(())
            }
        }
    }

    fn has_acted(&self) -> bool {
        matches!(self.stage, Stage::Writing(1..))
    }
}
