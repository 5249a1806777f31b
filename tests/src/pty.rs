//! A pair of pseudo-terminals in place of a serial line.

use std::sync::Mutex;

use serialport::{SerialPort, TTYPort};

/// The device's end, the client's end, and the path of the latter. The line hangs up unless the client's end
/// stays open.
pub fn pair() -> (TTYPort, TTYPort, String) {
    static PTSNAME_IS_NOT_THREAD_SAFE: Mutex<()> = Mutex::new(());
    let _turn = PTSNAME_IS_NOT_THREAD_SAFE.lock();
    let (device, client) = TTYPort::pair().expect("a free pty");
    let path = client.name().expect("a pty has a path");
    (device, client, path)
}
