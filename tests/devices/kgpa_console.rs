//! The КГПА console.

use std::time::Duration;

use regcast_devices::kgpa_console::{
    Inputs, KgpaConsole, LINK, ValveFaults, ValveStatus, keys::Valve,
};
use regcast_runtime::ErrorKind;
use regcast_tests::scripted::{exchange, play};

use crate::{assert_bits, failure};

#[test]
fn the_link_is_that_of_the_manual() {
    assert_eq!((LINK.baud(), LINK.frame()), (9600, "8N1".parse().unwrap()));
    assert_eq!(
        (LINK.unit(), LINK.timeout()),
        (1, Duration::from_millis(200))
    );
}

#[test]
fn all_53_registers_come_in_one_request() {
    // The floats 1 to 8, and then each register holds its own wire address.
    let floats = "3F800000 40000000 40400000 40800000 40A00000 40C00000 40E00000 41000000";
    let words: Vec<_> = (0x10..=0x34).map(|at| format!("{at:04X}")).collect();
    let reply = format!("01 03 6A {floats} {}", words.join(" "));
    play(&[exchange("01 03 00 00 00 35", &reply)], |bus| {
        let all = KgpaConsole::new(bus, 1).read().unwrap();
        assert_eq!(
            all.analog.values(),
            &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]
        );
        assert_eq!(all.analog[1], 1.0);
        use Valve::*;
        let valves = [A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, Guard];
        for (valve, at) in valves.into_iter().zip((0x10..).step_by(2)) {
            let valve = &all.valve[valve];
            assert_eq!(
                (valve.status.to_bits(), valve.faults.to_bits()),
                (at, at + 1)
            );
        }
        assert_eq!(all.inputs.to_bits(), 0x34);
    });
}

#[test]
fn register_40001_is_wire_address_0() {
    let script = [
        exchange("01 03 00 00 00 02", "01 03 04 44 80 10 00"),
        exchange("01 03 00 32 00 01", "01 03 02 00 21"),
    ];
    play(&script, |bus| {
        let mut console = KgpaConsole::new(bus, 1);
        assert_eq!(console.analog(1).unwrap().read().unwrap(), 1024.5);
        assert!(console.valve(Valve::Guard).status().read().unwrap().open());
    });
}

#[test]
fn the_signals_poll_skips_the_analog_values() {
    let reply = format!("01 03 4A {} 0010", "0000".repeat(36));
    play(&[exchange("01 03 00 10 00 25", &reply)], |bus| {
        let signals = KgpaConsole::new(bus, 1).signals().read().unwrap();
        assert!(signals.inputs.pig_at_post_1());
    });
}

#[test]
fn unit_0_is_a_broadcast_here() {
    play(&[], |bus| {
        assert_eq!(
            failure(KgpaConsole::new(bus, 0).inputs().read()),
            ErrorKind::Broadcast
        );
    });
}

#[test]
fn the_bits_are_those_of_table_2() {
    assert_bits(
        ValveStatus::from_bits,
        &[
            (0, ValveStatus::open_switch),
            (1, ValveStatus::closed_switch),
            (2, ValveStatus::opening),
            (3, ValveStatus::closing),
            (4, ValveStatus::service_4),
            (5, ValveStatus::open),
            (6, ValveStatus::closed),
            (7, ValveStatus::local),
            (8, ValveStatus::under_repair),
            (9, ValveStatus::stuck_open),
            (10, ValveStatus::stuck_closed),
            (11, ValveStatus::open_not_reached),
            (12, ValveStatus::closed_not_reached),
            (13, ValveStatus::drifted_from_open),
            (14, ValveStatus::drifted_from_closed),
            (15, ValveStatus::service_15),
        ],
    );
    assert_bits(
        ValveFaults::from_bits,
        &[
            (0, ValveFaults::fault),
            (1, ValveFaults::open_solenoid_broken),
            (2, ValveFaults::close_solenoid_broken),
            (3, ValveFaults::alarm),
        ],
    );
    assert_bits(
        Inputs::from_bits,
        &[
            (0, Inputs::spare_1),
            (1, Inputs::spare_2),
            (2, Inputs::spare_3),
            (3, Inputs::spare_4),
            (4, Inputs::pig_at_post_1),
            (5, Inputs::pig_at_post_2),
            (6, Inputs::pig_at_post_3),
            (7, Inputs::pig_at_post_4),
            (8, Inputs::max_pressure_drop),
            (9, Inputs::min_pressure_drop),
            (10, Inputs::spare_5),
            (11, Inputs::spare_6),
            (12, Inputs::spare_7),
            (13, Inputs::spare_8),
            (14, Inputs::spare_9),
            (15, Inputs::spare_10),
        ],
    );
}
