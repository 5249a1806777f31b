//! The runtime under code that regcast generates: value codecs, Modbus framing and the client.
//!
//! The core does no I/O and needs neither `std` nor an allocator.

#![no_std]

#[cfg(any(feature = "std", test))]
extern crate std;

mod error;
mod link;
mod protocol;
mod scope;
mod transport;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use error::{BadReply, DecodeError, EncodeError, Error, ErrorKind, Exception, ParseError};
pub use link::{Link, SerialFrame};
pub use protocol::{Pdu, Request, Table};
pub use transport::{AsyncTransport, Transaction, Transport};
