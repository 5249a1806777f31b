//! Keeps an existing tokio-modbus client under regcast's generated code.
//!
//! Give an [`Adapter`] or a [`BlockingAdapter`] to a device as you would a bus. The runtime still checks
//! each reply against its request.

use std::time::Duration;

use regcast_runtime::{
    AsyncTransport, BadReply, Error, ErrorKind, Exception, Pdu, Request, Transport,
};
use tokio::runtime::Runtime;
use tokio_modbus::{
    Response, Slave,
    bytes::Bytes,
    client::{Client, Context},
    slave::SlaveContext,
};

/// A tokio-modbus client as an async transport.
pub struct Adapter {
    /// `None` once a call has failed or been dropped. The client would take that call's late reply for
    /// the next one's, so make a new client and a new adapter.
    client: Option<Context>,
    timeout: Duration,
}

impl Adapter {
    /// Wraps a connected client.
    pub fn new(client: Context, timeout: Duration) -> Self {
        let client = Some(client);
        Self { client, timeout }
    }
}

impl AsyncTransport for Adapter {
    async fn exchange(&mut self, request: &Request<'_>, reply: &mut Pdu) -> Result<(), Error> {
        let unsent = |cause: &str| Error::io(cause).before_sending();
        if !request.requires_reply() {
            return Err(unsent("tokio-modbus waits for a reply to every request"));
        }
        let call = tokio_modbus::Request::try_from(Bytes::copy_from_slice(request.pdu()))
            .map_err(|cause| Error::io(cause).before_sending())?;
        let taken = self.client.take();
        let mut client =
            taken.ok_or_else(|| unsent("the client is out of step after a failure"))?;
        client.set_slave(Slave(request.unit()));
        let answer = tokio::time::timeout(self.timeout, client.call(call))
            .await
            .map_err(|_| ErrorKind::Timeout)?
            .map_err(Error::io)?;
        self.client = Some(client);
        let response = answer.map_err(|code| ErrorKind::Exception(Exception::new(code.into())))?;
        reply.extend(&[request.function()])?;
        reply.extend(&data(response)?)
    }
}

/// The bytes after the function code, which tokio-modbus has already taken apart.
fn data(response: Response) -> Result<Vec<u8>, BadReply> {
    let words = |words: &[u16]| words.iter().flat_map(|word| word.to_be_bytes()).collect();
    let counted = |bytes: Vec<u8>| [vec![bytes.len() as u8], bytes].concat();
    let pack = |bits: &[bool]| bits.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit));
    Ok(match response {
        Response::ReadCoils(bits) | Response::ReadDiscreteInputs(bits) => {
            counted(bits.chunks(8).map(pack).collect())
        }
        Response::ReadHoldingRegisters(values) | Response::ReadInputRegisters(values) => {
            counted(words(&values))
        }
        Response::WriteSingleCoil(address, on) => words(&[address, if on { 0xFF00 } else { 0 }]),
        Response::WriteSingleRegister(address, word)
        | Response::WriteMultipleCoils(address, word)
        | Response::WriteMultipleRegisters(address, word) => words(&[address, word]),
        Response::MaskWriteRegister(address, and, or) => words(&[address, and, or]),
        Response::ReportServerId(id, running, rest) => {
            counted([vec![id, if running { 0xFF } else { 0 }], rest].concat())
        }
        Response::Custom(_, bytes) => bytes.to_vec(),
        _ => return Err(BadReply::Function),
    })
}

/// The same as a blocking transport.
pub struct BlockingAdapter {
    /// The runtime in which the client was connected.
    pub runtime: Runtime,
    /// The client.
    pub adapter: Adapter,
}

impl Transport for BlockingAdapter {
    fn exchange(&mut self, request: &Request<'_>, reply: &mut Pdu) -> Result<(), Error> {
        self.runtime.block_on(self.adapter.exchange(request, reply))
    }
}
