//! A link's settings as a serial port's.

use std::{boxed::Box, io, path::Path};

use serialport::{DataBits, FlowControl, Parity, SerialPort, SerialPortBuilder, StopBits};

use super::endpoint::Endpoint;
use crate::{Error, Link, SerialFrame};

pub fn endpoint(path: &Path) -> Result<Endpoint, Error> {
    let endpoint = Endpoint::new(path.display());
    match path.to_str() {
        Some(_) => Ok(endpoint),
        None => Err(endpoint.unreachable(invalid("the path is not Unicode"))),
    }
}

pub fn settings(path: &str, link: &Link) -> io::Result<SerialPortBuilder> {
    if link.baud() == 0 {
        // To a terminal driver, speed 0 means "hang up".
        return Err(invalid("the baud rate is 0"));
    }
    // The system's own words for this are "Not a typewriter".
    if cfg!(unix) && Path::new(path).is_file() {
        return Err(invalid("it is a file, not a serial port"));
    }
    let (parity, stop_bits) = match link.frame() {
        SerialFrame::N1 => (Parity::None, StopBits::One),
        SerialFrame::N2 => (Parity::None, StopBits::Two),
        SerialFrame::E1 => (Parity::Even, StopBits::One),
        SerialFrame::E2 => (Parity::Even, StopBits::Two),
        SerialFrame::O1 => (Parity::Odd, StopBits::One),
        SerialFrame::O2 => (Parity::Odd, StopBits::Two),
    };
    Ok(serialport::new(path, link.baud())
        .data_bits(DataBits::Eight)
        .parity(parity)
        .stop_bits(stop_bits)
        .flow_control(FlowControl::None)
        .timeout(link.timeout()))
}

/// Opens a serial port with the link's speed, parity, stop bits and time-out.
///
/// # Errors
///
/// If the port cannot be opened. The error names it.
pub fn open_serial(path: impl AsRef<Path>, link: &Link) -> Result<Box<dyn SerialPort>, Error> {
    let endpoint = endpoint(path.as_ref())?;
    settings(endpoint.name(), link)
        .and_then(|settings| Ok(settings.open()?))
        .map_err(|cause| endpoint.unreachable(cause))
}

fn invalid(reason: &'static str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, reason)
}
