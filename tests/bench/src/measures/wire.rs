//! Each shipped device's full read, beside one request for each value. These times are computed.

use std::time::Duration;

use anyhow::Result;
use regcast_codegen::{
    Map,
    model::{Area, Slot},
};

use crate::{
    project::REPOSITORY,
    report::{Report, header, row, time},
};

/// The LiGO map leaves its values to each site, so a site stands for it.
const SITE: &str = "maps/sites/ligo_7188_boiler_house.yaml";

pub fn measure(_: &mut Report) -> Result<()> {
    header(&["Device", "Line", "Full read", "A request per value", "Gain"]);
    let shipped = Map::builtin_names().map(|name| format!("builtin:{name}"));
    for path in shipped.chain([format!("{REPOSITORY}/{SITE}")]) {
        let map = Map::load(path)?;
        let (device, link) = (map.device(), &map.device().link);
        let plan = device.plan(&[Slot::ROOT]);
        if plan.requests.is_empty() {
            continue;
        }
        let planned: Vec<Area> = plan.requests.iter().map(|read| read.area).collect();
        let singles = plan.values.iter().filter_map(|value| {
            let register = device[value.slot.node].register()?;
            Some(register.area(value.slot.instance))
        });
        let [(planned, planned_time), (singles, singles_time)] =
            [planned, singles.collect()].map(|areas| {
                let times = areas.iter().map(|&area| device.read_time(area, link));
                let seconds = times.sum::<Duration>().as_secs_f64();
                (format!("{} in {}", areas.len(), time(seconds)), seconds)
            });
        row(&[
            &format!("`{}`", device.name),
            &format!("{} {}", link.baud(), link.frame()),
            &planned,
            &singles,
            &format!("{:.1}×", singles_time / planned_time),
        ]);
    }
    Ok(())
}
