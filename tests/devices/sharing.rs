//! A tank gauge and a pump station on one bus.

use std::thread;

use regcast_devices::{
    hms_control_st::HmsControlSt,
    simon2::{LINK, Simon2},
};
use regcast_runtime::{AsyncSharedBus, Error, SharedBus};
use regcast_tests::{Medium, server::Server};

use crate::served::{gauge, station};

const WRITERS: u16 = 3;
const ROUNDS: u16 = 10;

fn start(medium: Medium) -> Server {
    let server = Server::start(medium);
    gauge(&server);
    station(&server);
    server
}

/// Each writer has added one to a limit in each round, and written the round's number to a setting of its own.
#[track_caller]
fn assert_no_write_was_lost(server: &Server) {
    assert_eq!(server.holding(1, 0x104, 1), [WRITERS * ROUNDS]);
    assert_eq!(
        server.holding(1, 0x109, WRITERS),
        [ROUNDS * 100; WRITERS as usize]
    );
    let heard = server.heard();
    let reads = heard
        .iter()
        .enumerate()
        .filter(|&(_, &request)| request == (1, 3, 0x104, 11));
    let after_reads: Vec<_> = reads.map(|(index, _)| heard[index + 1]).collect();
    assert_eq!(
        after_reads,
        [(1, 16, 0x104, 11); (2 * WRITERS * ROUNDS) as usize]
    );
}

#[test]
fn threads_never_come_between_a_read_and_its_write() {
    for &medium in Medium::ALL {
        let server = start(medium);
        let bus = SharedBus::new(server.bus(LINK));
        thread::scope(|scope| {
            for writer in 1..=WRITERS {
                let mut gauge = Simon2::new(bus.clone(), 1);
                scope.spawn(move || {
                    let mut channel = gauge.channel(1).unwrap();
                    let mut settings = channel.settings();
                    for round in 1..=ROUNDS {
                        settings.modify(|settings| settings.low_level += 1).unwrap();
                        settings
                            .schedule(writer.into())
                            .unwrap()
                            .write(Some(round.into()))
                            .unwrap();
                    }
                });
            }
            let mut station = HmsControlSt::new(bus.clone(), 2);
            for _ in 0..2 * ROUNDS {
                assert_eq!(station.measured().pressure().read().unwrap(), 9.75);
            }
        });
        assert_no_write_was_lost(&server);
    }
}

#[test]
fn tasks_never_come_between_a_read_and_its_write() {
    let runtime = tokio::runtime::Runtime::new().unwrap();
    for &medium in Medium::ALL {
        let server = start(medium);
        let bus = AsyncSharedBus::new(runtime.block_on(server.async_bus(LINK)));
        let mut tasks = Vec::new();
        for writer in 1..=WRITERS {
            let mut gauge = Simon2::new(bus.clone(), 1);
            tasks.push(runtime.spawn(async move {
                let mut channel = gauge.channel(1)?;
                let mut settings = channel.settings();
                for round in 1..=ROUNDS {
                    settings
                        .modify_async(|settings| settings.low_level += 1)
                        .await?;
                    settings
                        .schedule(writer.into())?
                        .write_async(Some(round.into()))
                        .await?;
                }
                Ok::<_, Error>(())
            }));
        }
        let mut station = HmsControlSt::new(bus, 2);
        tasks.push(runtime.spawn(async move {
            for _ in 0..2 * ROUNDS {
                assert_eq!(station.measured().pressure().read_async().await?, 9.75);
            }
            Ok(())
        }));
        for task in tasks {
            runtime.block_on(task).unwrap().unwrap();
        }
        assert_no_write_was_lost(&server);
    }
}
