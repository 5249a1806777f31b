//! A Modbus TCP server that takes every request for a read of 100 holding registers.

use std::{
    io::{self, Read, Write},
    net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream},
    thread,
};

use anyhow::Result;

/// The header, the function, the byte count and the data.
pub const REPLY_LEN: usize = 7 + 2 + 200;

/// Register n holds n + 1.
pub const LAST_WORD: u16 = 100;

/// Serves on a free loopback port until the process ends.
pub fn start() -> Result<SocketAddr> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let address = listener.local_addr()?;
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            thread::spawn(|| serve(stream));
        }
    });
    Ok(address)
}

fn serve(mut stream: TcpStream) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let mut reply = vec![0, 0, 0, 0, 0, 203, 1, 3, 200];
    reply.extend((1..=LAST_WORD).flat_map(u16::to_be_bytes));
    let mut request = [0; 12];
    loop {
        stream.read_exact(&mut request)?;
        reply[..2].copy_from_slice(&request[..2]);
        stream.write_all(&reply)?;
    }
}
