//! Prints the readings of every tank on a СИМОН-2, leaving out those that only look real.
//!
//! ```sh
//! cargo run -p regcast-devices --example tank_report -- --rtu /dev/ttyUSB0
//! ```

use std::{env, process::ExitCode};

use regcast_devices::simon2::{LINK, Simon2};
use regcast_runtime::{Bus, Error, Transport};

/// One line for each channel that is in use.
///
/// # Errors
///
/// If a request fails.
pub fn report(gauge: &mut Simon2<impl Transport>) -> Result<Vec<String>, Error> {
    // A channel that is off reads all zeros, like an empty tank with no faults.
    let mask = gauge.controller().channel_mask().read()?;
    let mut lines = Vec::new();
    for channel in (1..=16).filter(|channel| mask >> (channel - 1) & 1 == 1) {
        let tank = gauge.channel(channel)?.measured().read()?;
        // Fault bit 8: the values were typed in at the panel.
        let text = if tank.faults.test_mode() {
            "in test mode, so nothing is measured".to_owned()
        } else if tank.faults.to_bits() != 0 {
            format!("faulty: {:?}", tank.faults)
        } else {
            let leak = if tank.status.leak() { ", LEAKING" } else { "" };
            format!(
                "{} mm, {} g/cm³, {} °C{leak}",
                tank.level, tank.avg_density, tank.avg_temperature
            )
        };
        lines.push(format!("tank {channel}: {text}"));
    }
    Ok(lines)
}

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let bus = match &arguments[..] {
        [flag, port] if flag == "--rtu" => Bus::rtu(port, LINK),
        [flag, address] if flag == "--tcp" => Bus::tcp(address, LINK),
        _ => {
            eprintln!("usage: tank_report (--rtu PORT | --tcp HOST:PORT)");
            return ExitCode::from(2);
        }
    };
    match bus.and_then(|bus| report(&mut Simon2::new(bus, LINK.unit()))) {
        Ok(lines) if lines.is_empty() => println!("no channel is in use"),
        Ok(lines) => println!("{}", lines.join("\n")),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
