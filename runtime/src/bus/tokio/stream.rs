//! A socket or a serial port under tokio.

use core::time::Duration;
use std::{io, vec::Vec};

use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpStream, lookup_host},
    time::{Instant, timeout},
};

use crate::bus::endpoint::{no_address, share, slow_lookup};

pub enum Medium {
    Network,
    #[cfg(feature = "tokio-serial")]
    Serial(crate::Link),
}

impl Medium {
    pub async fn open(&self, name: &str, within: Duration) -> io::Result<Stream> {
        match self {
            Self::Network => {
                let socket = dial(name, within).await?.into_std()?;
                socket.set_nodelay(true)?;
                Ok(Stream::Socket {
                    direct: socket.try_clone()?,
                    socket: TcpStream::from_std(socket)?,
                })
            }
            #[cfg(feature = "tokio-serial")]
            Self::Serial(link) => {
                let settings = crate::bus::serial::settings(name, link)?;
                Ok(Stream::Port(tokio_serial::SerialStream::open(&settings)?))
            }
        }
    }
}

async fn dial(name: &str, within: Duration) -> io::Result<TcpStream> {
    let start = Instant::now();
    let found = timeout(within, lookup_host(name)).await;
    let addresses: Vec<_> = found.map_err(|_| slow_lookup())??.collect();
    let mut failure = no_address();
    for (index, address) in addresses.iter().enumerate() {
        let left = within.saturating_sub(start.elapsed());
        let connecting = TcpStream::connect(address);
        match timeout(share(left, addresses.len() - index), connecting).await {
            Ok(Ok(stream)) => return Ok(stream),
            Ok(Err(error)) => failure = error,
            Err(late) => failure = late.into(),
        }
    }
    Err(failure)
}

pub enum Stream {
    Socket {
        socket: TcpStream,
        /// The same socket, past the runtime.
        direct: std::net::TcpStream,
    },
    #[cfg(feature = "tokio-serial")]
    Port(tokio_serial::SerialStream),
}

impl Stream {
    pub async fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Socket { socket, .. } => socket.write(bytes).await,
            #[cfg(feature = "tokio-serial")]
            Self::Port(port) => port.write(bytes).await,
        }
    }

    pub async fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Socket { socket, .. } => socket.read(room).await,
            #[cfg(feature = "tokio-serial")]
            Self::Port(port) => port.read(room).await,
        }
    }

    /// Asks the system itself. Tokio's `try_read` on a socket only knows what had arrived when the
    /// runtime last looked, and a stale reply that it missed would be taken for the next one.
    pub fn read_now(&mut self, room: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Socket { direct, .. } => io::Read::read(direct, room),
            #[cfg(feature = "tokio-serial")]
            Self::Port(port) => port.try_read(room),
        }
    }
}
