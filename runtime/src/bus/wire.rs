//! What the machine needs of the world, and the two loops that carry out its actions.

use core::time::Duration;

use super::machine::{Action, Exchange, Machine};
use crate::{Error, Pdu, Request};

/// A byte stream that can be reopened, and its clock. No call takes much longer than `within`.
pub trait Wire {
    /// The time since a fixed moment.
    fn now(&mut self) -> Duration;

    /// Opens the stream, which is closed.
    ///
    /// # Errors
    ///
    /// If it cannot be opened in time.
    fn connect(&mut self, within: Duration) -> Result<(), Error>;

    /// Closes the stream if it is open.
    fn disconnect(&mut self);

    /// Sends all of `frame`.
    ///
    /// # Errors
    ///
    /// If it cannot; [`before_sending`](Error::before_sending) if it is certain that no byte left.
    fn send(&mut self, frame: &[u8], within: Duration) -> Result<(), Error>;

    /// Receives some bytes and counts them. It may give up early, but must return bytes that have
    /// already arrived even if `within` is zero.
    ///
    /// # Errors
    ///
    /// If the stream has failed or ended.
    fn receive(&mut self, room: &mut [u8], within: Duration) -> Result<usize, Error>;

    /// Like [`receive`](Self::receive), when nothing is expected: it need not wake for bytes that
    /// arrive while it waits.
    ///
    /// # Errors
    ///
    /// If the stream has failed or ended.
    fn drain(&mut self, room: &mut [u8], within: Duration) -> Result<usize, Error> {
        self.receive(room, within)
    }
}

/// The twin of [`Wire`].
#[cfg(any(feature = "tokio", feature = "embedded-io-async"))]
pub(super) trait AsyncWire {
    fn now(&mut self) -> Duration;
    async fn connect(&mut self, within: Duration) -> Result<(), Error>;
    fn disconnect(&mut self);
    async fn send(&mut self, frame: &[u8], within: Duration) -> Result<(), Error>;
    async fn receive(&mut self, room: &mut [u8], within: Duration) -> Result<usize, Error>;
}

impl Machine {
    /// Carries out one exchange on `wire`.
    ///
    /// # Errors
    ///
    /// When the exchange fails, or the reply is an exception.
    pub fn exchange(
        &mut self,
        wire: &mut impl Wire,
        request: &Request<'_>,
        reply: &mut Pdu,
    ) -> Result<(), Error> {
        let mut exchange = Exchange::new(self, request, reply);
        let mut outcome = Ok(0);
        let result = loop {
            outcome = match exchange.step(wire.now(), outcome) {
                Action::Connect(within) => {
                    wire.disconnect();
                    wire.connect(within).map(|()| 0)
                }
                Action::Send(frame, within) => wire.send(frame, within).map(|()| 0),
                Action::Receive(room, within) => wire.receive(room, within),
                Action::Drain(room, within) => wire.drain(room, within),
                Action::Done(result) => break result,
            };
        };
        if !self.is_connected() {
            wire.disconnect();
        }
        result
    }

    #[cfg(any(feature = "tokio", feature = "embedded-io-async"))]
    pub(super) async fn exchange_async(
        &mut self,
        wire: &mut impl AsyncWire,
        request: &Request<'_>,
        reply: &mut Pdu,
    ) -> Result<(), Error> {
        let mut exchange = Exchange::new(self, request, reply);
        let mut outcome = Ok(0);
        let result = loop {
            outcome = match exchange.step(wire.now(), outcome) {
                Action::Connect(within) => {
                    wire.disconnect();
                    wire.connect(within).await.map(|()| 0)
                }
                Action::Send(frame, within) => wire.send(frame, within).await.map(|()| 0),
                Action::Receive(room, within) | Action::Drain(room, within) => {
                    wire.receive(room, within).await
                }
                Action::Done(result) => break result,
            };
        };
        if !self.is_connected() {
            wire.disconnect();
        }
        result
    }
}
