//! СИМОН-2.

use regcast_devices::simon2::{Faults, LINK, Mode, RunState, Simon2, Status};
use regcast_runtime::{BadReply, EncodeError, ErrorKind, Exception, Timestamp};
use regcast_tests::scripted::{exchange, play, play_bad_replies, printed};

use crate::{assert_bits, failure};

regcast_macros::device!("devices/maps/simon2_example_3_2_3.yaml");

/// Table 5: four levels, homing at 8.25 h, measurements at 6 h and 18.5 h, an interval and a leak rate.
const SETTINGS: &str = "01F4 00C8 0AF0 0BB8 0339 0258 073A FFFF FFFF 001E 0005";

#[test]
fn the_link_is_that_of_the_manual() {
    assert_eq!((LINK.baud(), LINK.frame()), (9600, "8N2".parse().unwrap()));
}

#[test]
fn example_3_1_3_reads_the_homing_time() {
    let script = [printed("01 03 03 08 00 01 05 8C", "01 03 02 03 39 78 A6")];
    play(&script, |bus| {
        let mut gauge = Simon2::new(bus, 1);
        let hours = gauge.channel(3).unwrap().settings().homing_time().read();
        assert_eq!(hours.unwrap(), Some(8.25));
    });
}

#[test]
fn example_3_2_3_is_decoded_by_table_3() {
    let script = [printed(
        "01 04 06 08 00 02 F0 81",
        "01 04 04 1E 78 FF F3 7C 00",
    )];
    play(&script, |bus| {
        let mut gauge = gauge::Gauge::new(bus, 1);
        let words = gauge.offsets_8_and_9().read().unwrap();
        assert_eq!(words.channel_6_measured_avg_temperature, 780.0);
        assert_eq!(words.channel_6_measured_volume, -1.3);
    });
}

#[test]
fn example_3_3_3_echoes() {
    let frame = "01 08 00 00 AA 55 5E 94";
    play(&[printed(frame, frame)], |bus| {
        assert_eq!(
            Simon2::new(bus, 1).echo(0xAA55).call().unwrap().data,
            0xAA55
        );
    });
}

#[test]
fn example_3_4_3_starts_homing() {
    let script = [printed(
        "01 10 01 00 00 01 02 00 03 F6 91",
        "01 10 01 00 00 01 00 35",
    )];
    play(&script, |bus| {
        let mut gauge = Simon2::new(bus, 1);
        gauge
            .channel(1)
            .unwrap()
            .set_mode()
            .write(Mode::Homing)
            .unwrap();
    });
}

#[test]
fn example_3_5_4_identifies_the_gauge() {
    play(
        &[printed("01 11 C0 2C", "01 11 05 00 02 FF 01 16 31 45")],
        |bus| {
            let identity = Simon2::new(bus, 1).identify().call().unwrap();
            assert_eq!((identity.id, identity.state), (2, RunState::Running));
            assert_eq!((identity.major, identity.minor), (1, 22));
        },
    );
}

#[test]
fn the_crc_that_example_3_5_4_prints_is_refused() {
    play_bad_replies(
        &[printed("01 11 C0 2C", "01 11 05 00 02 FF 01 16 B9 57")],
        |bus| {
            let outcome = Simon2::new(bus, 1).identify().call();
            assert_eq!(failure(outcome), ErrorKind::BadReply(BadReply::Checksum));
        },
    );
}

#[test]
fn table_3_comes_in_one_request() {
    let reply = "01 04 38 1004 0004 0B22 FFF4 4C04C184 0B20 1E78 FFF3 01F5 0187 1E6E 000F 1E79 FFFB 1E8C FFE2
        4C04C185 0019 4C04C186 42488000 421C4000 04D2 0007";
    play(&[exchange("01 04 06 00 00 1C", reply)], |bus| {
        let mut gauge = Simon2::new(bus, 1);
        let tank = gauge.channel(6).unwrap().measured().read().unwrap();
        assert_eq!(
            (tank.status.mode(), tank.status.leak()),
            (Mode::LeakCheck, true)
        );
        assert!(tank.faults.densitometer_failed());
        assert_eq!(
            (tank.level, tank.level_rate, tank.measured_level),
            (2850, -12, 2848)
        );
        assert_eq!(tank.level_changed_at.to_string(), "2010-06-01T08:15:00Z");
        assert_eq!((tank.avg_density, tank.avg_temperature), (0.78, -1.3));
        assert_eq!((tank.volume, tank.mass), (50.1, 39.1));
        assert_eq!((tank.top_density, tank.top_temperature), (0.779, 1.5));
        assert_eq!(
            (tank.middle_density, tank.middle_temperature),
            (0.7801, -0.5)
        );
        assert_eq!(
            (tank.bottom_density, tank.bottom_temperature),
            (0.782, -3.0)
        );
        assert_eq!(tank.measured_at.to_string(), "2010-06-01T08:15:01Z");
        assert_eq!(tank.water_level, 25);
        assert_eq!(tank.water_measured_at.to_string(), "2010-06-01T08:15:02Z");
        assert_eq!((tank.volume_precise, tank.mass_precise), (50.125, 39.0625));
        assert_eq!((tank.probe_position, tank.leak_rate), (1234, 7));
    });
}

#[test]
fn the_bits_and_modes_are_those_of_sections_4_3_to_4_5() {
    assert_bits(
        Status::from_bits,
        &[
            (8, Status::low_level),
            (9, Status::low_low_level),
            (10, Status::high_level),
            (11, Status::high_high_level),
            (12, Status::leak),
        ],
    );
    assert_bits(
        Faults::from_bits,
        &[
            (0, Faults::not_homed),
            (1, Faults::motor_link_lost),
            (2, Faults::densitometer_failed),
            (3, Faults::cable_broken),
            (4, Faults::movement_failed),
            (8, Faults::test_mode),
        ],
    );
    assert_eq!(
        [0, 1, 2, 3, 4, 5].map(|mode| Status::from_bits(0xFF00 | mode).mode()),
        [
            Mode::LevelTracking,
            Mode::Density,
            Mode::WaterLevel,
            Mode::Homing,
            Mode::LeakCheck,
            Mode::Unlisted(5)
        ]
    );
}

#[test]
fn the_eleven_settings_are_read_and_written_in_one_request_each() {
    let script = [
        exchange("01 03 10 04 00 0B", &format!("01 03 16 {SETTINGS}")),
        exchange(
            &format!("01 10 02 04 00 0B 16 {SETTINGS}"),
            "01 10 02 04 00 0B",
        ),
    ];
    play(&script, |bus| {
        let mut gauge = Simon2::new(bus, 1);
        let settings = gauge.channel(16).unwrap().settings().read().unwrap();
        assert_eq!((settings.low_level, settings.low_low_level), (500, 200));
        assert_eq!(
            (settings.high_level, settings.high_high_level),
            (2800, 3000)
        );
        assert_eq!(settings.homing_time, Some(8.25));
        assert_eq!(
            settings.schedule.values(),
            &[Some(6.0), Some(18.5), None, None]
        );
        assert_eq!(
            (settings.leak_check_interval, settings.leak_alarm_rate),
            (30, 5)
        );
        gauge
            .channel(2)
            .unwrap()
            .settings()
            .write(&settings)
            .unwrap();
    });
}

#[test]
fn one_setting_is_written_with_the_other_ten() {
    let unscheduled = SETTINGS.replace("073A", "FFFF");
    let script = [
        exchange("01 03 01 04 00 0B", &format!("01 03 16 {SETTINGS}")),
        exchange(
            &format!("01 10 01 04 00 0B 16 {unscheduled}"),
            "01 10 01 04 00 0B",
        ),
    ];
    play(&script, |bus| {
        let mut gauge = Simon2::new(bus, 1);
        let mut channel = gauge.channel(1).unwrap();
        channel.settings().schedule(2).unwrap().write(None).unwrap();
    });
}

#[test]
fn a_read_of_a_channel_leaves_out_the_write_only_registers() {
    let script = [
        exchange("01 03 01 04 00 0B", &format!("01 03 16 {SETTINGS}")),
        exchange(
            "01 04 01 00 00 1C",
            &format!("01 04 38 {}", "0000".repeat(28)),
        ),
    ];
    play(&script, |bus| {
        let channel = Simon2::new(bus, 1).channel(1).unwrap().read().unwrap();
        assert_eq!(
            (channel.settings.low_level, channel.measured.level),
            (500, 0)
        );
    });
}

#[test]
fn the_controller_is_written_with_function_16_only() {
    let script = [
        exchange("01 10 00 00 00 02 04 4C04C184", "01 10 00 00 00 02"),
        exchange("01 10 00 03 00 01 02 8001", "01 10 00 03 00 01"),
    ];
    play(&script, |bus| {
        let mut gauge = Simon2::new(bus, 1);
        let now: Timestamp = "2010-06-01T12:15:00+04:00".parse().unwrap();
        gauge.controller().clock().write(now).unwrap();
        gauge.controller().channel_mask().write(0x8001).unwrap();
    });
}

#[test]
fn unit_0_is_answered() {
    let script = [
        exchange("00 03 00 02 00 01", "00 03 02 0011"),
        exchange("00 10 00 02 00 01 02 0005", "00 90 03"),
        exchange("00 11", "00 11 05 00 02 00 01 16"),
    ];
    play(&script, |bus| {
        let mut gauge = Simon2::new(bus, 0);
        assert_eq!(gauge.controller().unit_address().read().unwrap(), 17);
        // A broadcast write would have returned without seeing this refusal.
        assert_eq!(
            failure(gauge.controller().unit_address().write(5)),
            ErrorKind::Exception(Exception::ILLEGAL_DATA_VALUE)
        );
        assert_eq!(gauge.identify().call().unwrap().state, RunState::Stopped);
    });
}

#[test]
fn bad_values_send_nothing() {
    play(&[], |bus| {
        let mut gauge = Simon2::new(bus, 1);
        let out_of_range = ErrorKind::Encode(EncodeError::OutOfRange);
        for unit in [0, 248] {
            assert_eq!(
                failure(gauge.controller().unit_address().write(unit)),
                out_of_range
            );
        }
        for number in [0, 17] {
            assert!(matches!(
                failure(gauge.channel(number)),
                ErrorKind::NoSuchInstance {
                    first: 1,
                    last: 16,
                    ..
                }
            ));
        }
        let mut channel = gauge.channel(1).unwrap();
        assert_eq!(
            failure(channel.set_mode().write(Mode::Unlisted(5))),
            out_of_range
        );
        assert_eq!(
            failure(channel.settings().homing_time().write(Some(24.5))),
            out_of_range
        );
    });
}

#[test]
fn a_wrong_echo_is_an_error() {
    let replies = ["01 08 00 00 AA 54", "01 08 00 01 AA 55"];
    play_bad_replies(
        &replies.map(|reply| exchange("01 08 00 00 AA 55", reply)),
        |bus| {
            assert_eq!(
                failure(Simon2::new(bus, 1).echo(0xAA55).call()),
                ErrorKind::BadReply(BadReply::Field)
            );
        },
    );
}

#[test]
fn a_wrong_byte_count_is_an_error() {
    play_bad_replies(&[exchange("01 11", "01 11 04 00 02 FF 01 16")], |bus| {
        assert_eq!(
            failure(Simon2::new(bus, 1).identify().call()),
            ErrorKind::BadReply(BadReply::Length)
        );
    });
}
