//! The example that adapts a tokio-modbus client.

#[path = "../examples/tokio_modbus_adapter.rs"]
mod example;

use std::{thread, time::Duration};

use example::{Adapter, BlockingAdapter};
use regcast_runtime::{ErrorKind, Exception, Pdu, Transport};

use crate::{requests::*, rig::*, specification::examples};

fn connect(peer: &Peer, timeout: Duration) -> BlockingAdapter {
    let runtime = runtime();
    let client = runtime.block_on(tokio_modbus::client::tcp::connect(
        peer.name.parse().unwrap(),
    ));
    let adapter = Adapter::new(client.unwrap(), timeout);
    BlockingAdapter { runtime, adapter }
}

#[test]
fn every_function_passes_through_unchanged() {
    let mut peer = Peer::new(Medium::Tcp);
    let mut transport = connect(&peer, FOR_EVER);
    let mut calls = Vec::from(examples().map(|(request, _, reply)| (request, reply)));
    calls.push((totals(UNIT), hex("48 0001 0002 DEADBEEF")));
    calls.push((identify(), hex("11 04 02 FF 01 16")));
    thread::scope(|scope| {
        scope.spawn(|| {
            for (request, reply) in &calls {
                peer.expect(request);
                peer.reply(reply);
            }
            peer.expect(&read(1));
            peer.reply(&hex("83 02"));
        });
        for (request, expected) in &calls {
            let mut reply = Pdu::new();
            transport.exchange(request, &mut reply).unwrap();
            assert_eq!(*reply, **expected);
        }
        let refused = transport.exchange(&read(1), &mut Pdu::new()).unwrap_err();
        assert_eq!(
            refused.kind(),
            ErrorKind::Exception(Exception::ILLEGAL_DATA_ADDRESS)
        );
    });
}

#[test]
fn a_client_that_timed_out_is_not_used_again() {
    let mut peer = Peer::new(Medium::Tcp);
    let mut transport = connect(&peer, ms(300));
    let mut call = || {
        transport
            .exchange(&read(1), &mut Pdu::new())
            .unwrap_err()
            .kind()
    };
    assert_eq!(call(), ErrorKind::Timeout);
    assert_eq!(call(), ErrorKind::Io);
    peer.expect(&read(1));
    peer.expect_silence();
}
