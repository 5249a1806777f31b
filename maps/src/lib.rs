//! Typed Modbus accessors for the devices whose maps ship with regcast: a module for each.
//!
//! The maps follow the vendors' manuals, and have not met a real device. Take the bus from
//! `regcast-runtime`.

#![no_std]
#![warn(clippy::pedantic)]

pub mod as485_procedures;

regcast_runtime::include_devices!();

/// Each device's name, and the text of its map.
pub const MAPS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/maps.rs"));
