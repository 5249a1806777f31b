use crate::serving::regcast;

#[test]
fn requests_are_listed_with_their_time() {
    insta::assert_snapshot!(
        regcast("plan rig.yaml levels events log setpoint flow")
            .exits(0)
            .stdout
    );
}

#[test]
fn the_time_follows_the_line() {
    // 8 + 111 characters and two gaps of 3.5, at 10 and at 11 bits each.
    regcast("plan kgpa_console --baud 10000").prints("1 request, 126.0 ms at 10000 baud, 8N1");
    regcast("plan kgpa_console --baud 10000 --frame 8E1").prints("1 request, 138.6 ms");
}

#[test]
fn the_plan_is_what_a_read_sends() {
    for query in [
        "simon2",
        "hms_control_st",
        "as485 readings monitor.status monitor.buffer",
    ] {
        let planned = regcast(&format!("plan {query} --json")).exits(0).stdout;
        let planned = planned.lines().map(|line| {
            let request: serde_json::Value = serde_json::from_str(line).unwrap();
            let [function, address, count] =
                ["function", "wire_address", "count"].map(|key| request[key].as_u64().unwrap());
            format!("01{function:02X}{address:04X}{count:04X}")
        });
        let trace = regcast(&format!("read {query} --simulate --trace"))
            .exits(0)
            .stderr;
        let sent = trace
            .lines()
            .filter_map(|line| line.trim().strip_prefix("sent "));
        let sent: Vec<String> = sent.map(|frame| frame[..17].replace(' ', "")).collect();
        assert!(sent.len() > 1);
        assert_eq!(Vec::from_iter(planned), sent);
    }
}
