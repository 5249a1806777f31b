//! LiGO-7188's nine functions.

use std::ops::RangeInclusive;

use regcast_devices::ligo_7188::{Action, ArchiveKind, DiscreteKind, Interval, LINK, Ligo7188};
use regcast_runtime::{AsyncBus, DecodeError};
use regcast_tests::{
    PATIENCE,
    scripted::{Pace, ScriptedDevice, exchange, play},
};

use crate::time;

/// 15 July 2011, 13:45:30.500, summer time.
pub const T3: &str = "F4 01 1E 2D 0D 0F 07 DB 07 01";
pub const T3_TEXT: &str = "2011-07-15T13:45:30.500 summer";

/// A record for each channel: `head`, and then a Real48 of 256 plus the channel's number.
fn records(head: &str, channels: RangeInclusive<u32>) -> String {
    // 2^8 × (1 + n/256): the number is the top eight bits of the fraction, below the sign.
    let record = |n: u32| format!("{head} 89 00 00 00 {:02X} {:02X} ", (n & 1) << 7, n >> 1);
    channels.map(record).collect()
}

fn expected(channels: RangeInclusive<u32>) -> Vec<(u32, Option<f64>)> {
    channels.map(|n| (n, Some(f64::from(256 + n)))).collect()
}

#[test]
fn totals_decode_the_real48_vectors() {
    let reply = "01 47 43 0102 0106
        00 00 81 00 00 00 00 00
        00 00 81 00 00 00 00 80
        00 00 82 00 00 00 00 20
        00 00 00 FF FF FF FF FF
        00 00 8D 25 7C E2 9D 07";
    play(&[exchange("01 47 43 0102 0106", reply)], |bus| {
        let mut got = Vec::new();
        let mut ligo = Ligo7188::new(bus, 1);
        ligo.totals(258, 262)
            .for_each(|record| got.push((record.channel, record.value.unwrap())))
            .unwrap();
        assert_eq!(
            got,
            [
                (258, 1.0),
                (259, -1.0),
                (260, 2.5),
                (261, 0.0),
                (262, 4339.735588349402)
            ]
        );
    });
}

#[test]
fn a_value_that_is_not_ready_or_not_configured_is_no_value() {
    let reply = "01 47 43 0001 0004
        40 00 81 00 00 00 00 00
        80 00 81 00 00 00 00 00
        01 00 81 00 00 00 00 00
        10 C0 81 00 00 00 00 00";
    play(&[exchange("01 47 43 0001 0004", reply)], |bus| {
        let mut got = Vec::new();
        Ligo7188::new(bus, 1)
            .totals(1, 4)
            .for_each(|record| got.push(record))
            .unwrap();
        let values: Vec<_> = got.iter().map(|record| record.value).collect();
        assert_eq!(values, [None, None, Some(1.0), Some(1.0)]);
        assert!(got[0].status.not_ready() && got[1].status.not_configured());
        assert!(got[2].status.power_failed() && got[3].status.first_interval());
        assert_eq!(got[3].status2, 0xC0);
    });
}

#[test]
fn timed_totals_are_blank_only_if_both_time_and_value_are_zeros() {
    let reply = format!(
        "01 48 43 0001 0004
        {T3} 82 00 00 00 00 20
        00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
        {T3} 00 00 00 00 00 00
        00 00 00 00 00 1E 02 DB 07 00 81 00 00 00 00 00"
    );
    play(&[exchange("01 48 43 0001 0004", &reply)], |bus| {
        let mut got = Vec::new();
        let mut ligo = Ligo7188::new(bus, 1);
        ligo.timed_totals(1, 4)
            .for_each(|record| got.push((record.time, record.value)))
            .unwrap();
        let july = Ok(Some(time(T3_TEXT)));
        let february_30 = Err(DecodeError::Calendar);
        assert_eq!(
            got,
            [
                (july, Some(2.5)),
                (Ok(None), None),
                (july, Some(0.0)),
                (february_30, Some(1.0))
            ]
        );
    });
}

#[test]
fn version_has_a_t1() {
    play(
        &[exchange("01 4C", "01 4C 02 07 3B 1E 09 0C 03 D9 07")],
        |bus| {
            let version = Ligo7188::new(bus, 1).version().call().unwrap();
            assert_eq!((version.major, version.minor), (2, 7));
            assert_eq!(version.time, Ok(time("2009-03-12T09:30:59")));
        },
    );
}

#[test]
fn initialize_sends_its_subfunction() {
    play(
        &[exchange("01 58 00", "01 58"), exchange("01 58 01", "01 58")],
        |bus| {
            let mut ligo = Ligo7188::new(bus, 1);
            ligo.initialize(Action::Restart).call().unwrap();
            ligo.initialize(Action::EraseArchives).call().unwrap();
        },
    );
}

#[test]
fn discrete_states_of_each_kind() {
    use DiscreteKind::{E, K, L, R};
    let script = b"RKLE".map(|kind| exchange(&format!("01 5F {kind:02X} 07 09"), "01 5F 01 00 80"));
    play(&script, |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        for kind in [R, K, L, E] {
            let mut got = Vec::new();
            ligo.discrete_states(kind, 7, 9)
                .for_each(|record| {
                    got.push((record.channel, record.state.closed(), record.state.absent()))
                })
                .unwrap();
            assert_eq!(got, [(7, true, false), (8, false, false), (9, false, true)]);
        }
    });
}

#[test]
fn get_time_has_a_t3() {
    play(&[exchange("01 6E", &format!("01 6E {T3}"))], |bus| {
        assert_eq!(
            Ligo7188::new(bus, 1).get_time().call().unwrap().time,
            Ok(time(T3_TEXT))
        );
    });
}

#[test]
fn set_time_counts_its_password() {
    let script = [
        exchange(&format!("01 6F {T3} 04 31 32 41 62"), "01 6F"),
        exchange(&format!("01 6F {T3} 00"), "01 6F"),
    ];
    play(&script, |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        ligo.set_time(time(T3_TEXT), "12Ab").call().unwrap();
        ligo.set_time(time(T3_TEXT), "").call().unwrap();
    });
}

#[test]
fn instant_values_for_each_interval() {
    let script = [0, 1, 2, 3].map(|interval| {
        let head = format!("01 76 47 05 06 {interval:02X}");
        exchange(
            &head,
            &format!("{head} {} 40 00 81 00 00 00 00 00", records("00 00", 5..=5)),
        )
    });
    play(&script, |bus| {
        let mut ligo = Ligo7188::new(bus, 1);
        for interval in [
            Interval::Short,
            Interval::Main,
            Interval::Day,
            Interval::Month,
        ] {
            let mut got = Vec::new();
            ligo.instant_values(5, 6, interval)
                .for_each(|record| got.push((record.channel, record.value)))
                .unwrap();
            assert_eq!(got, [(5, Some(261.0)), (6, None)]);
        }
    });
}

#[test]
fn archive_returns_its_own_time_and_no_device() {
    let script = [exchange(
        &format!("01 7D 42 02 03 {T3} 04 09"),
        &format!(
            "01 7D 42 02 03 00 00 00 00 00 01 01 DB 07 00 04 {}",
            records("00 00", 2..=3)
        ),
    )];
    play(&script, |bus| {
        let mut got = Vec::new();
        let mut ligo = Ligo7188::new(bus, 1);
        let call = ligo.archive(ArchiveKind::B, 2, 3, time(T3_TEXT), Interval::Year, 9);
        let reply = call
            .for_each(|record| got.push((record.channel, record.value)))
            .unwrap();
        assert_eq!(reply.time, Ok(time("2011-01-01T00:00:00")));
        assert_eq!(got, expected(2..=3));
    });
}

/// A reply of 9 + 8n bytes holds 30 channels.
#[test]
fn totals_are_split_after_30_channels() {
    let script = [(1, 30), (31, 60), (61, 61)].map(|(first, last)| {
        let head = format!("01 47 43 {first:04X} {last:04X}");
        exchange(&head, &format!("{head} {}", records("00 00", first..=last)))
    });
    play(&script, |bus| {
        let mut got = Vec::new();
        Ligo7188::new(bus, 1)
            .totals(1, 61)
            .for_each(|record| got.push((record.channel, record.value)))
            .unwrap();
        assert_eq!(got, expected(1..=61));
    });
}

/// 9 + 16n: 15 channels.
#[test]
fn timed_totals_are_split_after_15_channels() {
    let script = [(1, 15), (16, 16)].map(|(first, last)| {
        let head = format!("01 48 43 {first:04X} {last:04X}");
        exchange(&head, &format!("{head} {}", records(T3, first..=last)))
    });
    play(&script, |bus| {
        let mut got = Vec::new();
        Ligo7188::new(bus, 1)
            .timed_totals(1, 16)
            .for_each(|record| got.push((record.channel, record.value)))
            .unwrap();
        assert_eq!(got, expected(1..=16));
    });
}

/// 4 + n: 252 channels, in a frame of the full 256 bytes.
#[test]
fn discrete_states_are_split_after_252_channels() {
    let script = [
        exchange("01 5F 52 01 FC", &format!("01 5F {}", "00".repeat(252))),
        exchange("01 5F 52 FD FF", "01 5F 01 01 01"),
    ];
    play(&script, |bus| {
        let mut got = Vec::new();
        let mut ligo = Ligo7188::new(bus, 1);
        ligo.discrete_states(DiscreteKind::R, 1, 255)
            .for_each(|record| got.push((record.channel, record.state.closed())))
            .unwrap();
        assert_eq!(got, (1..=255).map(|n| (n, n > 252)).collect::<Vec<_>>());
    });
}

/// 8 + 8n: 31 channels, in a frame of the full 256 bytes. The range ends at the largest byte.
#[test]
fn instant_values_are_split_after_31_channels() {
    let script = [(224, 254), (255, 255)].map(|(first, last)| {
        let head = format!("01 76 47 {first:02X} {last:02X} 00");
        exchange(&head, &format!("{head} {}", records("00 00", first..=last)))
    });
    play(&script, |bus| {
        let mut got = Vec::new();
        let mut ligo = Ligo7188::new(bus, 1);
        ligo.instant_values(224, 255, Interval::Short)
            .for_each(|record| got.push((record.channel, record.value)))
            .unwrap();
        assert_eq!(got, expected(224..=255));
    });
}

/// 18 + 8n: 29 channels.
#[test]
fn archive_is_split_after_29_channels() {
    let script = [(1, 29), (30, 30)].map(|(first, last)| {
        let head = format!("01 7D 47 {first:02X} {last:02X} {T3} 02");
        exchange(
            &format!("{head} 00"),
            &format!("{head} {}", records("00 00", first..=last)),
        )
    });
    play(&script, |bus| {
        let mut got = Vec::new();
        let mut ligo = Ligo7188::new(bus, 1);
        let call = ligo.archive(ArchiveKind::G, 1, 30, time(T3_TEXT), Interval::Day, 0);
        call.for_each(|record| got.push((record.channel, record.value)))
            .unwrap();
        assert_eq!(got, expected(1..=30));
    });
}

#[tokio::test]
async fn commands_run_in_a_spawned_task() {
    let script = [
        exchange(&format!("01 6F {T3} 01 37"), "01 6F"),
        exchange(
            "01 47 43 0001 001E",
            &format!("01 47 43 0001 001E {}", records("00 00", 1..=30)),
        ),
        exchange(
            "01 47 43 001F 001F",
            &format!("01 47 43 001F 001F {}", records("00 00", 31..=31)),
        ),
    ];
    let device = ScriptedDevice::start(&script, Pace::ByteAtATime);
    let bus = AsyncBus::rtu(device.path(), LINK.with_timeout(PATIENCE))
        .await
        .unwrap();
    let task = tokio::spawn(async move {
        let mut ligo = Ligo7188::new(bus, 1);
        let mut got = Vec::new();
        ligo.set_time(time(T3_TEXT), "7")
            .call_async()
            .await
            .unwrap();
        ligo.totals(1, 31)
            .for_each_async(|record| got.push((record.channel, record.value)))
            .await
            .unwrap();
        got
    });
    assert_eq!(task.await.unwrap(), expected(1..=31));
    device.finish();
}
