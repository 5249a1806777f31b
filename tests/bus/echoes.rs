//! Adapters that hand each request back.

use regcast_runtime::{BadReply, ErrorKind, Table};

use crate::{requests::*, rig::*};

#[test]
fn an_echo_is_skipped_when_the_link_says_so() {
    on(RTU, PATIENT.with_echo(true), |rig| {
        for (request, reply) in [(read(1), value(7)), (write(1, 3), hex("06 0001 0003"))] {
            let both = [rtu(1, request.pdu()), rtu(1, &reply)].concat();
            assert_eq!(rig.call(&request, |peer| peer.send(&both)).unwrap(), reply);
            let after_noise = rig.call(&request, |peer| {
                peer.send(&[0xFF]);
                peer.trickle(&both);
            });
            assert_eq!(after_noise.unwrap(), reply);
        }
    });
}

#[test]
fn the_echo_of_a_write_is_not_its_reply() {
    on(RTU, LINK.with_echo(true), |rig| {
        let error = rig
            .call(&write(1, 3), |peer| peer.reply(&hex("06 0001 0003")))
            .unwrap_err();
        assert_eq!(
            (error.kind(), error.may_have_acted()),
            (ErrorKind::Timeout, true)
        );
    });
}

#[test]
fn a_missing_or_damaged_echo_is_an_error() {
    at_once([vec![], hex("01 03 00 01 00 01 00 00")], |echo| {
        on(RTU, LINK.with_echo(true), |rig| {
            let kind = rig.failure(&read(1), |peer| {
                peer.send(&echo);
                peer.reply(&value(1));
            });
            assert_eq!(kind, ErrorKind::BadReply(BadReply::Echo));
        });
    });
}

#[test]
fn an_echo_is_never_guessed() {
    on(RTU, LINK, |rig| {
        let kind = rig.failure(&read(1), |peer| {
            peer.send(&[rtu(1, read(1).pdu()), rtu(1, &value(1))].concat());
        });
        assert_eq!(kind, ErrorKind::BadReply(BadReply::UnexpectedEcho));
        rig.assert_works();
    });
}

#[test]
fn an_echo_that_starts_with_a_valid_reply_is_no_value() {
    let (request, echo) = (1..=247)
        .flat_map(|unit| (0x200..0x300).map(move |address| (unit, address)))
        .map(|(unit, address)| read_area(station(unit, UNIT.profile), Table::Holding, address, 1))
        .map(|request| (rtu(request.unit(), request.pdu()), request))
        .find(|(echo, _)| echo[..7] == rtu(echo[0], &echo[1..5]))
        .map(|(echo, request)| (request, echo))
        .unwrap();
    on(RTU, PATIENT.with_baud(50), |rig| {
        assert_eq!(
            rig.call(&request, |peer| peer.send(&echo[..7])).unwrap(),
            echo[1..5]
        );
        let kind = rig.failure(&request, |peer| peer.trickle(&echo));
        assert_eq!(kind, ErrorKind::BadReply(BadReply::UnexpectedEcho));
    });
}
