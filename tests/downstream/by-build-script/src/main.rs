// Clippy is stricter with items that no crate exports and no macro makes, as these are.
#![warn(clippy::pedantic)]

use regcast_runtime::{Error, Table, Words};

regcast_runtime::include_devices!();

fn main() -> Result<(), Error> {
    let mut site = site::Site::new(Words::new(Table::Input, 0, &[57, 300]), 1);
    println!("{:?} at {} baud", site.read()?, simon2::LINK.baud());
    Ok(())
}
