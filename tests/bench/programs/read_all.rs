//! Reads, compares and shows all of a sample map, whose number of registers is the argument.

#[rustfmt::skip]
mod map;

use regcast_runtime::{Table, Words};

fn main() {
    let count: u16 = std::env::args().nth(1).unwrap().parse().unwrap();
    let words: Vec<u16> = (0..count).collect();
    let mut device = map::sample::Sample::new(Words::new(Table::Holding, 0, &words), 1);
    let all = device.read().unwrap();
    assert!(all == device.read().unwrap());
    assert!(format!("{all:?}").contains(&format!("reg{0}: {0} }}", count - 1)));
}
