//! Packed times and Real48: LiGO's three formats, and two other vendors' in a map of their own.

use regcast_devices::ligo_7188::{T1, T2, T3};
use regcast_runtime::{DateTime, DecodeError, EncodeError, ErrorKind, Table, Timestamp};
use regcast_tests::{Medium, frames::hex, server::Server};

use crate::{failure, time};

regcast_macros::device!("devices/maps/clocks.yaml");
use meter::{Cp56time2a, Ds1307, LINK, Meter};

fn bytes<const N: usize>(text: &str) -> [u8; N] {
    hex(text).try_into().unwrap()
}

#[test]
fn t1_t2_and_t3_follow_the_manuals_layout() {
    let (t1, t2, t3) = (
        bytes("3B 3A 17 1F 0C DB 07"),
        bytes("E7 03 3B 3A 17 1F 0C DB 07"),
        bytes("E7 03 3B 3A 17 1F 0C DB 07 01"),
    );
    let (second, millisecond) = (time("2011-12-31T23:58:59"), time("2011-12-31T23:58:59.999"));
    let summer = millisecond.with_summer(true);
    assert_eq!((T1::decode(&t1), T1::encode(second)), (Ok(second), Ok(t1)));
    assert_eq!(
        (T2::decode(&t2), T2::encode(millisecond)),
        (Ok(millisecond), Ok(t2))
    );
    assert_eq!((T3::decode(&t3), T3::encode(summer)), (Ok(summer), Ok(t3)));
}

#[test]
fn reserved_bits_are_masked() {
    assert_eq!(
        T1::decode(&bytes("C5 C4 E3 E2 F1 DB F7")),
        Ok(time("2011-01-02T03:04:05"))
    );
    let expected = Ok(time("2011-01-02T03:04:05.262"));
    assert_eq!(T2::decode(&bytes("06 FD C5 C4 E3 E2 F1 DB F7")), expected);
    assert_eq!(
        T3::decode(&bytes("06 FD C5 C4 E3 E2 F1 DB F7 FE")),
        expected
    );
}

#[test]
fn times_that_do_not_exist_are_errors() {
    let error = Err(DecodeError::Calendar);
    // 30 February, 29 February 2011, month 13, hour 24 and second 60.
    for t1 in [
        "00 00 00 1E 02 DC 07",
        "00 00 00 1D 02 DB 07",
        "00 00 00 01 0D DB 07",
        "00 00 18 01 01 DB 07",
        "3C 00 00 01 01 DB 07",
    ] {
        assert_eq!(T1::decode(&bytes(t1)), error);
        assert_eq!(T2::decode(&bytes(&format!("00 00 {t1}"))), error);
        assert_eq!(T3::decode(&bytes(&format!("00 00 {t1} 00"))), error);
    }
    assert_eq!(T2::decode(&bytes("E8 03 00 00 00 01 01 DB 07")), error);
    assert_eq!(
        T1::decode(&bytes("00 00 00 1D 02 DC 07")),
        Ok(time("2012-02-29T00:00:00"))
    );
}

#[test]
fn t2_is_standard_time_all_year() {
    assert_eq!(
        T2::encode(time("2011-07-15T12:00:00 summer")),
        Err(EncodeError::SummerTime)
    );
}

#[test]
fn a_bcd_clock_with_a_two_digit_year() {
    // A Thursday, so day 5 of a week that starts on Sunday.
    let (wire, leap_day) = (
        bytes("59 45 23 05 29 02 24 00"),
        time("2024-02-29T23:45:59"),
    );
    assert_eq!(
        (Ds1307::decode(&wire), Ds1307::encode(leap_day)),
        (Ok(leap_day), Ok(wire))
    );
    assert_eq!(
        Ds1307::decode(&bytes("00 4A 00 01 01 01 24 00")),
        Err(DecodeError::Bcd)
    );
    assert_eq!(
        Ds1307::decode(&bytes("80 00 00 01 01 01 00 00")),
        Err(DecodeError::MarkedInvalid)
    );
    for outside in ["1999-12-31T23:59:59", "2100-01-01T00:00:00"] {
        assert_eq!(Ds1307::encode(time(outside)), Err(EncodeError::Overflow));
    }
}

#[test]
fn cp56time2a() {
    // 46 343 ms; the summer flag over hour 8; a Sunday, 7, over day 19.
    let (wire, sunday) = (
        bytes("07 B5 34 88 F3 06 10"),
        time("2016-06-19T08:52:46.343 summer"),
    );
    assert_eq!(
        (Cp56time2a::decode(&wire), Cp56time2a::encode(sunday)),
        (Ok(sunday), Ok(wire))
    );
    // Every reserved bit is set, and the weekday is 0 for "not used".
    assert_eq!(
        Cp56time2a::decode(&bytes("07 B5 74 E8 13 F6 90")),
        Ok(sunday)
    );
    assert_eq!(
        Cp56time2a::decode(&bytes("07 B5 B4 88 F3 06 10")),
        Err(DecodeError::MarkedInvalid)
    );
    assert_eq!(
        Cp56time2a::decode(&bytes("60 EA 34 88 F3 06 10")),
        Err(DecodeError::Calendar)
    );
}

#[test]
fn february_30_costs_a_block_only_that_value() {
    let server = Server::start(Medium::Tcp);
    let words = [
        0, 0x0001, 0x3002, 0x2400, 0x07B5, 0x3488, 0xF306, 0x1000, 0x8200, 0, 0x0020,
    ];
    server.set(1, Table::Holding, 0, &words);
    let mut device = Meter::new(server.bus(LINK), 1);
    let all = device.read().unwrap();
    assert_eq!(all.clock, Err(DecodeError::Calendar));
    assert_eq!(
        (all.stamp, all.total),
        (Ok(time("2016-06-19T08:52:46.343 summer")), 2.5)
    );
    assert_eq!(
        failure(device.clock().read()),
        ErrorKind::Decode(DecodeError::Calendar)
    );

    device.clock().write(time("2024-02-29T23:45:59")).unwrap();
    device.stamp().write(time("2024-02-29T23:45:59")).unwrap();
    assert_eq!(
        server.holding(1, 0, 8),
        [
            0x5945, 0x2305, 0x2902, 0x2400, 0x78E6, 0x2D17, 0x9D02, 0x1800
        ]
    );
}

#[test]
fn real48_is_written_as_its_nearest_value_or_refused() {
    let server = Server::start(Medium::Tcp);
    server.set(1, Table::Holding, 8, &[0; 3]);
    let mut device = Meter::new(server.bus(LINK), 1);
    for (value, words) in [
        (1.0, [0x8100, 0, 0]),
        (-1.0, [0x8100, 0, 0x0080]),
        (2.5, [0x8200, 0, 0x0020]),
        (0.0, [0; 3]),
        (4339.735588349402, [0x8D25, 0x7CE2, 0x9D07]),
        // Three quarters of the last bit above 1.
        (1.0 + 0.75 / (1_u64 << 39) as f64, [0x8101, 0, 0]),
    ] {
        device.total().write(value).unwrap();
        assert_eq!(server.holding(1, 8, 3), words, "{value}");
    }
    server.heard();
    use EncodeError::{NotFinite, Overflow};
    let kinds = [f64::NAN, f64::INFINITY, 2e38].map(|value| failure(device.total().write(value)));
    assert_eq!(
        kinds,
        [NotFinite, NotFinite, Overflow].map(ErrorKind::Encode)
    );
    assert_eq!(server.heard(), []);
}

#[test]
fn times_convert_to_and_from_jiff() {
    let wire = bytes("F4 01 1E 2D 0D 0F 01 DB 07");
    let civil = jiff::civil::date(2011, 1, 15).at(13, 45, 30, 500_000_000);
    assert_eq!(
        jiff::civil::DateTime::from(T2::decode(&wire).unwrap()),
        civil
    );
    assert_eq!(T2::encode(DateTime::try_from(civil).unwrap()), Ok(wire));

    let instant: jiff::Timestamp = "2010-06-01T08:15:00Z".parse().unwrap();
    assert_eq!(
        jiff::Timestamp::from(Timestamp::from_unix(0x4C04_C184)),
        instant
    );
    assert_eq!(Timestamp::try_from(instant).unwrap().unix(), 0x4C04_C184);
    assert!(Timestamp::try_from(jiff::Timestamp::from_second(-1).unwrap()).is_err());
}

#[test]
fn times_convert_to_and_from_chrono() {
    let wire = bytes("F4 01 1E 2D 0D 0F 01 DB 07");
    let naive: chrono::NaiveDateTime = "2011-01-15T13:45:30.500".parse().unwrap();
    assert_eq!(
        chrono::NaiveDateTime::from(T2::decode(&wire).unwrap()),
        naive
    );
    assert_eq!(T2::encode(DateTime::try_from(naive).unwrap()), Ok(wire));

    let instant: chrono::DateTime<chrono::Utc> = "2010-06-01T08:15:00Z".parse().unwrap();
    assert_eq!(
        chrono::DateTime::from(Timestamp::from_unix(0x4C04_C184)),
        instant
    );
    assert_eq!(Timestamp::try_from(instant).unwrap().unix(), 0x4C04_C184);
    assert!(Timestamp::try_from(chrono::DateTime::from_timestamp(1 << 32, 0).unwrap()).is_err());
}
