//! A simulated device, with a tap on its line.

use std::{cell::RefCell, fmt::Debug, rc::Rc};

use regcast_dynamic::{Client, Error, Map, Simulator};
use regcast_runtime::{ErrorKind, Pdu, Request, Transport};

pub const RIG: &str = include_str!("rig.yaml");

pub fn rig() -> Map {
    Map::parse(RIG, "rig.yaml").unwrap()
}

/// The rig with function 22.
pub fn masking_rig() -> Map {
    Map::parse(&RIG.replace("16, 65", "16, 22, 65"), "rig.yaml").unwrap()
}

pub fn shipped(name: &str) -> Map {
    Map::load(format!("builtin:{name}")).unwrap()
}

pub fn bytes(hex: &str) -> Vec<u8> {
    let digits: Vec<char> = hex.chars().filter(|c| *c != ' ').collect();
    let byte = |pair: &[char]| u8::from_str_radix(&String::from_iter(pair), 16).unwrap();
    digits.chunks(2).map(byte).collect()
}

pub fn hex(bytes: &[u8]) -> String {
    let pairs: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    pairs.join(" ")
}

/// `body` and its CRC, by the serial line specification's own procedure.
pub fn frame(body: &str) -> Vec<u8> {
    let mut frame = bytes(body);
    let shift = |crc: u16, _| (crc >> 1) ^ (0xA001 * (crc & 1));
    let crc = frame.iter().fold(0xFFFF, |crc, &byte| {
        (0..8).fold(crc ^ u16::from(byte), shift)
    });
    frame.extend(crc.to_le_bytes());
    frame
}

#[track_caller]
pub fn refusal<T: Debug>(outcome: Result<T, Error>) -> String {
    outcome.unwrap_err().to_string()
}

#[derive(Default)]
struct Line {
    sent: Vec<String>,
    /// Requests that start so fail so.
    faults: Vec<(String, ErrorKind)>,
}

pub struct Tap(Simulator, Rc<RefCell<Line>>);

impl Transport for Tap {
    fn exchange(
        &mut self,
        request: &Request<'_>,
        reply: &mut Pdu,
    ) -> Result<(), regcast_runtime::Error> {
        let (mut line, pdu) = (self.1.borrow_mut(), hex(request.pdu()));
        line.sent.push(pdu.clone());
        match line.faults.iter().find(|(start, _)| pdu.starts_with(start)) {
            Some((_, fault)) => Err((*fault).into()),
            None => self.0.exchange(request, reply),
        }
    }
}

pub struct Bench {
    pub device: Simulator,
    pub client: Client<Tap>,
    line: Rc<RefCell<Line>>,
}

impl Bench {
    pub fn new(map: &Map) -> Self {
        let (device, line) = (Simulator::new(map), Rc::<RefCell<Line>>::default());
        Self {
            client: Client::new(map, Tap(device.clone(), line.clone()), 1),
            device,
            line,
        }
    }

    /// The PDUs sent since this was last asked.
    pub fn sent(&self) -> Vec<String> {
        std::mem::take(&mut self.line.borrow_mut().sent)
    }

    pub fn fail(&self, start: &str, fault: ErrorKind) {
        self.line.borrow_mut().faults.push((start.into(), fault));
    }

    pub fn json(&mut self, paths: &[&str]) -> String {
        let readings = self.client.read(paths).unwrap();
        readings.complete().unwrap().to_json()
    }
}
