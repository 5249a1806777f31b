//! A Modbus server that is not ours: tokio-modbus, over plain tables of words.

use std::{
    collections::HashMap,
    future::{Ready, ready},
    sync::{Arc, Mutex},
};

use regcast_runtime::{AsyncBus, Bus, Link, Table};
use tokio::{net::TcpListener, runtime::Runtime};
use tokio_modbus::{
    ExceptionCode, Request, Response, SlaveRequest,
    server::{Service, rtu_over_tcp, tcp},
};

use crate::{Medium, PATIENCE};

/// A request as the server understood it: the unit, the function, the address and the quantity.
pub type Heard = (u8, u8, u16, u16);

#[derive(Default)]
struct Memory {
    words: HashMap<(u8, Table, u16), u16>,
    heard: Vec<Heard>,
}

impl Memory {
    fn read(&self, unit: u8, table: Table, at: u16, count: u16) -> Result<Vec<u16>, ExceptionCode> {
        let word = |offset| self.words.get(&(unit, table, at + offset)).copied();
        let words: Option<_> = (0..count).map(word).collect();
        words.ok_or(ExceptionCode::IllegalDataAddress)
    }

    fn store(&mut self, unit: u8, table: Table, at: u16, words: &[u16]) {
        let places = (at..).map(|address| (unit, table, address));
        self.words.extend(places.zip(words.iter().copied()));
    }

    fn answer(&mut self, unit: u8, request: &Request<'_>) -> Result<Response, ExceptionCode> {
        let (table, at, count) = match *request {
            Request::ReadDiscreteInputs(at, count) => (Table::Discrete, at, count),
            Request::ReadInputRegisters(at, count) => (Table::Input, at, count),
            Request::ReadHoldingRegisters(at, count) => (Table::Holding, at, count),
            Request::WriteMultipleRegisters(at, ref new) => (Table::Holding, at, new.len() as u16),
            _ => return Err(ExceptionCode::IllegalFunction),
        };
        self.heard
            .push((unit, request.function_code().value(), at, count));
        let words = self.read(unit, table, at, count)?;
        Ok(match (request, table) {
            (Request::WriteMultipleRegisters(_, new), _) => {
                self.store(unit, table, at, new);
                Response::WriteMultipleRegisters(at, count)
            }
            (_, Table::Holding) => Response::ReadHoldingRegisters(words),
            (_, Table::Input) => Response::ReadInputRegisters(words),
            _ => Response::ReadDiscreteInputs(words.iter().map(|&word| word != 0).collect()),
        })
    }
}

#[derive(Clone, Default)]
struct Units(Arc<Mutex<Memory>>);

impl Service for Units {
    type Request = SlaveRequest<'static>;
    type Response = Response;
    type Exception = ExceptionCode;
    type Future = Ready<Result<Response, ExceptionCode>>;

    fn call(&self, call: Self::Request) -> Self::Future {
        ready(self.0.lock().unwrap().answer(call.slave, &call.request))
    }
}

/// A running server with functions 2, 3, 4 and 16. It refuses any address that has not been [`set`](Self::set).
///
/// It has a tokio runtime of its own, so start and drop it outside of any other.
pub struct Server {
    medium: Medium,
    endpoint: String,
    units: Units,
    _runtime: Runtime,
}

impl Server {
    /// Starts one that has no registers yet.
    pub fn start(medium: Medium) -> Self {
        let mut builder = tokio::runtime::Builder::new_multi_thread();
        let runtime = builder.worker_threads(1).enable_all().build().unwrap();
        let units = Units::default();
        Self {
            medium,
            endpoint: runtime.block_on(listen(medium, units.clone())),
            units,
            _runtime: runtime,
        }
    }

    /// Stores words, or bits as 0 and 1, from a wire address on.
    pub fn set(&self, unit: u8, table: Table, at: u16, words: &[u16]) {
        self.units.0.lock().unwrap().store(unit, table, at, words);
    }

    /// Some holding registers.
    pub fn holding(&self, unit: u8, at: u16, count: u16) -> Vec<u16> {
        let memory = self.units.0.lock().unwrap();
        memory.read(unit, Table::Holding, at, count).unwrap()
    }

    /// The requests since the last call.
    pub fn heard(&self) -> Vec<Heard> {
        std::mem::take(&mut self.units.0.lock().unwrap().heard)
    }

    /// A blocking bus to the server. Its time-out is [`PATIENCE`].
    pub fn bus(&self, link: Link) -> Bus {
        let link = link.with_timeout(PATIENCE);
        self.medium.open(&self.endpoint, link).unwrap()
    }

    /// The async twin of [`bus`](Self::bus).
    pub async fn async_bus(&self, link: Link) -> AsyncBus {
        let link = link.with_timeout(PATIENCE);
        self.medium.open_async(&self.endpoint, link).await.unwrap()
    }
}

/// Serves `units` on a task, and returns what a client opens.
async fn listen(medium: Medium, units: Units) -> String {
    #[cfg(unix)]
    if medium == Medium::Serial {
        let (device_end, client_end, path) = crate::pty::pair();
        let server = tokio_modbus::server::rtu::Server::new(device_end.try_into().unwrap());
        tokio::spawn(async move {
            let _held_open = client_end;
            server.serve_forever(units).await
        });
        return path;
    }
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap().to_string();
    tokio::spawn(async move {
        let accept = |stream, _| ready(Ok(Some((units.clone(), stream))));
        let report = |error| eprintln!("the server failed: {error}");
        if medium == Medium::Tcp {
            tcp::Server::new(listener).serve(&accept, report).await
        } else {
            let server = rtu_over_tcp::Server::new(listener);
            server.serve(&accept, report).await
        }
    });
    address
}
