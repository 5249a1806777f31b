use proptest::prelude::*;
use regcast_runtime::{
    __private::v1::{Format, Kind, Layout, Order},
    EncodeError,
};

use crate::{ORDERS, read, seeded, write};

const HALF: Format<'static> = Format::new(Kind::Float, Layout::new(2, Order::Abcd));
const REAL48: Format<'static> = Format::new(Kind::Real48, Layout::new(6, Order::Abcd));

#[test]
fn halves_are_those_of_ieee_754() {
    for (bits, value) in [
        (0x3C00_u16, 1.0),
        (0xC000, -2.0),
        (0x7BFF, 65_504.0),
        (0x0400, 2_f32.powi(-14)),
        (0x0001, 2_f32.powi(-24)),
        (0x3555, 0.333_251_95),
    ] {
        assert_eq!(read(HALF, &bits.to_be_bytes()), Ok(value));
        assert_eq!(write::<f32, 2>(HALF, value), Ok(bits.to_be_bytes()));
    }
    assert_eq!(read(HALF, &[0xFC, 0x00]), Ok(f32::NEG_INFINITY));
    assert!(read::<f32>(HALF, &[0x7E, 0x00]).unwrap().is_nan());
}

#[test]
fn every_finite_half_round_trips() {
    for bits in (0..=u16::MAX).filter(|bits| bits & 0x7C00 != 0x7C00) {
        assert_eq!(
            write::<f32, 2>(HALF, read(HALF, &bits.to_be_bytes()).unwrap()),
            Ok(bits.to_be_bytes())
        );
    }
}

#[test]
fn a_half_is_the_nearest_with_ties_to_even() {
    // From 2048 on, halves are 2 apart.
    for (value, bits) in [
        (2049.0, 0x6800_u16),
        (2049.1, 0x6801),
        (2051.0, 0x6802),
        (65_519.0, 0x7BFF),
        (1e-9, 0),
    ] {
        assert_eq!(
            write::<f32, 2>(HALF, value),
            Ok(bits.to_be_bytes()),
            "{value}"
        );
    }
    assert_eq!(write::<f32, 2>(HALF, 65_520.0), Err(EncodeError::Overflow));
}

#[test]
fn real48_is_turbo_pascals() {
    for (bytes, value) in [
        ([0x81, 0, 0, 0, 0, 0], 1.0),
        ([0x81, 0, 0, 0, 0, 0x80], -1.0),
        ([0x82, 0, 0, 0, 0, 0x20], 2.5),
        ([0x8D, 0x25, 0x7C, 0xE2, 0x9D, 0x07], 4_339.735_588_349_402),
    ] {
        assert_eq!(read(REAL48, &bytes), Ok(value));
        assert_eq!(write::<f64, 6>(REAL48, value), Ok(bytes));
    }
    assert_eq!(read(REAL48, &[0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF]), Ok(0.0));
}

#[test]
fn real48_takes_the_nearest_value_and_refuses_what_it_lacks() {
    let power = |exponent| 2_f64.powi(exponent);
    for (value, bytes) in [
        (1.0 + power(-39) * 0.6, [0x81, 1, 0, 0, 0, 0]),
        (2.0 - power(-41), [0x82, 0, 0, 0, 0, 0]),
        (power(127) - power(87), [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x7F]),
        (-0.6 * power(-128), [1, 0, 0, 0, 0, 0x80]),
        (0.4 * power(-128), [0; 6]),
        (-0.0, [0; 6]),
    ] {
        assert_eq!(write::<f64, 6>(REAL48, value), Ok(bytes), "{value}");
    }
    for value in [power(127), power(127) - power(85), f64::MIN] {
        assert_eq!(write::<f64, 6>(REAL48, value), Err(EncodeError::Overflow));
    }
    for value in [f64::NAN, f64::INFINITY] {
        assert_eq!(write::<f64, 6>(REAL48, value), Err(EncodeError::NotFinite));
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn floats_round_trip_in_every_order(single in prop::num::f32::NORMAL | prop::num::f32::SUBNORMAL, double in prop::num::f64::NORMAL, mut real: [u8; 6]) {
        real[0] |= 1;
        let real: f64 = read(REAL48, &real).unwrap();
        for order in ORDERS {
            let format = |kind, len| Format::new(kind, Layout::new(len, order));
            let (narrow, wide, pascal) = (format(Kind::Float, 4), format(Kind::Float, 8), format(Kind::Real48, 6));
            prop_assert_eq!(read(narrow, &write::<f32, 4>(narrow, single).unwrap()), Ok(single));
            prop_assert_eq!(read(wide, &write::<f64, 8>(wide, double).unwrap()), Ok(double));
            prop_assert_eq!(read(pascal, &write::<f64, 6>(pascal, real).unwrap()), Ok(real));
        }
    }
}
