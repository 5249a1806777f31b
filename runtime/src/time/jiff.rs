//! Conversions to and from `jiff`. Those from it drop what is finer than our types.

use super::{DateTime, TimeRangeError, Timestamp};

impl From<Timestamp> for jiff::Timestamp {
    fn from(time: Timestamp) -> Self {
        Self::constant(time.unix().into(), 0)
    }
}

impl TryFrom<jiff::Timestamp> for Timestamp {
    type Error = TimeRangeError;

    fn try_from(time: jiff::Timestamp) -> Result<Self, TimeRangeError> {
        Self::from_seconds(time.as_nanosecond().div_euclid(1_000_000_000))
    }
}

/// The clock's reading as it is; [`DateTime::is_summer`] tells which offset it has.
impl From<DateTime> for jiff::civil::DateTime {
    fn from(time: DateTime) -> Self {
        let nanosecond = i32::from(time.millisecond()) * 1_000_000;
        jiff::civil::date(time.year() as i16, time.month() as i8, time.day() as i8).at(
            time.hour() as i8,
            time.minute() as i8,
            time.second() as i8,
            nanosecond,
        )
    }
}

impl TryFrom<jiff::civil::DateTime> for DateTime {
    type Error = TimeRangeError;

    fn try_from(time: jiff::civil::DateTime) -> Result<Self, TimeRangeError> {
        let year = time.year().try_into().map_err(|_| TimeRangeError)?;
        Self::new(
            year,
            time.month() as u8,
            time.day() as u8,
            time.hour() as u8,
            time.minute() as u8,
            time.second() as u8,
        )
        .and_then(|whole| whole.with_millisecond(time.millisecond() as u16))
        .ok_or(TimeRangeError)
    }
}
