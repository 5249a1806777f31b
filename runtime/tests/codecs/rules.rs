//! Scales, ranges and "no value".

use proptest::prelude::*;
use regcast_runtime::{
    __private::v1::{Format, Integer, Kind, Layout, Missing, Order, Range, Scale},
    DecodeError, EncodeError,
};

use crate::{integer, read, seeded, write};

const I16: Format<'static> =
    Format::new(Kind::Integer(Integer::Signed), Layout::new(2, Order::Abcd));
const F32: Format<'static> = Format::new(Kind::Float, Layout::new(4, Order::Abcd));

#[test]
fn a_scaled_value_prints_as_its_decimal() {
    let shown = |scale, raw: i16| {
        read::<f64>(I16.scale(scale), &raw.to_be_bytes())
            .unwrap()
            .to_string()
    };
    assert_eq!(shown(Scale::new(1, 0, 10_000), 7800), "0.78");
    assert_eq!(shown(Scale::new(1, 0, 10), 3), "0.3");
    // A tenth of a kelvin, in degrees Celsius.
    assert_eq!(shown(Scale::new(2, -5463, 20), 2932), "20.05");
    assert_eq!(shown(Scale::new(-1, 0, 10), 0), "0");
}

#[test]
fn a_range_is_checked_before_and_after_rounding() {
    let hours = I16
        .scale(Scale::new(1, 0, 100))
        .range(Range::Real(0.0, 24.0));
    assert_eq!(write::<f64, 2>(hours, 24.0), Ok(2400_i16.to_be_bytes()));
    assert_eq!(write::<f64, 2>(hours, 24.004), Err(EncodeError::OutOfRange));
    assert_eq!(read(hours, &2500_i16.to_be_bytes()), Ok(25.0));
    let no_raw_value = I16
        .scale(Scale::new(10, 0, 1))
        .range(Range::Real(92.0, 97.0));
    assert_eq!(
        write::<f64, 2>(no_raw_value, 96.0),
        Err(EncodeError::OutOfRange)
    );
}

#[test]
fn the_ends_of_a_range_are_written_as_the_nearest_raw_values_within_it() {
    // 14 and 141 counts of 71 ms are 0.994 s and 10.011 s.
    for sign in [1, -1] {
        let seconds = I16
            .scale(Scale::new(i128::from(sign) * 71, 0, 1000))
            .range(Range::Real(1.0, 10.0));
        for (value, counts) in [(1.0, 15_i16), (5.0, 70), (10.0, 140)] {
            assert_eq!(
                write::<f64, 2>(seconds, value),
                Ok((sign * counts).to_be_bytes())
            );
        }
        assert_eq!(
            write::<f64, 2>(seconds, 10.001),
            Err(EncodeError::OutOfRange)
        );
    }
}

#[test]
fn a_narrow_float_can_be_set_to_the_ends_of_its_range() {
    let (single, half) = (
        F32.range(Range::Real(-0.1, 0.1)),
        Format::new(Kind::Float, Layout::new(2, Order::Abcd)).range(Range::Real(0.0, 0.1)),
    );
    assert_eq!(write::<f32, 4>(single, 0.1), Ok([0x3D, 0xCC, 0xCC, 0xCD]));
    assert_eq!(
        write::<f32, 4>(single, 0.1_f32.next_up()),
        Err(EncodeError::OutOfRange)
    );
    assert_eq!(write::<f32, 2>(half, 0.1), Ok([0x2E, 0x66]));
}

#[test]
fn an_integer_range_is_exact_in_all_64_bits() {
    let format =
        integer(Integer::Unsigned, 8, Order::Abcd).range(Range::Integer(0, (u64::MAX - 1).into()));
    assert!(write::<u64, 8>(format, u64::MAX - 1).is_ok());
    assert_eq!(
        write::<u64, 8>(format, u64::MAX),
        Err(EncodeError::OutOfRange)
    );
}

#[test]
fn no_value_is_its_first_raw_value_and_nothing_else_may_be() {
    let format = I16
        .scale(Scale::new(1, 0, 100))
        .unavailable(&[Missing::Raw(0xFFFF), Missing::Raw(0x8000)]);
    assert_eq!(read(format, &[0x80, 0x00]), Ok(None::<f64>));
    assert_eq!(write::<Option<f64>, 2>(format, None), Ok([0xFF, 0xFF]));
    assert_eq!(
        write::<Option<f64>, 2>(format, Some(-0.01)),
        Err(EncodeError::MeansNoValue)
    );
    assert_eq!(
        write::<Option<i16>, 2>(I16, None),
        Err(EncodeError::ValueRequired)
    );
}

#[test]
fn no_value_comes_before_a_decoding_error() {
    let bcd = integer(Integer::Bcd, 2, Order::Abcd).unavailable(&[Missing::Raw(0xFFFF)]);
    assert_eq!(read(bcd, &[0xFF, 0xFF]), Ok(None::<u16>));
    assert_eq!(
        read::<Option<u16>>(bcd, &[0xFF, 0xFE]),
        Err(DecodeError::Bcd)
    );
}

#[test]
fn every_nan_is_no_value() {
    let format = F32.unavailable(&[Missing::Nan]);
    assert_eq!(read(format, &[0xFF; 4]), Ok(None::<f32>));
    assert_eq!(read(format, &[0x7F, 0x80, 0, 0]), Ok(Some(f32::INFINITY)));
    assert_eq!(
        write::<Option<f32>, 4>(format, None),
        Ok([0x7F, 0xC0, 0, 0])
    );
}

#[test]
fn an_absurd_power_of_ten_is_an_error_and_not_zero() {
    let format = I16.scale_from(&I16);
    assert_eq!(read(format, &[0x04, 0xD2, 0xFF, 0xFE]), Ok(12.34));
    assert_eq!(
        read::<f64>(format, &[0x04, 0xD2, 0x80, 0x00]),
        Err(DecodeError::Exponent)
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_scaled_value_writes_back_as_its_raw_one(raw: i32, multiplier in -999_i128..999, addend in -99_999_i128..99_999, divisor in 1_i128..99_999) {
        prop_assume!(multiplier != 0);
        let format = integer(Integer::Signed, 4, Order::Abcd).scale(Scale::new(multiplier, addend, divisor));
        prop_assert_eq!(write::<f64, 4>(format, read(format, &raw.to_be_bytes()).unwrap()), Ok(raw.to_be_bytes()));
    }
}
