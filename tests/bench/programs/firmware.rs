//! Reads one register with neither `std` nor an allocator. It is linked to be weighed, and never run:
//! `black_box` stands for the hardware. The benchmark appends the line that brings `simon2` in.

#![no_std]
#![no_main]

use core::{hint::black_box, time::Duration};

use embedded_io::{ErrorKind, ErrorType, Read, ReadReady, Write};
use regcast_runtime::{Clock, EmbeddedBus, Error, Pdu, Request, Transport};

#[used]
static RESET: fn() = reset;

fn reset() {
    if cfg!(feature = "uart") {
        read_level(EmbeddedBus::rtu(Hardware, Hardware, simon2::LINK));
    } else if cfg!(feature = "read") {
        read_level(Hardware);
    }
}

fn read_level(transport: impl Transport) {
    let mut gauge = simon2::Simon2::new(transport, 1);
    let channel = gauge.channel(3);
    let _ = black_box(channel.and_then(|mut channel| channel.measured().level().read()));
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

struct Hardware;

impl Transport for Hardware {
    fn exchange(&mut self, request: &Request<'_>, reply: &mut Pdu) -> Result<(), Error> {
        black_box((request, reply));
        black_box(Ok(()))
    }
}

impl ErrorType for Hardware {
    type Error = ErrorKind;
}

impl Read for Hardware {
    fn read(&mut self, room: &mut [u8]) -> Result<usize, ErrorKind> {
        black_box(Ok(black_box(room).len()))
    }
}

impl ReadReady for Hardware {
    fn read_ready(&mut self) -> Result<bool, ErrorKind> {
        black_box(Ok(true))
    }
}

impl Write for Hardware {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ErrorKind> {
        black_box(Ok(black_box(bytes).len()))
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        black_box(Ok(()))
    }
}

impl Clock for Hardware {
    fn now(&mut self) -> Duration {
        black_box(Duration::ZERO)
    }

    fn sleep(&mut self, duration: Duration) {
        black_box(duration);
    }
}
