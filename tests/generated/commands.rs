//! The shapes of command that the shipped devices do not have.

use regcast_runtime::{BadReply, EncodeError, ErrorKind};

use crate::{
    devices::meter::Meter,
    script::{refusal, script},
};

#[test]
fn fields_may_follow_a_part_of_varying_length() {
    let request = "41 04 02 AABB 07";
    let mut meter = Meter::new(
        script([
            (request, "41 03 6F6B20 0100 07"),
            (request, "41 00 0100 08"),
            (request, "41 0B 00000000000000000000 00 0100 07"),
        ]),
        1,
    );
    let reply = meter.store(&[0xAA, 0xBB], 7).call().unwrap();
    assert_eq!(
        (reply.note.as_deref(), reply.free, reply.slot),
        (Ok("ok "), 256, 7)
    );
    for fault in [BadReply::Field, BadReply::Length] {
        assert_eq!(
            meter.store(&[0xAA, 0xBB], 7).call().unwrap_err().kind(),
            ErrorKind::BadReply(fault)
        );
    }
    assert_eq!(
        meter.store(&[0; 9], 7).call().unwrap_err().to_string(),
        "store.data on unit 1: the data is longer than its place"
    );
}

#[test]
fn an_argument_may_count_the_records() {
    let mut meter = Meter::new(
        script([
            ("42 02", "42 05 0003 FFFF 01"),
            ("42 00", "42 01 00"),
            ("42 01", "42 04 0003 01"),
        ]),
        1,
    );
    let mut records = Vec::new();
    assert!(
        meter
            .history(2)
            .for_each(|record| records.push((record.number, record.level)))
            .unwrap()
            .more
    );
    assert!(
        !meter
            .history(0)
            .for_each(|record| records.push((record.number, record.level)))
            .unwrap()
            .more
    );
    let miscounted = meter
        .history(1)
        .for_each(|record| records.push((record.number, record.level)));
    assert_eq!(
        miscounted.unwrap_err().kind(),
        ErrorKind::BadReply(BadReply::Length)
    );
    assert_eq!(records, [(1, 1.5), (2, -0.5)]);
    assert_eq!(
        refusal(meter.history(126).for_each(drop)),
        EncodeError::TooMany
    );
}
