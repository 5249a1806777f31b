//! The CRC of the longest RTU frame.

use std::{array, hint::black_box};

use anyhow::{Result, ensure};
use crc::{CRC_16_MODBUS, Crc};
use regcast_runtime::__private::internal::crc as ours;

use crate::{
    report::{Goal, Report, header, row, time},
    timing::{batch, race},
};

/// tokio-modbus keeps its CRC private. It is the `crc` crate's default, with one table.
static ONE_TABLE: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);

#[inline(never)]
fn peer(bytes: &[u8]) -> u16 {
    ONE_TABLE.checksum(bytes)
}

pub fn measure(report: &mut Report) -> Result<()> {
    let frame: [u8; 256] = array::from_fn(|index| (index * 151 + 7) as u8);
    ensure!(ours(&frame) == peer(&frame), "the CRCs differ");
    let mut contestants = [ours, peer].map(|crc: fn(&[u8]) -> u16| {
        let mut frame = frame;
        // Each frame depends on the CRC before it, so the processor cannot work on two at once.
        batch(move || {
            frame[0] = crc(black_box(&frame)) as u8;
            Ok(())
        })
    });
    let times = race(&mut contestants, 51, 20_000)?;
    header(&["", "256 bytes"]);
    row(&[&"regcast with `std`", &time(times[0])]);
    row(&[&"One table, as in tokio-modbus", &time(times[1])]);
    let what = "CRC: one table's time ÷ ours";
    report.ratio(what, times[1] / times[0], Goal::AtLeast(5.0));
    Ok(())
}
