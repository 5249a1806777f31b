use regcast_dynamic::{Client, Simulator, Value};
use regcast_runtime::{ErrorKind, Exception};

use crate::bench::{Bench, refusal, rig, shipped};

fn range(first: u16, last: u16) -> [(&'static str, Value); 2] {
    [("first", first.into()), ("last", last.into())]
}

#[test]
fn a_reply_starts_from_the_example_and_takes_what_is_set() {
    let mut bench = Bench::new(&shipped("simon2"));
    bench.device.set("identify.minor", 23).unwrap();
    let results = bench.client.call("identify", &[]).unwrap();
    let json =
        r#"{"identify.id":2,"identify.state":"running","identify.major":1,"identify.minor":23}"#;
    assert_eq!(results.to_json(), json);
    let echo = bench.client.call("echo", &[("data", 7.into())]).unwrap();
    assert_eq!(echo.to_json(), r#"{"echo.data":7}"#);
    assert_eq!(bench.sent(), ["11", "08 00 00 00 07"]);
}

#[test]
fn a_long_range_is_split_and_keeps_what_came_before_a_failure() {
    let mut bench = Bench::new(&shipped("ligo_7188"));
    bench.device.set("totals.channels.40.value", 2.5).unwrap();
    let totals = bench.client.call("totals", &range(1, 40)).unwrap();
    assert_eq!(bench.sent(), ["47 43 00 01 00 1E", "47 43 00 1F 00 28"]);
    let value = |number: u8| {
        totals
            .get(&format!("totals.channels.{number}.value"))
            .cloned()
    };
    let expected = [
        Value::F64(4339.735588349402),
        Value::Null,
        0.0.into(),
        2.5.into(),
    ];
    assert_eq!([1, 2, 3, 40].map(value), expected.map(Some));

    bench.fail("47 43 00 1F", ErrorKind::Timeout);
    let totals = bench.client.call("totals", &range(1, 40)).unwrap();
    assert!(totals.get("totals.channels.30.value").is_some());
    assert!(totals.get("totals.channels.31.value").is_none());
    assert!(refusal(totals.complete()).contains("after number 30"));
}

#[test]
fn a_record_that_is_set_reads_back_whatever_the_example_said() {
    let mut bench = Bench::new(&shipped("ligo_7188"));
    for command in ["totals", "timed_totals"] {
        let path = |number: u8| format!("{command}.channels.{number}.value");
        bench.device.set(&path(1), Value::Null).unwrap();
        bench.device.set(&path(2), 7).unwrap();
        let results = bench.client.call(command, &range(1, 3)).unwrap();
        let results = results.complete().unwrap();
        assert_eq!(results.get(&path(1)), Some(&Value::Null));
        assert_eq!(results.get(&path(2)), Some(&Value::F64(7.0)));
    }
}

#[test]
fn default_replies_are_well_formed_around_a_part_that_varies() {
    let mut bench = Bench::new(&rig());
    let history = bench
        .client
        .call("history", &[("count", 1.into())])
        .unwrap();
    let json = r#"{"history.entries.1.at":"2000-01-01T00:00:00","history.entries.1.at.summer":false,"history.more":false}"#;
    assert_eq!(history.to_json(), json);

    bench.device.set("greet.code", 9).unwrap();
    bench.device.set("greet.text", "hello").unwrap();
    let greeting = bench.client.call("greet", &[("gain", 1.2.into())]).unwrap();
    let json = r#"{"greet.text":"hello","greet.gain":1.0,"greet.code":9}"#;
    assert_eq!(greeting.to_json(), json);
    assert_eq!(greeting.notes(), ["greet.gain: 1.2 is rounded to 1.0"]);
}

#[test]
fn a_handler_sees_the_arguments_sets_results_and_may_use_the_device() {
    let map = rig();
    let device = Simulator::new(&map);
    let handle = device.clone();
    let unlock = device.on_call("unlock", move |call| {
        assert!(!format!("{call:?}").contains("12"));
        if call.argument("pin") != Some(&1234.into()) {
            return Err(Exception::new(0x42));
        }
        handle.set("door", true).unwrap();
        Ok(())
    });
    let history = device.on_call("history", |call| {
        for number in call.records() {
            let time = format!("2026-01-0{number}T00:00");
            call.set(&format!("entries.{number}.at"), time).unwrap();
        }
        call.set("mroe", true).unwrap_err();
        Ok(())
    });
    unlock.and(history).unwrap();

    let mut client = Client::new(&map, device, 1);
    let declined = refusal(client.call("unlock", &[("pin", 1235.into())]));
    assert!(declined.contains("exception 66"), "{declined}");
    assert_eq!(client.get("door").unwrap(), false.into());
    client.call("unlock", &[("pin", 1234.into())]).unwrap();
    assert_eq!(client.get("door").unwrap(), true.into());
    let history = client.call("history", &[("count", 2.into())]).unwrap();
    let second = history.get("history.entries.2.at").unwrap();
    assert_eq!(second.to_string(), "2026-01-02T00:00:00");
}

#[test]
fn bad_arguments_are_refused_unsent_and_no_secret_is_quoted() {
    let mut bench = Bench::new(&rig());
    let calls: [(&str, &[(&str, &str)]); 10] = [
        ("gret", &[]),
        ("pin=4711", &[]),
        ("greet", &[]),
        ("greet", &[("gian", "1")]),
        ("greet", &[("gain", "11")]),
        ("greet", &[("gain", "1"), ("gain", "1")]),
        ("history", &[("count", "40")]),
        ("unlock", &[("pin", "47110")]),
        ("unlock", &[("pin", "4711x")]),
        ("unlock", &[("4711", "")]),
    ];
    let refusals = calls.map(|(command, arguments)| {
        let arguments: Vec<_> = arguments.iter().map(|&(n, v)| (n, v.into())).collect();
        let error = bench.client.call(command, &arguments).unwrap_err();
        assert!(!format!("{error:?}").contains("4711"), "{error:?}");
        error.to_string()
    });
    insta::assert_snapshot!(refusals.join("\n"));
    assert_eq!(bench.sent(), [""; 0]);
}

#[test]
fn commands_that_share_a_code_are_told_apart() {
    let mut bench = Bench::new(&shipped("as485"));
    let restart = bench
        .device
        .on_call("restart", |_| Err(Exception::DEVICE_BUSY));
    restart.unwrap();
    bench.client.call("echo", &[("data", 0.into())]).unwrap();
    bench.client.call("listen_only", &[]).unwrap();
    assert!(refusal(bench.client.call("restart", &[])).contains("device busy"));
}
