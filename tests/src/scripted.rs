//! A device on a pty that knows nothing of Modbus: it waits for given bytes and answers with given bytes.

use std::{
    io::{Read, Write},
    thread::{self, JoinHandle},
    time::Duration,
};

use regcast_runtime::{Bus, Link};
use serialport::{SerialPort, TTYPort};

use crate::{
    PATIENCE,
    frames::{hex, spell, with_crc},
    pty,
};

/// Sent behind the client's last byte, so that "it sent nothing more" needs no waiting.
const END: &[u8] = b"end of script";

/// A request that must come, and the reply to it.
#[derive(Clone, Debug)]
pub struct Exchange {
    request: Vec<u8>,
    reply: Vec<u8>,
}

/// Two frames in hexadecimal, as a manual prints them: CRCs included.
pub fn printed(request: &str, reply: &str) -> Exchange {
    Exchange {
        request: hex(request),
        reply: hex(reply),
    }
}

/// Two frames in hexadecimal, to which their CRCs are added.
pub fn exchange(request: &str, reply: &str) -> Exchange {
    Exchange {
        reply: with_crc(&hex(reply)),
        ..unanswered(request)
    }
}

/// A request, to which its CRC is added, and silence.
pub fn unanswered(request: &str) -> Exchange {
    Exchange {
        request: with_crc(&hex(request)),
        reply: Vec::new(),
    }
}

/// How replies are sent.
#[derive(Clone, Copy, Debug)]
pub enum Pace {
    /// In one write.
    Whole,
    /// With a pause before each byte. In a short frame it is longer than the gap that ends an RTU frame.
    ByteAtATime,
}

/// A device that plays a script.
#[derive(Debug)]
pub struct ScriptedDevice {
    path: String,
    client_end: TTYPort,
    player: JoinHandle<()>,
}

impl ScriptedDevice {
    /// Starts to wait for the first request. At a wrong byte the device panics, and the line hangs up.
    pub fn start(script: &[Exchange], pace: Pace) -> Self {
        let (mut port, client_end, path) = pty::pair();
        port.set_timeout(PATIENCE).unwrap();
        let script = script.to_vec();
        let player = thread::spawn(move || {
            for Exchange { request, reply } in &script {
                expect(&mut port, request);
                send(&mut port, reply, pace);
            }
            expect(&mut port, END);
        });
        Self {
            path,
            client_end,
            player,
        }
    }

    /// The serial port for a bus to open.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Asserts that the client has sent the script's requests and nothing else.
    #[track_caller]
    pub fn finish(mut self) {
        // If this fails, the device has hung up and has said why.
        let _ = self.client_end.write_all(END);
        assert!(self.player.join().is_ok(), "the client left the script");
    }
}

fn expect(port: &mut TTYPort, expected: &[u8]) {
    let mut heard = Vec::new();
    while heard != expected {
        let mut byte = [0];
        port.read_exact(&mut byte).expect("a request");
        heard.extend(byte);
        assert!(
            expected.starts_with(&heard),
            "expected {}, but heard {} ...",
            if expected == END {
                "nothing more".to_owned()
            } else {
                spell(expected)
            },
            spell(&heard)
        );
    }
}

fn send(port: &mut TTYPort, reply: &[u8], pace: Pace) {
    match pace {
        Pace::Whole => port.write_all(reply).unwrap(),
        Pace::ByteAtATime => {
            let pause = Duration::from_millis(if reply.len() <= 32 { 5 } else { 1 });
            for &byte in reply {
                thread::sleep(pause);
                port.write_all(&[byte]).unwrap();
            }
        }
    }
}

/// Runs `client` against the script, once with whole replies and once a byte at a time.
#[track_caller]
pub fn play(script: &[Exchange], client: impl Fn(&mut Bus)) {
    for pace in [Pace::Whole, Pace::ByteAtATime] {
        play_on(Link::new().with_timeout(PATIENCE), pace, script, &client);
    }
}

/// Runs `client` against each of `exchanges` on a line of its own, at both paces and all at once.
///
/// A bus that hears a bad reply listens for a good one until its time-out, so that is short here.
pub fn play_bad_replies(exchanges: &[Exchange], client: impl Fn(&mut Bus) + Sync) {
    let (link, client) = (Link::new().with_timeout(Duration::from_secs(2)), &client);
    thread::scope(|scope| {
        for script in exchanges.chunks(1) {
            for pace in [Pace::Whole, Pace::ByteAtATime] {
                scope.spawn(move || play_on(link, pace, script, client));
            }
        }
    });
}

/// Runs `client` against the script once.
#[track_caller]
pub fn play_on(link: Link, pace: Pace, script: &[Exchange], client: impl FnOnce(&mut Bus)) {
    let device = ScriptedDevice::start(script, pace);
    let mut bus = Bus::rtu(device.path(), link).unwrap();
    client(&mut bus);
    device.finish();
}

#[test]
#[should_panic(expected = "the client left the script")]
fn a_request_that_never_comes_fails_the_test() {
    play(&[unanswered("01 11")], |_| {});
}

#[test]
#[should_panic(expected = "the client left the script")]
fn a_request_beyond_the_script_fails_the_test() {
    let mut device = ScriptedDevice::start(&[], Pace::Whole);
    device.client_end.write_all(&hex("01 11 C0 2C")).unwrap();
    device.finish();
}
