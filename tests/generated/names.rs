//! Names that Rust or the generated code has a use for get a final underscore.

use regcast_runtime::{Table, Words};

use crate::devices::self_::{Option_, Self_, keys};

#[test]
fn awkward_names_reach_their_registers() {
    let words: Vec<u16> = (0..64).collect();
    let mut device = Self_::new(Words::new(Table::Holding, 0, &words), 1);
    assert_eq!(device.type_().read().unwrap(), Option_::Self_);
    assert!(device.self_().read().unwrap().from_bits_());
    assert_eq!(u16::from(device.new_().read().unwrap()), 2);
    assert_eq!(device.read_().read().unwrap().to_bits(), 3);
    assert_eq!(u8::from(device.into_().read().unwrap()), 6);
    assert_eq!(device.camel_case().read().unwrap(), 14);
    assert_eq!(
        device.all().writer(keys::AllWriter::KEYS).read().unwrap(),
        23
    );
    assert_eq!(
        device
            .ok(1_000_000_000)
            .unwrap()
            .from_words_()
            .read()
            .unwrap(),
        31
    );
    assert_eq!(device.result().read().unwrap().type_, Option_::Self_);
    assert_eq!(device.read().unwrap().t.super_, 50);
}
