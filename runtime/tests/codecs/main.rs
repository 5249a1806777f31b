//! The codecs, against published vectors and in round trips.

mod floats;
mod integers;
mod rules;
mod text;
mod time;

use proptest::test_runner::{Config, RngSeed};
use regcast_runtime::{
    __private::v1::{Codec, Format, Integer, Kind, Layout, Order},
    DecodeError, EncodeError, Value,
};

const ORDERS: [Order; 4] = [Order::Abcd, Order::Cdab, Order::Badc, Order::Dcba];

fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(485),
        failure_persistence: None,
        ..Config::default()
    }
}

fn integer(coding: Integer, len: u8, order: Order) -> Format<'static> {
    Format::new(Kind::Integer(coding), Layout::new(len, order))
}

fn read<V: Value>(format: Format<'static>, bytes: &[u8]) -> Result<V, DecodeError> {
    Codec::new(format).try_get(bytes, 0)
}

fn write<V: Value, const N: usize>(
    format: Format<'static>,
    value: V::Input<'_>,
) -> Result<[u8; N], EncodeError> {
    Codec::<V>::new(format).to_bytes(value)
}
