use proptest::prelude::*;
use regcast_runtime::{
    __private::v1::{Format, Integer, Kind, Layout, Order},
    DecodeError, EncodeError,
};

use crate::{ORDERS, integer, read, seeded, write};

#[test]
fn each_order_puts_the_bytes_where_its_name_says() {
    let expected = [
        [0xA1, 0xB2, 0xC3, 0xD4, 0xE5, 0xF6],
        [0xE5, 0xF6, 0xC3, 0xD4, 0xA1, 0xB2],
        [0xB2, 0xA1, 0xD4, 0xC3, 0xF6, 0xE5],
        [0xF6, 0xE5, 0xD4, 0xC3, 0xB2, 0xA1],
    ];
    for (order, bytes) in ORDERS.into_iter().zip(expected) {
        let format = integer(Integer::Unsigned, 6, order);
        assert_eq!(write::<u64, 6>(format, 0xA1B2_C3D4_E5F6), Ok(bytes));
        assert_eq!(read(format, &bytes), Ok(0xA1B2_C3D4_E5F6_u64));
    }
}

#[test]
fn types_end_where_their_bits_do() {
    for (coding, len, least, greatest) in [
        (Integer::Unsigned, 6, 0, 281_474_976_710_655),
        (Integer::Unsigned, 8, 0, 18_446_744_073_709_551_615),
        (Integer::Signed, 1, -128, 127),
        (
            Integer::Signed,
            6,
            -140_737_488_355_328,
            140_737_488_355_327,
        ),
        (
            Integer::Signed,
            8,
            -9_223_372_036_854_775_808,
            9_223_372_036_854_775_807,
        ),
        (Integer::SignMagnitude, 2, -32_767, 32_767),
        (Integer::Bcd, 1, 0, 99),
        (Integer::Bcd, 8, 0, 9_999_999_999_999_999),
        (Integer::Modulo, 4, 0, 655_359_999),
        (Integer::SignedModulo, 4, -327_689_999, 327_679_999),
    ] {
        let (format, mut bytes) = (integer(coding, len, Order::Abcd), [0; 8]);
        for end in [least, greatest] {
            assert_eq!(format.put_integer(end, &mut bytes), Ok(()));
            assert_eq!(format.integer(&bytes), end);
        }
        for past in [least - 1, greatest + 1] {
            assert_eq!(
                format.put_integer(past, &mut bytes),
                Err(EncodeError::Overflow),
                "{coding:?} {past}"
            );
        }
    }
}

#[test]
fn bcd_is_a_digit_in_each_nibble() {
    let format = integer(Integer::Bcd, 4, Order::Abcd);
    assert_eq!(read(format, &[0x12, 0x34, 0x56, 0x78]), Ok(12_345_678_u32));
    assert_eq!(
        read::<u32>(format, &[0x12, 0x3A, 0x56, 0x78]),
        Err(DecodeError::Bcd)
    );
}

#[test]
fn sign_and_magnitude_has_two_zeros() {
    let format = integer(Integer::SignMagnitude, 2, Order::Abcd);
    assert_eq!(read(format, &[0x80, 0x65]), Ok(-101_i16));
    assert_eq!(read(format, &[0x80, 0x00]), Ok(0_i16));
    assert_eq!(write::<i16, 2>(format, -101), Ok([0x80, 0x65]));
}

#[test]
fn modulo_words_hold_four_digits_each() {
    // 1234 is 0x04D2, and 5678 is 0x162E.
    let (unsigned, signed) = (
        integer(Integer::Modulo, 4, Order::Abcd),
        integer(Integer::SignedModulo, 4, Order::Abcd),
    );
    assert_eq!(
        read(unsigned, &[0x04, 0xD2, 0x16, 0x2E]),
        Ok(12_345_678_u32)
    );
    assert_eq!(
        write::<i32, 4>(signed, -12_345_678),
        Ok([0xFB, 0x2E, 0xE9, 0xD2])
    );
    assert_eq!(
        read::<u32>(unsigned, &[0, 0, 0x27, 0x10]),
        Err(DecodeError::Modulo)
    );
    assert_eq!(
        read::<i32>(signed, &[0x04, 0xD2, 0xE9, 0xD2]),
        Err(DecodeError::Modulo)
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_integer_type_round_trips_in_every_order(pick: u64) {
        use Integer::{Bcd, Modulo, SignMagnitude, Signed, SignedModulo, Unsigned};
        for coding in [Unsigned, Signed, SignMagnitude, Bcd, Modulo, SignedModulo] {
            let lens: &[u8] = if matches!(coding, Modulo | SignedModulo) { &[4, 6, 8] } else { &[1, 2, 4, 6, 8] };
            for (&len, order) in lens.iter().flat_map(|len| ORDERS.map(|order| (len, order))) {
                let (least, greatest) = coding.limits(8 * len);
                let value = least + i128::from(pick) % (greatest - least + 1);
                let (format, mut bytes) = (integer(coding, len, order), [0; 8]);
                format.put_integer(value, &mut bytes).unwrap();
                prop_assert_eq!((format.check_digits(&bytes), format.integer(&bytes)), (Ok(()), value));
            }
        }
    }

    #[test]
    fn writing_some_bits_keeps_the_others(before: u32, low in 0_u8..32, width in 1_u8..=32, value: u32) {
        let high = (low + width - 1).min(31);
        let ones = u32::MAX >> (31 - (high - low));
        let format = Format::new(Kind::Integer(Integer::Unsigned), Layout::new(4, Order::Dcba).bits(low, high));
        let mut bytes = before.to_le_bytes();
        format.put_integer((value & ones).into(), &mut bytes).unwrap();
        prop_assert_eq!(u32::from_le_bytes(bytes), before & !(ones << low) | (value & ones) << low);
    }
}
