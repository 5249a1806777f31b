use chrono::Datelike;
use proptest::prelude::*;
use regcast_runtime::{
    __private::v1::{ClockField, ClockPart, Format, Kind, Layout, Order},
    DateTime, DecodeError, EncodeError, Timestamp,
};

use crate::{read, seeded, write};

const BYTE: Layout = Layout::new(1, Order::Abcd);

/// A BCD date with a two-digit year, and the day of the week in each numbering.
const DATE: Format<'static> = Format::new(
    Kind::Clock(&[
        ClockField::new(ClockPart::Year, 0, BYTE).bcd().base(2000),
        ClockField::new(ClockPart::Month, 1, BYTE).bcd(),
        ClockField::new(ClockPart::Day, 2, BYTE).bcd(),
        ClockField::new(ClockPart::Weekday(0), 3, BYTE),
        ClockField::new(ClockPart::Weekday(1), 4, BYTE),
        ClockField::new(ClockPart::Weekday(6), 5, BYTE),
        ClockField::new(ClockPart::Weekday(7), 6, BYTE),
    ]),
    Layout::new(7, Order::Abcd),
);

#[test]
fn only_dates_that_exist_are_read() {
    let date = |year, month, day| {
        read::<DateTime>(DATE, &[year, month, day, 0, 0, 0, 0]).map(|time| time.to_string())
    };
    assert_eq!(date(0x24, 0x02, 0x29).as_deref(), Ok("2024-02-29T00:00:00"));
    for (year, month, day) in [
        (0x25, 0x02, 0x29),
        (0x24, 0x02, 0x30),
        (0x24, 0x13, 0x01),
        (0, 0, 0),
    ] {
        assert_eq!(date(year, month, day), Err(DecodeError::Calendar));
    }
    assert_eq!(date(0x2A, 0x01, 0x01), Err(DecodeError::Bcd));
}

#[test]
fn a_clock_refuses_a_time_that_it_would_misstate() {
    let refusal = |text: &str| write::<DateTime, 7>(DATE, text.parse().unwrap()).unwrap_err();
    assert_eq!(refusal("1999-12-31T00:00"), EncodeError::Overflow);
    assert_eq!(refusal("2100-01-01T00:00"), EncodeError::Overflow);
    assert_eq!(refusal("2026-07-01T00:00 summer"), EncodeError::SummerTime);
}

#[test]
fn a_timestamp_needs_its_zone_and_a_packed_time_has_none() {
    assert_eq!(
        "2001-09-09T04:46:40+03:00".parse(),
        Ok(Timestamp::from_unix(1_000_000_000))
    );
    assert_eq!(
        Timestamp::from_unix(u32::MAX).to_string(),
        "2106-02-07T06:28:15Z"
    );
    for text in [
        "2001-09-09T01:46:40",
        "1969-12-31T23:59:59Z",
        "2106-02-07T06:28:16Z",
        "2001-09-09",
        "２００１-09-09T01:46Z",
    ] {
        assert!(text.parse::<Timestamp>().is_err(), "{text}");
    }
    assert_eq!(
        "2026-07-01 12:30:05.25"
            .parse::<DateTime>()
            .unwrap()
            .millisecond(),
        250
    );
    for text in [
        "2026-07-01T12:30:00Z",
        "2026-07-01T12:30:00.",
        "2026-07-01T12:30:00.0001",
        "2026-07-01T24:00",
    ] {
        assert!(text.parse::<DateTime>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_calendar_agrees_with_chrono(seconds in 946_684_800_u32..4_102_444_800) {
        let (ours, theirs) = (Timestamp::from_unix(seconds), chrono::DateTime::from_timestamp(seconds.into(), 0).unwrap());
        prop_assert_eq!(ours.to_string(), format!("{theirs:?}"));
        prop_assert_eq!(ours.to_string().parse(), Ok(ours));

        let (bytes, day) = (write::<DateTime, 7>(DATE, ours.to_utc()).unwrap(), theirs.weekday());
        let numbers = [day.num_days_from_sunday(), day.number_from_sunday(), day.num_days_from_monday(), day.number_from_monday()];
        prop_assert_eq!(&bytes[3..], numbers.map(|number| number as u8));
        prop_assert_eq!(read::<DateTime>(DATE, &bytes).unwrap().to_string(), format!("{:?}T00:00:00", theirs.date_naive()));
    }
}
