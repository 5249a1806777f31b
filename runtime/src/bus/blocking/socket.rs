//! A TCP socket with deadlines, at no system call beyond a read or a write on the steady path.

use core::time::Duration;
use std::{
    io::{self, Read, Write},
    net::TcpStream,
    thread,
};

/// The system rounds a socket's time-outs up to its clock tick, which is longer than a frame gap.
/// Shorter waits than this sleep and look instead.
const COARSEST_TICK: Duration = Duration::from_millis(10);
const NAP: Duration = Duration::from_micros(500);

pub struct Socket {
    stream: TcpStream,
    read_timeout: Duration,
    write_timeout: Duration,
    nonblocking: bool,
}

impl Socket {
    pub fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        Ok(Self {
            stream,
            read_timeout: Duration::ZERO,
            write_timeout: Duration::ZERO,
            nonblocking: false,
        })
    }

    /// `within` is not zero.
    pub fn write(&mut self, bytes: &[u8], within: Duration) -> io::Result<usize> {
        self.set_nonblocking(false)?;
        if let Some(timeout) = replacement(self.write_timeout, within) {
            self.stream.set_write_timeout(Some(timeout))?;
            self.write_timeout = timeout;
        }
        self.stream
            .write(bytes)
            .map_err(|error| match error.kind() {
                io::ErrorKind::WouldBlock => io::ErrorKind::TimedOut.into(),
                _ => error,
            })
    }

    pub fn read(&mut self, room: &mut [u8], within: Duration) -> io::Result<usize> {
        let is_short = within < COARSEST_TICK;
        self.set_nonblocking(is_short)?;
        if is_short {
            thread::sleep(within.min(NAP));
        } else if let Some(timeout) = replacement(self.read_timeout, within) {
            self.stream.set_read_timeout(Some(timeout))?;
            self.read_timeout = timeout;
        }
        self.stream.read(room)
    }

    fn set_nonblocking(&mut self, nonblocking: bool) -> io::Result<()> {
        if self.nonblocking != nonblocking {
            self.stream.set_nonblocking(nonblocking)?;
            self.nonblocking = nonblocking;
        }
        Ok(())
    }
}

/// A new time-out for the socket, if the one that is `set` does not suit a wait of `within`. One that
/// ends early only costs a second call, so one a little short serves request after request.
fn replacement(set: Duration, within: Duration) -> Option<Duration> {
    (set > within || set < within / 2).then(|| within - within / 4)
}
