//! Decoding the 28 registers of a СИМОН-2 channel.

use std::{array, hint::black_box};

use anyhow::{Result, ensure};
use regcast_devices::simon2::values::ChannelMeasured;
use regcast_runtime::DecodeError;

use crate::{
    report::{Goal, Report, header, row, time},
    timing::{Batch, batch, race},
};

#[derive(Debug, PartialEq)]
struct Channel {
    status: u16,
    faults: u16,
    level: i16,
    level_rate: i16,
    level_changed_at: u32,
    measured_level: i16,
    avg_density: f64,
    avg_temperature: f64,
    volume: f64,
    mass: f64,
    top_density: f64,
    top_temperature: f64,
    middle_density: f64,
    middle_temperature: f64,
    bottom_density: f64,
    bottom_temperature: f64,
    measured_at: u32,
    water_level: i16,
    water_measured_at: u32,
    volume_precise: f32,
    mass_precise: f32,
    probe_position: i16,
    leak_rate: i16,
}

/// What one would write without regcast. It divides, since 7800 × 0.0001 is not the `f64` nearest to 0.78.
#[inline(never)]
fn direct(words: &[u16]) -> Option<Channel> {
    let words: &[u16; 28] = words.try_into().ok()?;
    let signed = |at: usize| f64::from(words[at] as i16);
    let long = |at: usize| u32::from(words[at]) << 16 | u32::from(words[at + 1]);
    Some(Channel {
        status: words[0],
        faults: words[1],
        level: words[2] as i16,
        level_rate: words[3] as i16,
        level_changed_at: long(4),
        measured_level: words[6] as i16,
        avg_density: signed(7) / 10_000.0,
        avg_temperature: signed(8) / 10.0,
        volume: signed(9) / 10.0,
        mass: signed(10) / 10.0,
        top_density: signed(11) / 10_000.0,
        top_temperature: signed(12) / 10.0,
        middle_density: signed(13) / 10_000.0,
        middle_temperature: signed(14) / 10.0,
        bottom_density: signed(15) / 10_000.0,
        bottom_temperature: signed(16) / 10.0,
        measured_at: long(17),
        water_level: words[19] as i16,
        water_measured_at: long(20),
        volume_precise: f32::from_bits(long(22)),
        mass_precise: f32::from_bits(long(24)),
        probe_position: words[26] as i16,
        leak_rate: words[27] as i16,
    })
}

#[inline(never)]
fn generated(words: &[u16]) -> Result<ChannelMeasured, DecodeError> {
    ChannelMeasured::from_words(words)
}

fn plain(values: &ChannelMeasured) -> Channel {
    Channel {
        status: values.status.to_bits(),
        faults: values.faults.to_bits(),
        level: values.level,
        level_rate: values.level_rate,
        level_changed_at: values.level_changed_at.unix(),
        measured_level: values.measured_level,
        avg_density: values.avg_density,
        avg_temperature: values.avg_temperature,
        volume: values.volume,
        mass: values.mass,
        top_density: values.top_density,
        top_temperature: values.top_temperature,
        middle_density: values.middle_density,
        middle_temperature: values.middle_temperature,
        bottom_density: values.bottom_density,
        bottom_temperature: values.bottom_temperature,
        measured_at: values.measured_at.unix(),
        water_level: values.water_level,
        water_measured_at: values.water_measured_at.unix(),
        volume_precise: values.volume_precise,
        mass_precise: values.mass_precise,
        probe_position: values.probe_position,
        leak_rate: values.leak_rate,
    }
}

fn decoding<'a, T>(words: &'a [u16], decode: impl Fn(&[u16]) -> T + 'a) -> Batch<'a> {
    batch(move || {
        black_box(&decode(black_box(words)));
        Ok(())
    })
}

pub fn measure(report: &mut Report) -> Result<()> {
    let words: [u16; 28] = array::from_fn(|index| (index * 2311 + 97) as u16);
    let is_same = Some(plain(&generated(&words)?)) == direct(&words);
    ensure!(is_same, "the decoders differ");
    let mut contestants = [decoding(&words, generated), decoding(&words, direct)];
    let times = race(&mut contestants, 101, 500_000)?;
    header(&["", "One channel"]);
    row(&[&"`ChannelMeasured::from_words`", &time(times[0])]);
    row(&[&"A decoder written for this block", &time(times[1])]);
    let what = "Decoding: our time ÷ the direct decoder's";
    report.ratio(what, times[0] / times[1], Goal::AtMost(1.2));
    Ok(())
}
