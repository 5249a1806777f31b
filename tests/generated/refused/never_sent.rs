#![deny(unused_must_use)]

use regcast_devices::as485::As485;
use regcast_runtime::Bus;

fn forget_to_call(adapter: &mut As485<Bus>) {
    adapter.restart();
}

fn main() {}
