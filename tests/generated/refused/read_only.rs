use regcast_devices::simon2::Simon2;
use regcast_runtime::{Bus, Error};

fn overwrite_a_measurement(gauge: &mut Simon2<Bus>) -> Result<(), Error> {
    gauge.channel(1)?.measured().level().write(100)
}

fn main() {}
