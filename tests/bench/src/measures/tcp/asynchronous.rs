//! The clients on tokio, each with a runtime of one thread.

use std::{hint::black_box, net::SocketAddr, time::Duration};

use anyhow::{Result, ensure};
use regcast_runtime::AsyncBus;
use tokio::runtime::{Builder, Runtime};
use tokio_modbus::{Slave, client::Reader};

use super::{Hundred, LAST_WORD, LINK};
use crate::timing::{Batch, cpu_time};

pub fn regcast(server: SocketAddr) -> Result<Batch<'static>> {
    let runtime = Builder::new_current_thread().enable_all().build()?;
    let mut device = Hundred::new(runtime.block_on(AsyncBus::tcp(server, LINK))?, 1);
    Ok(batch(runtime, async move || {
        ensure!(black_box(device.read_async().await?).word[100] == LAST_WORD);
        Ok(())
    }))
}

/// It has no time-out of its own.
pub fn tokio_modbus(server: SocketAddr, timeout: Option<Duration>) -> Result<Batch<'static>> {
    let runtime = Builder::new_current_thread().enable_all().build()?;
    let mut client =
        runtime.block_on(tokio_modbus::client::tcp::connect_slave(server, Slave(1)))?;
    Ok(batch(runtime, async move || {
        let read = client.read_holding_registers(0, 100);
        let outcome = match timeout {
            Some(timeout) => tokio::time::timeout(timeout, read).await?,
            None => read.await,
        };
        ensure!(outcome??[99] == LAST_WORD);
        Ok(())
    }))
}

fn batch(runtime: Runtime, mut once: impl AsyncFnMut() -> Result<()> + 'static) -> Batch<'static> {
    Box::new(move |count| {
        cpu_time(|| {
            runtime.block_on(async {
                for _ in 0..count {
                    once().await?;
                }
                Ok(())
            })
        })
    })
}
