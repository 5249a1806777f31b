//! LiGO-7188: bad arguments, bad replies, refusals and the password.

use std::sync::{Arc, Mutex};

use regcast_devices::ligo_7188::{Action, ArchiveKind, DiscreteKind, Interval, Ligo7188};
use regcast_runtime::{BadReply, Bus, EncodeError, Error, ErrorKind, Exception, Link};
use regcast_tests::{
    PATIENCE,
    scripted::{Pace, exchange, play, play_bad_replies, play_on, printed, unanswered},
};

use crate::{
    RETRYING, failure,
    ligo_7188::{T3, T3_TEXT},
    time,
};

const ONE: &str = "00 00 81 00 00 00 00 00";

fn no_record<R: std::fmt::Debug>(record: R) {
    panic!("got {record:?}");
}

#[test]
fn reversed_ranges_send_nothing() {
    play(&[], |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        let kinds = [
            failure(ligo.totals(256, 255).for_each(no_record)),
            failure(ligo.timed_totals(2, 1).for_each(no_record)),
            failure(
                ligo.discrete_states(DiscreteKind::R, 2, 1)
                    .for_each(no_record),
            ),
            failure(
                ligo.instant_values(2, 1, Interval::Short)
                    .for_each(no_record),
            ),
            failure(
                ligo.archive(ArchiveKind::G, 2, 1, time(T3_TEXT), Interval::Day, 0)
                    .for_each(no_record),
            ),
        ];
        assert_eq!(kinds, [ErrorKind::Encode(EncodeError::Reversed); 5]);
    });
}

#[test]
fn arguments_that_the_manual_rules_out_send_nothing() {
    use EncodeError::{OutOfRange, Overflow, Unlisted};
    play(&[], |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        let kinds = [
            failure(
                ligo.instant_values(1, 1, Interval::Year)
                    .for_each(no_record),
            ),
            failure(
                ligo.discrete_states(DiscreteKind::R, 0, 1)
                    .for_each(no_record),
            ),
            failure(
                ligo.discrete_states(DiscreteKind::Unlisted(b'G'), 1, 1)
                    .for_each(no_record),
            ),
            failure(
                ligo.archive(
                    ArchiveKind::G,
                    1,
                    1,
                    time(T3_TEXT),
                    Interval::Unlisted(5),
                    0,
                )
                .for_each(no_record),
            ),
            failure(ligo.initialize(Action::Unlisted(2)).call()),
            failure(ligo.set_time(time("4096-01-01T00:00:00"), "").call()),
        ];
        assert_eq!(
            kinds,
            [
                OutOfRange, OutOfRange, Unlisted, Unlisted, Unlisted, Overflow
            ]
            .map(ErrorKind::Encode)
        );
    });
}

#[track_caller]
fn assert_wrong_echo<V: std::fmt::Debug>(outcome: Result<V, Error>) {
    assert_eq!(failure(outcome), ErrorKind::BadReply(BadReply::Field));
}

#[test]
fn each_wrong_echo_of_totals_is_an_error() {
    let heads = ["47 0001 0001", "43 0101 0001", "43 0001 0002"];
    let plain = heads.map(|head| exchange("01 47 43 0001 0001", &format!("01 47 {head} {ONE}")));
    play_bad_replies(&plain, |bus| {
        assert_wrong_echo(Ligo7188::new(bus, 1).totals(1, 1).for_each(no_record))
    });
    let timed = heads.map(|head| {
        exchange(
            "01 48 43 0001 0001",
            &format!("01 48 {head} {T3} 81 00 00 00 00 00"),
        )
    });
    play_bad_replies(&timed, |bus| {
        assert_wrong_echo(Ligo7188::new(bus, 1).timed_totals(1, 1).for_each(no_record))
    });
}

#[test]
fn each_wrong_echo_of_instant_values_is_an_error() {
    let exchanges = ["42 01 01 00", "47 02 01 00", "47 01 02 00", "47 01 01 01"]
        .map(|head| exchange("01 76 47 01 01 00", &format!("01 76 {head} {ONE}")));
    play_bad_replies(&exchanges, |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        assert_wrong_echo(
            ligo.instant_values(1, 1, Interval::Short)
                .for_each(no_record),
        );
    });
}

#[test]
fn each_wrong_echo_of_archive_is_an_error() {
    let request = format!("01 7D 47 01 01 {T3} 02 00");
    let exchanges = [
        ("42 01 01", 2),
        ("47 02 01", 2),
        ("47 01 02", 2),
        ("47 01 01", 3),
    ]
    .map(|(head, interval)| exchange(&request, &format!("01 7D {head} {T3} 0{interval} {ONE}")));
    play_bad_replies(&exchanges, |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        let call = ligo.archive(ArchiveKind::G, 1, 1, time(T3_TEXT), Interval::Day, 0);
        assert_wrong_echo(call.for_each(no_record));
    });
}

#[test]
fn a_refusal_may_come_with_or_without_a_code() {
    let script = [
        exchange("01 48 43 0001 0001", "01 C8"),
        exchange("01 48 43 0001 0001", "01 C8 02"),
        exchange("01 58 00", "01 D8"),
        exchange("01 58 00", "01 58"),
    ];
    play(&script, |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        assert_eq!(
            failure(ligo.timed_totals(1, 1).for_each(no_record)),
            ErrorKind::Refused
        );
        assert_eq!(
            failure(ligo.timed_totals(1, 1).for_each(no_record)),
            ErrorKind::Exception(Exception::ILLEGAL_DATA_ADDRESS)
        );
        let refusal = ligo.initialize(Action::Restart).call().unwrap_err();
        assert_eq!(
            (refusal.kind(), refusal.may_have_acted()),
            (ErrorKind::Refused, false)
        );
        ligo.initialize(Action::Restart).call().unwrap();
    });
}

/// Only a pause tells these two apart, so a loaded machine must not get to add one: they are sent whole.
#[test]
fn a_short_refusal_can_be_the_start_of_a_long_one() {
    let request = "01 48 43 00 01 00 01 D1 87";
    let script = [
        printed(request, "01 C8 01 B6 00"),
        printed(request, "01 C8 01 B6"),
    ];
    play_on(
        Link::new().with_timeout(PATIENCE),
        Pace::Whole,
        &script,
        |bus| {
            let mut ligo = Ligo7188::new(bus, 1);
            let kinds = [(); 2].map(|()| failure(ligo.timed_totals(1, 1).for_each(no_record)));
            assert_eq!(
                kinds,
                [
                    ErrorKind::Exception(Exception::ILLEGAL_FUNCTION),
                    ErrorKind::Refused
                ]
            );
        },
    );
}

#[test]
fn a_split_range_stops_at_its_first_failure() {
    let script = [
        exchange(
            "01 47 43 0001 001E",
            &format!("01 47 43 0001 001E {}", ONE.repeat(30)),
        ),
        exchange("01 47 43 001F 003C", "01 C7"),
    ];
    play(&script, |bus| {
        let mut count = 0;
        let outcome = Ligo7188::new(bus, 1)
            .totals(1, 100)
            .for_each(|_| count += 1);
        assert_eq!((failure(outcome), count), (ErrorKind::Refused, 30));
    });
}

#[test]
fn only_commands_that_change_nothing_are_retried() {
    let mut script = vec![
        unanswered("01 58 01"),
        unanswered(&format!("01 6F {T3} 00")),
    ];
    script.extend(vec![unanswered("01 4C"); 3]);
    play_on(RETRYING, Pace::Whole, &script, |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        let errors = [
            ligo.initialize(Action::EraseArchives).call().unwrap_err(),
            ligo.set_time(time(T3_TEXT), "").call().unwrap_err(),
            ligo.version().call().unwrap_err(),
        ];
        assert_eq!(
            errors.each_ref().map(|error| error.kind()),
            [ErrorKind::Timeout; 3]
        );
        assert_eq!(
            errors.map(|error| error.may_have_acted()),
            [true, true, false]
        );
    });
}

/// Calls `set_time`, and returns all that a program could log of it.
fn logged(bus: &mut Bus, password: &str) -> String {
    let log = Arc::new(Mutex::new(String::new()));
    let sink = log.clone();
    bus.set_trace(move |direction, frame| {
        *sink.lock().unwrap() += &format!("{direction} {frame}\n")
    });
    let mut ligo = Ligo7188::new(bus, 1);
    let call = ligo.set_time(time(T3_TEXT), password);
    let call_text = format!("{call:?} {call:#?}");
    let error = call.call().unwrap_err();
    format!(
        "{}{call_text} {error} {error:?} {ligo:?}",
        log.lock().unwrap()
    )
}

#[track_caller]
fn assert_hidden(log: &str) {
    for spelling in ["qwz", "71 77 7A", "71777A", "113, 119", "0x71", "113,\n"] {
        assert!(
            !log.to_lowercase().contains(&spelling.to_lowercase()),
            "{log}"
        );
    }
}

#[test]
fn the_password_is_in_no_debug_output_error_or_trace() {
    let request = format!("01 6F {T3} 03 71 77 7A");
    play(&[exchange(&request, "01 EF")], |bus| {
        let log = logged(bus, "qwz");
        assert!(
            log.contains(&format!("sent 01 6F {T3} ** ** ** ** ** **\n")),
            "{log}"
        );
        assert!(log.contains("set_time on unit 1"), "{log}");
        assert_hidden(&log);
    });
    // Silence, and an adapter that hands the request back although the link does not say so.
    for script in [unanswered(&request), exchange(&request, &request)] {
        play_on(RETRYING, Pace::Whole, &[script], |bus| {
            assert_hidden(&logged(bus, "qwz"))
        });
    }
    play(&[], |bus| {
        assert_hidden(&logged(bus, "qwzя"));
        assert_hidden(&logged(bus, &"qwz".repeat(100)));
    });
}
