//! Conversions to and from `chrono`. Those from it drop what is finer than our types.

use chrono::{Datelike, NaiveDateTime, TimeDelta, TimeZone, Timelike, Utc};

use super::{DateTime, TimeRangeError, Timestamp};

impl From<Timestamp> for chrono::DateTime<Utc> {
    fn from(time: Timestamp) -> Self {
        Self::UNIX_EPOCH + TimeDelta::seconds(time.unix().into())
    }
}

impl<Zone: TimeZone> TryFrom<chrono::DateTime<Zone>> for Timestamp {
    type Error = TimeRangeError;

    fn try_from(time: chrono::DateTime<Zone>) -> Result<Self, TimeRangeError> {
        Self::from_seconds(time.timestamp())
    }
}

/// The clock's reading as it is; [`DateTime::is_summer`] tells which offset it has.
impl From<DateTime> for NaiveDateTime {
    fn from(time: DateTime) -> Self {
        let since_1970 =
            TimeDelta::milliseconds(time.unix() * 1000 + i64::from(time.millisecond()));
        (chrono::DateTime::UNIX_EPOCH + since_1970).naive_utc()
    }
}

impl TryFrom<NaiveDateTime> for DateTime {
    type Error = TimeRangeError;

    fn try_from(time: NaiveDateTime) -> Result<Self, TimeRangeError> {
        let year = time.year().try_into().map_err(|_| TimeRangeError)?;
        // chrono counts a leap second as a second thousand of milliseconds.
        let millisecond = (time.nanosecond() / 1_000_000).min(999) as u16;
        Self::new(
            year,
            time.month() as u8,
            time.day() as u8,
            time.hour() as u8,
            time.minute() as u8,
            time.second() as u8,
        )
        .and_then(|whole| whole.with_millisecond(millisecond))
        .ok_or(TimeRangeError)
    }
}
