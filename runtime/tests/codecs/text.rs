use proptest::prelude::*;
use regcast_runtime::{
    __private::v1::{Encoding, Format, Kind, Layout, Order, Padding},
    DecodeError, EncodeError, Text,
};

use crate::{read, seeded, write};

fn format(encoding: Encoding, len: u8, order: Order) -> Format<'static> {
    Format::new(Kind::Text(encoding, Padding::Nul), Layout::new(len, order))
}

fn text(format: Format<'static>, bytes: &[u8]) -> Result<String, DecodeError> {
    read::<Text<48>>(format, bytes).map(|text| text.to_string())
}

#[test]
fn what_devices_leave_after_a_text_is_dropped() {
    for bytes in [
        b"AB\0\0\0\0",
        b"AB    ",
        b"AB\0old",
        b"AB \0\xFE\xFF",
        b"AB\xFF\xFF\xFF\xFF",
    ] {
        assert_eq!(
            text(format(Encoding::Ascii, 6, Order::Abcd), bytes).as_deref(),
            Ok("AB")
        );
    }
    assert_eq!(
        text(format(Encoding::Ascii, 5, Order::Abcd), b" ABCD\x99").as_deref(),
        Ok(" ABCD")
    );
}

#[test]
fn bytes_outside_the_encoding_are_an_error() {
    assert_eq!(
        text(format(Encoding::Ascii, 2, Order::Abcd), b"\xE9A"),
        Err(DecodeError::Text)
    );
    assert_eq!(
        text(format(Encoding::Utf8, 2, Order::Abcd), b"A\xD0"),
        Err(DecodeError::Text)
    );
    assert_eq!(
        text(format(Encoding::Windows1251, 2, Order::Abcd), b"A\x98"),
        Err(DecodeError::Text)
    );
    assert_eq!(
        text(format(Encoding::Latin1, 2, Order::Abcd), b"\xE9\xFF").as_deref(),
        Ok("éÿ")
    );
}

#[test]
fn windows_1251_agrees_with_the_encoding_standard() {
    for byte in (0x21..=0xFF).filter(|&byte| byte != 0x98) {
        let (bytes, format) = ([byte, 0], format(Encoding::Windows1251, 2, Order::Abcd));
        let expected = encoding_rs::WINDOWS_1251
            .decode_without_bom_handling(&bytes[..1])
            .0;
        assert_eq!(text(format, &bytes).as_deref(), Ok(&*expected));
        assert_eq!(write::<Text<6>, 2>(format, &expected), Ok(bytes));
    }
}

#[test]
fn swapped_text_of_an_odd_length_fills_its_last_register() {
    let format = Format::new(
        Kind::Text(Encoding::Ascii, Padding::Space),
        Layout::new(3, Order::Badc),
    );
    assert_eq!(write::<Text<3>, 4>(format, "ABC"), Ok(*b"BA C"));
    assert_eq!(text(format, b"BA?C").as_deref(), Ok("ABC"));
}

#[test]
fn a_text_that_would_not_read_back_is_refused() {
    let refusal =
        |encoding, text| write::<Text<4>, 4>(format(encoding, 4, Order::Abcd), text).unwrap_err();
    assert_eq!(refusal(Encoding::Ascii, "ABCDE"), EncodeError::TooLong);
    assert_eq!(refusal(Encoding::Utf8, "Бак"), EncodeError::TooLong);
    assert_eq!(refusal(Encoding::Latin1, "Б"), EncodeError::Unencodable);
    assert_eq!(refusal(Encoding::Ascii, "A\0B"), EncodeError::Padding);
    assert_eq!(refusal(Encoding::Ascii, "A "), EncodeError::Padding);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn text_round_trips_in_both_byte_orders(ascii in "([ -~]{0,14}[!-~])?", latin in "[!-~¡-ÿ]{0,15}", cyrillic in "[!-~А-я№]{0,15}", any in "[!-~А-я€]{0,5}") {
        for (encoding, value) in [(Encoding::Ascii, ascii), (Encoding::Latin1, latin), (Encoding::Windows1251, cyrillic), (Encoding::Utf8, any)] {
            for format in [Order::Abcd, Order::Badc].map(|order| format(encoding, 15, order)) {
                prop_assert_eq!(&text(format, &write::<Text<48>, 16>(format, &value).unwrap()).unwrap(), &value);
            }
        }
    }
}
