//! `time_t`: unsigned 32-bit seconds since 1970.

use core::{fmt, str::FromStr};

use super::{DateTime, TimeRangeError, date_time::digits};
use crate::ParseError;

/// An instant from 1970 to 2106, to the second. It prints and parses as ISO 8601: `2026-01-31T12:30:00Z`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp(u32);

impl Timestamp {
    /// The instant this many seconds after 1970 began in UTC.
    #[must_use]
    pub const fn from_unix(seconds: u32) -> Self {
        Self(seconds)
    }

    /// The seconds since 1970 began in UTC.
    #[must_use]
    pub const fn unix(self) -> u32 {
        self.0
    }

    /// The date and time in UTC.
    #[must_use]
    pub fn to_utc(self) -> DateTime {
        DateTime::from_unix(self.0)
    }

    pub(super) fn from_seconds(seconds: impl TryInto<u32>) -> Result<Self, TimeRangeError> {
        seconds.try_into().map(Self).map_err(|_| TimeRangeError)
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}Z", self.to_utc())
    }
}

impl fmt::Debug for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Timestamp {
    type Err = ParseError;

    /// The zone is required: `Z`, or an offset such as `+03:00`.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        DateTime::parse_start(text)
            .and_then(|(time, zone)| Self::from_seconds(time.unix() - offset(zone)?).ok())
            .ok_or(ParseError::expected(
                "a time from 1970 to 2106 with its zone, such as `2026-01-31T12:30:00Z` or `2026-01-31T15:30:00+03:00`",
            ))
    }
}

/// The seconds by which `zone` is ahead of UTC.
fn offset(zone: &str) -> Option<i64> {
    if zone.eq_ignore_ascii_case("z") {
        return Some(0);
    }
    let (hours, rest) = digits(zone.strip_prefix(['+', '-'])?, 2)?;
    let (minutes, rest) = digits(rest.strip_prefix(':')?, 2)?;
    let seconds = i64::from(hours) * 3600 + i64::from(minutes) * 60;
    (rest.is_empty() && hours < 24 && minutes < 60).then_some(if zone.starts_with('-') {
        -seconds
    } else {
        seconds
    })
}

#[cfg(feature = "std")]
impl From<Timestamp> for std::time::SystemTime {
    fn from(time: Timestamp) -> Self {
        Self::UNIX_EPOCH + core::time::Duration::from_secs(time.0.into())
    }
}

#[cfg(feature = "std")]
impl TryFrom<std::time::SystemTime> for Timestamp {
    type Error = TimeRangeError;

    /// Drops the fraction of a second.
    fn try_from(time: std::time::SystemTime) -> Result<Self, TimeRangeError> {
        Self::from_seconds(
            time.duration_since(std::time::UNIX_EPOCH)
                .map_err(|_| TimeRangeError)?
                .as_secs(),
        )
    }
}
