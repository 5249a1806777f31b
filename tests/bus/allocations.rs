//! A request takes nothing from the heap.

use std::thread;

use regcast_runtime::{Pdu, SharedBus, Table, Transport};

use crate::{requests::*, rig::*};

#[test]
fn requests_allocate_nothing() {
    let counted = allocation_counter::measure(|| drop(std::hint::black_box(Box::new(1))));
    assert_eq!(counted.count_total, 1, "the counter works");

    on(ALL, PATIENT.with_baud(115_200), |rig| {
        let calls = [
            (
                read_area(UNIT, Table::Holding, 0, 100),
                [vec![3, 200], vec![7; 200]].concat(),
            ),
            (write(1, 3), hex("06 0001 0003")),
            (read(1), hex("83 02")),
        ];
        let mut bus = SharedBus::new(&mut rig.client);
        let mut rounds = |count| {
            for (request, expected) in calls.iter().cycle().take(count * calls.len()) {
                let mut reply = Pdu::new();
                match bus.exchange(request, &mut reply) {
                    Ok(()) => assert_eq!(*reply, **expected),
                    Err(_) => assert_eq!(expected[0], 0x83),
                }
            }
        };
        thread::scope(|scope| {
            scope.spawn(|| {
                for (request, reply) in calls.iter().cycle().take(30 * calls.len()) {
                    rig.peer.expect(request);
                    rig.peer.reply(reply);
                }
            });
            // Tokio sets a thread up when it is first used.
            rounds(10);
            assert_eq!(allocation_counter::measure(|| rounds(20)).count_total, 0);
        });
    });
}
