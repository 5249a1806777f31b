//! Replies that come after their time-out, twice, or never; and retries.

use std::{thread, time::Instant};

use regcast_runtime::{__private::v1::Presence, ErrorKind, Exception};

use crate::{requests::*, rig::*};

#[test]
fn a_late_tcp_reply_is_dropped_by_its_transaction_id() {
    on(TCP, LINK, |rig| {
        assert_eq!(rig.failure(&read(1), |_| {}), ErrorKind::Timeout);
        let late = rig.peer.frame(1, &value(1));
        let reply = rig.call(&read(2), |peer| {
            peer.send(&late);
            peer.reply(&value(2));
        });
        assert_eq!(reply.unwrap(), value(2));
        assert_eq!(rig.peer.connections, 1);
    });
}

#[test]
fn a_late_rtu_reply_is_waited_out() {
    on(RTU, LINK.with_quiet_period(ms(2500)), |rig| {
        assert_eq!(rig.failure(&read(1), |_| {}), ErrorKind::Timeout);
        let reply = thread::scope(|scope| {
            scope.spawn(|| {
                // The next call has begun by now.
                thread::sleep(ms(200));
                rig.peer.trickle(&rtu(1, &value(1)));
                rig.peer.expect(&read(2));
                rig.peer.reply(&value(2));
            });
            rig.client.call(&read(2))
        });
        assert_eq!(reply.unwrap(), value(2));
    });
}

#[test]
fn a_bus_that_is_closed_leaves_no_late_reply_to_the_next() {
    let quiet_period = ms(2500);
    let drivers = |&medium| [(Driver::Blocking, medium), (Driver::Tokio, medium)];
    at_once(RTU.iter().flat_map(drivers), |(driver, medium)| {
        let mut rig = Rig::new(driver, medium, LINK.with_quiet_period(quiet_period));
        let start = Instant::now();
        assert_eq!(rig.failure(&read(1), |_| {}), ErrorKind::Timeout);
        let trace = rig.client.trace();
        rig.peer.send(&hex("01 03 02 03 39 78 A6"));
        rig.client.close();
        assert!(start.elapsed() >= TIMEOUT + quiet_period);
        assert_eq!(*trace.lock().unwrap(), ["discarded 01 03 02 03 39 78 A6"]);
    });
}

#[test]
fn what_arrived_between_calls_is_drained() {
    on(ALL, PATIENT, |rig| {
        rig.call(&read(1), |peer| peer.reply(&value(1))).unwrap();
        // More copies than the bus has room for. A tokio runtime is not running as they arrive.
        rig.peer.send(&rig.peer.frame(1, &value(1)).repeat(100));
        thread::sleep(ms(300));
        rig.assert_works();
    });
}

#[test]
fn a_change_that_times_out_is_not_repeated() {
    at_once([write(1, 3), restart(Presence::Required)], |request| {
        on(ALL, LINK.with_retries(3), |rig| {
            let error = rig.call(&request, |_| {}).unwrap_err();
            assert!(error.may_have_acted());
            assert_eq!(
                error.to_string(),
                "unit 1: timed out waiting for the reply; the request may have been carried out"
            );
            rig.assert_works();
        });
    });
}

#[test]
fn a_read_is_retried_after_silence_and_when_the_device_is_busy() {
    on(ALL, LINK.with_retries(2), |rig| {
        let reply = rig.call(&read(1), |peer| {
            peer.expect(&read(1));
            peer.reply(&hex("83 06"));
            peer.expect(&read(1));
            peer.reply(&value(1));
        });
        assert_eq!(reply.unwrap(), value(1));
    });
}

#[test]
fn retries_run_out_and_skip_what_would_fail_again() {
    on(ALL, PATIENT.with_retries(1), |rig| {
        let busy = ErrorKind::Exception(Exception::DEVICE_BUSY);
        let twice = rig.failure(&read(1), |peer| {
            peer.reply(&hex("83 06"));
            peer.expect(&read(1));
            peer.reply(&hex("83 06"));
        });
        assert_eq!(twice, busy);
        let error = rig
            .call(&write(1, 3), |peer| peer.reply(&hex("86 06")))
            .unwrap_err();
        assert_eq!((error.kind(), error.may_have_acted()), (busy, false));
        let refused = rig.failure(&read(1), |peer| peer.reply(&hex("83 02")));
        assert_eq!(
            refused,
            ErrorKind::Exception(Exception::ILLEGAL_DATA_ADDRESS)
        );
        rig.assert_works();
    });
}
