//! A TCP socket with deadlines, at no system call beyond a read or a write on the steady path.

use core::time::Duration;
use std::{
    io::{self, Read, Write},
    net::TcpStream,
};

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
        self.set_nonblocking(within.is_zero())?;
        if !within.is_zero()
            && let Some(timeout) = replacement(self.read_timeout, within)
        {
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
