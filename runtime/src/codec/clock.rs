//! A date and time packed as a map declares it.

use super::{Format, Integer, Kind, Layout};
use crate::{DateTime, DecodeError, EncodeError};

/// What one field of a packed time holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClockPart {
    /// The year.
    Year,
    /// The month, from 1.
    Month,
    /// The day of the month, from 1.
    Day,
    /// The hour.
    Hour,
    /// The minute.
    Minute,
    /// The second.
    Second,
    /// The millisecond within the second.
    Millisecond,
    /// The millisecond within the minute.
    MillisecondOfMinute,
    /// The day of the week, with the number that Sunday has: 0, 1, 6 or 7.
    Weekday(u8),
    /// A flag for summer time.
    Summer,
    /// A flag for a time that the device does not trust.
    Invalid,
}

/// Where one calendar field sits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClockField {
    /// What it holds.
    pub part: ClockPart,
    /// Its first byte.
    pub at: u8,
    /// Its bytes and bits.
    pub layout: Layout,
    /// `Unsigned` or `Bcd`.
    pub coding: Integer,
    /// What is added to the stored number.
    pub base: u16,
}

impl ClockField {
    /// A binary field with no base.
    pub const fn new(part: ClockPart, at: u8, layout: Layout) -> Self {
        Self {
            part,
            at,
            layout,
            coding: Integer::Unsigned,
            base: 0,
        }
    }

    /// Makes it BCD.
    pub const fn bcd(self) -> Self {
        Self {
            coding: Integer::Bcd,
            ..self
        }
    }

    /// Adds `base` to the stored number.
    pub const fn base(self, base: u16) -> Self {
        Self { base, ..self }
    }

    fn load(&self, bytes: &[u8]) -> Result<u16, DecodeError> {
        let raw = self.layout.load(&bytes[self.at.into()..]);
        self.coding.check(raw, self.layout.width)?;
        u16::try_from(self.coding.decode(raw, self.layout.width) + i128::from(self.base))
            .map_err(|_| DecodeError::Calendar)
    }

    fn store(&self, value: u16, bytes: &mut [u8]) -> Result<(), EncodeError> {
        let raw = self
            .coding
            .encode(i128::from(value) - i128::from(self.base), self.layout.width)?;
        self.layout.store(raw, &mut bytes[self.at.into()..]);
        Ok(())
    }
}

impl<'a> Format<'a> {
    fn clock_fields(&self) -> &'a [ClockField] {
        if let Kind::Clock(fields) = self.kind {
            fields
        } else {
            &[]
        }
    }

    /// The date and time.
    ///
    /// # Errors
    ///
    /// If it does not exist, or the device marks it as invalid.
    pub fn time(&self, bytes: &[u8]) -> Result<DateTime, DecodeError> {
        let get = |part| {
            self.clock_fields()
                .iter()
                .find(|field| field.part == part)
                .map_or(Ok(0), |field| field.load(bytes))
        };
        let small = |part| u8::try_from(get(part)?).map_err(|_| DecodeError::Calendar);
        if get(ClockPart::Invalid)? != 0 {
            return Err(DecodeError::MarkedInvalid);
        }
        // A clock has either this field or the two that it stands for.
        let of_minute = get(ClockPart::MillisecondOfMinute)?;
        let second = small(ClockPart::Second)? | (of_minute / 1000) as u8;
        let millisecond = get(ClockPart::Millisecond)? | (of_minute % 1000);
        let (month, day) = (small(ClockPart::Month)?, small(ClockPart::Day)?);
        let (hour, minute) = (small(ClockPart::Hour)?, small(ClockPart::Minute)?);
        let summer = get(ClockPart::Summer)? != 0;
        DateTime::new(get(ClockPart::Year)?, month, day, hour, minute, second)
            .and_then(|time| time.with_millisecond(millisecond))
            .map(|time| time.with_summer(summer))
            .ok_or(DecodeError::Calendar)
    }

    /// Writes a date and time, without what is finer than the clock. Bits of no field become zeros.
    ///
    /// # Errors
    ///
    /// If the clock cannot hold its year, or has no flag for its summer time.
    pub fn put_time(&self, time: DateTime, bytes: &mut [u8]) -> Result<(), EncodeError> {
        let fields = self.clock_fields();
        if time.is_summer() && !fields.iter().any(|field| field.part == ClockPart::Summer) {
            return Err(EncodeError::SummerTime);
        }
        bytes[..self.len()].fill(0);
        for field in fields {
            let value = match field.part {
                ClockPart::Year => time.year(),
                ClockPart::Month => time.month().into(),
                ClockPart::Day => time.day().into(),
                ClockPart::Hour => time.hour().into(),
                ClockPart::Minute => time.minute().into(),
                ClockPart::Second => time.second().into(),
                ClockPart::Millisecond => time.millisecond(),
                ClockPart::MillisecondOfMinute => {
                    u16::from(time.second()) * 1000 + time.millisecond()
                }
                ClockPart::Weekday(sunday @ (0 | 1)) => {
                    u16::from(time.days_since_sunday() + sunday)
                }
                ClockPart::Weekday(sunday) => {
                    u16::from((time.days_since_sunday() + 6) % 7 + sunday - 6)
                }
                ClockPart::Summer => time.is_summer().into(),
                ClockPart::Invalid => 0,
            };
            field.store(value, bytes)?;
        }
        self.refuse_sentinel(bytes)
    }
}
