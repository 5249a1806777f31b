//! Generated code against the simulator in process, as in a user's test.

use regcast_devices::simon2::{Mode, Simon2};
use regcast_dynamic::Simulator;
use regcast_runtime::Error;

use crate::map;

#[tokio::test]
async fn blocking_and_async_accessors_share_one_simulated_device() -> Result<(), Error> {
    let device = Simulator::new(map("simon2"));
    device.set("channel.2.measured.level", 1200).unwrap();
    let mut gauge = Simon2::new(device.clone(), 1);
    assert_eq!(gauge.channel(2)?.measured().level().read()?, 1200);

    let task = tokio::spawn(async move {
        gauge
            .channel(2)?
            .set_mode()
            .write_async(Mode::Homing)
            .await?;
        gauge.channel(2)?.measured().level().read_async().await
    });
    assert_eq!(task.await.unwrap()?, 1200);
    let mode = device.get("channel.2.set_mode").unwrap();
    assert_eq!(mode.as_str(), Some("homing"));
    Ok(())
}
