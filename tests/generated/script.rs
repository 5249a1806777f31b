//! A transport that plays a script of PDUs, so that a test states every byte both ways.

use std::collections::VecDeque;

use regcast_codegen::model::parse_hex;
use regcast_runtime::{AsyncTransport, EncodeError, Error, ErrorKind, Pdu, Request, Transport};

/// Demands each request in turn and gives its reply: `=` repeats the request, and `-` is a time-out.
#[derive(Debug)]
pub struct Script(VecDeque<(&'static str, &'static str)>);

pub fn script<const N: usize>(exchanges: [(&'static str, &'static str); N]) -> Script {
    Script(exchanges.into())
}

impl Transport for Script {
    fn exchange(&mut self, request: &Request<'_>, reply: &mut Pdu) -> Result<(), Error> {
        let (expected, answer) = self
            .0
            .pop_front()
            .unwrap_or_else(|| panic!("nobody asked for {request:?}"));
        assert!(
            request.pdu() == parse_hex(expected).unwrap(),
            "{request:?} is not {expected}"
        );
        match answer {
            "=" => reply.extend(request.pdu()),
            "-" => Err(ErrorKind::Timeout.into()),
            _ => reply.extend(&parse_hex(answer).unwrap()),
        }
    }
}

impl AsyncTransport for Script {
    async fn exchange(&mut self, request: &Request<'_>, reply: &mut Pdu) -> Result<(), Error> {
        Transport::exchange(self, request, reply)
    }
}

impl Drop for Script {
    fn drop(&mut self) {
        assert!(
            self.0.is_empty() || std::thread::panicking(),
            "never sent: {:?}",
            self.0
        );
    }
}

#[track_caller]
pub fn refusal<V: std::fmt::Debug>(result: Result<V, Error>) -> EncodeError {
    match result.unwrap_err().kind() {
        ErrorKind::Encode(refusal) => refusal,
        other => panic!("not a refusal: {other}"),
    }
}
