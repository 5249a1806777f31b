//! A link that is opened when it is first needed.
//!
//! So every check comes before connecting, and `--watch` can start before the device does.

use std::{fmt::Display, path::PathBuf};

use regcast_dynamic::Simulator;
use regcast_runtime::{
    __private::internal::{trace_reply, trace_request},
    Bus, Direction, Error, Link, Pdu, Request, Transport,
};

use super::report;

pub enum Way {
    Tcp(String),
    RtuOverTcp(String),
    Rtu(PathBuf),
    Simulated(Simulator),
}

pub struct Connection {
    way: Way,
    link: Link,
    traced: bool,
    /// Once it has been opened, it reopens itself.
    bus: Option<Bus>,
}

impl Connection {
    pub fn new(way: Way, link: Link, traced: bool) -> Self {
        Self {
            way,
            link,
            traced,
            bus: None,
        }
    }

    /// Leaves the line with no reply on its way.
    pub fn close(self) {
        if let Some(bus) = self.bus {
            bus.close();
        }
    }
}

impl Transport for Connection {
    fn exchange(&mut self, request: &Request<'_>, reply: &mut Pdu) -> Result<(), Error> {
        if let Some(bus) = &mut self.bus {
            return bus.exchange(request, reply);
        }
        let traced = self.traced;
        let trace = move |direction: Direction, frame: &dyn Display| {
            if traced {
                report::trace(direction, frame);
            }
        };
        let bus = self.bus.insert(match &mut self.way {
            Way::Tcp(address) => Bus::tcp(address, self.link)?,
            Way::RtuOverTcp(address) => Bus::rtu_over_tcp(address, self.link)?,
            Way::Rtu(port) => Bus::rtu(port, self.link)?,
            Way::Simulated(simulator) => {
                trace_request(request, trace);
                let outcome = simulator.exchange(request, reply);
                trace_reply(request, reply, trace);
                return outcome;
            }
        });
        bus.set_trace(trace);
        bus.exchange(request, reply)
    }
}
