//! The runtime under code that regcast generates: value codecs, Modbus framing and the client.
//!
//! The core does no I/O and needs neither `std` nor an allocator.

#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(any(
    feature = "std",
    feature = "embedded-io",
    feature = "embedded-io-async"
))]
mod bus;
mod codec;
mod error;
mod frame;
mod link;
mod operation;
mod protocol;
mod scope;
mod time;
mod transport;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "tokio")]
pub use bus::{AsyncBus, AsyncBusGuard, AsyncSharedBus};
#[cfg(feature = "embedded-io-async")]
pub use bus::{AsyncClock, AsyncEmbeddedBus};
#[cfg(feature = "std")]
pub use bus::{Bus, BusGuard, Direction, SharedBus};
#[cfg(feature = "embedded-io")]
pub use bus::{Clock, EmbeddedBus};
pub use error::{BadReply, DecodeError, EncodeError, Error, ErrorKind, Exception, ParseError};
pub use link::{Link, SerialFrame};
pub use protocol::{Pdu, Request, Table};
pub use time::{DateTime, TimeRangeError, Timestamp};
pub use transport::{AsyncTransport, Transaction, Transport};
