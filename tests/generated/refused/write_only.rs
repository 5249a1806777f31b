use regcast_devices::simon2::{Mode, Simon2};
use regcast_runtime::{Bus, Error};

fn read_a_command_register(gauge: &mut Simon2<Bus>) -> Result<Mode, Error> {
    gauge.channel(1)?.set_mode().read()
}

fn main() {}
