//! Async calls that are dropped half-way.

use std::thread;

use regcast_runtime::{AsyncTransport, Pdu, Request};
use tokio::sync::oneshot;

use crate::{requests::*, rig::*};

/// Drops a call once the device has its request and has sent the first `sent` bytes of `reply`. Returns
/// the rest of that frame.
fn drop_call(rig: &mut Rig, request: &Request<'_>, reply: &[u8], sent: usize) -> Vec<u8> {
    let Client::Tokio(bus, runtime) = &mut rig.client else {
        unreachable!("only async calls can be dropped");
    };
    let (signal, signalled) = oneshot::channel();
    thread::scope(|scope| {
        scope.spawn(|| {
            rig.peer.expect(request);
            let mut frame = rig.peer.frame(1, reply);
            let rest = frame.split_off(sent);
            rig.peer.trickle(&frame);
            signal.send(rest).unwrap();
        });
        runtime.block_on(async {
            let mut reply = Pdu::new();
            tokio::select! {
                outcome = bus.exchange(request, &mut reply) => panic!("ended with {outcome:?}"),
                rest = signalled => rest.unwrap(),
            }
        })
    })
}

#[test]
fn the_next_call_gets_its_own_reply() {
    let link = LINK.with_timeout(2 * TIMEOUT);
    at_once([0, 3, 6], |sent| {
        on_drivers(&[Driver::Tokio], ALL, link, |rig| {
            let rest = drop_call(rig, &read(1), &value(1), sent);
            let reply = thread::scope(|scope| {
                scope.spawn(|| {
                    thread::sleep(ms(200));
                    // On TCP the bus may have left the connection that holds half a frame.
                    _ = rig.peer.try_send(&rest);
                    rig.peer.expect(&read(2));
                    rig.peer.reply(&value(2));
                });
                rig.client.call(&read(2))
            });
            assert_eq!(reply.unwrap(), value(2));
        });
    });
}

#[test]
fn a_dropped_write_is_not_sent_again() {
    on_drivers(&[Driver::Tokio], ALL, LINK.with_retries(3), |rig| {
        drop_call(rig, &write(1, 3), &hex("06 0001 0003"), 0);
        rig.assert_works();
    });
}
