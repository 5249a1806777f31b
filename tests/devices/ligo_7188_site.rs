//! The worked LiGO site, through the macro: the standard functions 1 to 5.

use regcast_runtime::ErrorKind;
use regcast_tests::scripted::{exchange, play, printed};

use crate::failure;

regcast_macros::device!("../maps/sites/ligo_7188_boiler_house.yaml", example_tests);
use boiler_house::BoilerHouse;

#[test]
fn the_read_of_eight_floats_is_the_manuals() {
    let reply = "01 04 20 3F 80 00 00 40 00 00 00 C0 40 00 00 40 80 00 00
        40 A0 00 00 40 C0 00 00 40 E0 00 00 41 00 00 00 EA F8";
    play(&[printed("01 04 00 00 00 10 F1 C6", reply)], |bus| {
        let analog = BoilerHouse::new(bus, 1).analog().read().unwrap();
        assert_eq!(
            (analog.supply_temperature, analog.return_temperature),
            (1.0, 2.0)
        );
        assert_eq!((analog.outdoor_temperature, analog.gas_flow), (-3.0, 8.0));
    });
}

#[test]
fn words_and_longs_have_decimal_places() {
    let script = [
        exchange("01 04 00 10 00 01", "01 04 02 0113"),
        exchange("01 03 00 00 00 05", "01 03 0A 0012D687 00003039 FFFF"),
    ];
    play(&script, |bus| {
        let mut site = BoilerHouse::new(bus, 1);
        assert_eq!(site.tank_level().read().unwrap(), 2.75);
        let counters = site.counters().read().unwrap();
        assert_eq!(
            (counters.gas, counters.water, counters.burner_starts),
            (1234.567, 1234.5, 65_535)
        );
    });
}

#[test]
fn discrete_inputs_and_coils() {
    let script = [
        exchange("01 02 00 00 00 03", "01 02 01 05"),
        exchange("01 01 00 01 00 01", "01 01 01 01"),
        exchange("01 05 00 01 00 00", "01 05 00 01 00 00"),
        exchange("01 05 00 00 FF 00", "01 05 00 00 FF 00"),
    ];
    play(&script, |bus| {
        let mut site = BoilerHouse::new(bus, 1);
        let contacts = site.contacts().read().unwrap();
        assert_eq!(
            (contacts.flame, contacts.door_open, contacts.gas_leak),
            (true, false, true)
        );
        assert!(site.pump(2).unwrap().read().unwrap());
        site.pump(2).unwrap().write(false).unwrap();
        site.pump(1).unwrap().write(true).unwrap();
    });
}

#[test]
fn the_commands_and_the_short_refusal_come_from_the_base_map() {
    let script = [
        exchange("01 4C", "01 4C 02 07 3B 1E 09 0C 03 D9 07"),
        exchange("01 04 00 10 00 01", "01 84"),
    ];
    play(&script, |bus| {
        let mut site = BoilerHouse::new(bus, 1);
        assert_eq!(site.version().call().unwrap().minor, 7);
        assert_eq!(failure(site.tank_level().read()), ErrorKind::Refused);
    });
}
