//! The two kinds of time that devices keep, and their conversions.

#[cfg(feature = "chrono")]
mod chrono;
mod date_time;
#[cfg(feature = "jiff")]
mod jiff;
mod timestamp;

use core::fmt;

pub use date_time::DateTime;
pub use timestamp::Timestamp;

/// A time from another library that lies outside the years of a [`Timestamp`] or a [`DateTime`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TimeRangeError;

impl fmt::Display for TimeRangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the time is outside the years that the type can hold")
    }
}

impl core::error::Error for TimeRangeError {}
