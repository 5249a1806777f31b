//! Handles through which several devices, threads or tasks use one bus.

#[cfg(feature = "tokio")]
mod tasks;
mod threads;

#[cfg(feature = "tokio")]
pub use tasks::{AsyncBusGuard, AsyncSharedBus};
pub use threads::{BusGuard, SharedBus};
