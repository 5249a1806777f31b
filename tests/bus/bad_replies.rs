//! Noise, and frames that do not answer the request.

use regcast_runtime::{BadReply, ErrorKind};

use crate::{requests::*, rig::*};

#[test]
fn a_reply_that_does_not_match_is_no_value() {
    let cases = [
        (read(1), 2, "03 02 0001", BadReply::Unit),
        (read(1), 1, "04 02 0001", BadReply::Function),
        (read(1), 1, "84 02", BadReply::Function),
        (read(1), 1, "03 04 0001 0002", BadReply::Length),
        (read(1), 1, "03 01 01", BadReply::Length),
        (read(1), 1, "03 04 0001", BadReply::Length),
        (read(1), 1, "83", BadReply::Length),
        (identify(), 1, "11 F0 00", BadReply::Length),
        (write(1, 3), 1, "06 0001 0004", BadReply::Field),
        (totals(UNIT), 1, "48 0001 0003 00000000", BadReply::Field),
    ];
    at_once(cases, |(request, unit, pdu, fault)| {
        on(ALL, LINK, |rig| {
            let kind = rig.failure(&request, |peer| peer.send(&peer.frame(unit, &hex(pdu))));
            assert_eq!(kind, ErrorKind::BadReply(fault));
            rig.assert_works();
        });
    });
}

#[test]
fn a_bad_crc_is_no_value() {
    on(RTU, LINK, |rig| {
        let kind = rig.failure(&read(1), |peer| peer.send(&hex("01 03 02 03 38 78 A6")));
        assert_eq!(kind, ErrorKind::BadReply(BadReply::Checksum));
        rig.assert_works();
    });
}

#[test]
fn a_reply_that_breaks_off_is_no_value() {
    on(ALL, LINK, |rig| {
        let kind = rig.failure(&read(1), |peer| {
            let frame = peer.frame(1, &value(1));
            peer.send(&frame[..frame.len() - 1]);
        });
        assert_eq!(kind, ErrorKind::Timeout);
        rig.assert_works();
    });
}

#[test]
fn an_rtu_reply_is_found_behind_noise() {
    let noises = [
        hex("00"),
        hex("01"),
        hex("01 03"),
        hex("01 83"),
        rtu(2, &value(9)),
        vec![0x55; 2000],
    ];
    at_once(0..noises.len(), |index| {
        on(RTU, LINK, |rig| {
            let reply = rig.call(&read(1), |peer| {
                peer.send(&noises[index]);
                peer.reply(&value(1));
            });
            assert_eq!(reply.unwrap(), value(1));
            rig.assert_works();
        });
    });
}

#[test]
fn noise_on_tcp_costs_the_connection() {
    on(TCP, PATIENT, |rig| {
        let kind = rig.failure(&read(1), |peer| {
            peer.send(&[vec![0x55], peer.frame(1, &value(1))].concat());
        });
        assert_eq!(kind, ErrorKind::BadReply(BadReply::Header));
        rig.assert_works();
        assert_eq!(rig.peer.connections, 2);
    });
}

#[test]
fn a_wrong_length_on_tcp_costs_the_connection() {
    on(TCP, PATIENT, |rig| {
        let kind = rig.failure(&read(1), |peer| peer.reply(&hex("03 02 00")));
        assert_eq!(kind, ErrorKind::BadReply(BadReply::Length));
        rig.assert_works();
        assert_eq!(rig.peer.connections, 2);
    });
}

#[test]
fn noise_after_a_reply_does_not_spoil_the_next() {
    on(ALL, PATIENT, |rig| {
        let reply = rig.call(&read(1), |peer| {
            peer.send(&[peer.frame(1, &value(1)), vec![0xFF, 0]].concat());
        });
        assert_eq!(reply.unwrap(), value(1));
        rig.assert_works();
    });
}
