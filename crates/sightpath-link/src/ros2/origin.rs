//! The autopilot's origin on Earth, which joins its frame to a map that has a place.

use super::dds::{Dds, arrivals, latest};
use super::messages::{Mavlink, VehicleLocalPosition};
use super::stack_topics::Feed;
use super::{Options, Stack};
use crate::mavlink::wire;
use ros2_client::Subscription;
use sightpath::Result;
use sightpath_io::{GeoPoint, LocalFrame, Sphere};

/// MAVROS's own topics give altitudes above the ellipsoid, so the autopilot's messages are read as they came.
const MAVLINK_SOURCE: &str = "/uas1/mavlink_source";
const FRAMING_OK: u8 = 1;
const AUTOPILOT_COMPONENT: u8 = 1;

pub fn connect(dds: &mut Dds, options: &Options) -> Result<Feed> {
    match options.stack.filter(|_| options.place.is_some()) {
        None => Ok(Box::new(|_, _| {})),
        Some(Stack::Mavros) => mavros(dds),
        Some(Stack::Px4) => px4(dds),
    }
}

fn mavros(dds: &mut Dds) -> Result<Feed> {
    let frames: Subscription<Mavlink> = dds.subscribe(MAVLINK_SOURCE, ["mavros_msgs", "Mavlink"], latest(200))?;
    let (mut sphere, mut origin) = (None, None);
    Ok(Box::new(move |navigator, _| {
        for Mavlink { flags, message_id, payload, .. } in arrivals(&frames).flatten() {
            let [FRAMING_OK, _, length, .., AUTOPILOT_COMPONENT] = flags else { continue };
            let bytes = Vec::from_iter(payload.into_iter().flat_map(u64::to_le_bytes).take(length.into()));
            // A heartbeat's sixth byte names the firmware.
            match (u8::try_from(message_id), bytes.get(5)) {
                (Ok(0), Some(3)) => sphere = Some(Sphere::ArduPilot),
                (Ok(0), Some(12)) => sphere = Some(Sphere::Px4),
                (Ok(wire::GPS_GLOBAL_ORIGIN), _) => origin = wire::origin(&bytes),
                _ => {}
            }
        }
        navigator.inputs.frames.local = origin.zip(sphere).map(|(origin, sphere)| LocalFrame { origin, sphere });
    }))
}

fn px4(dds: &mut Dds) -> Result<Feed> {
    let topic = |version| {
        dds.subscribe(
            &format!("fmu/out/vehicle_local_position{version}"),
            ["px4_msgs", "VehicleLocalPosition"],
            latest(1),
        )
    };
    let topics: Vec<Subscription<VehicleLocalPosition>> = ["", "_v1"].into_iter().map(topic).collect::<Result<_>>()?;
    Ok(Box::new(move |navigator, _| {
        for message in topics.iter().flat_map(arrivals).flatten().filter(|message| message.is_global == [true; 2]) {
            let origin = GeoPoint::new(message.ref_lat, message.ref_lon, message.ref_alt.into()).ok();
            navigator.inputs.frames.local = origin.map(|origin| LocalFrame { origin, sphere: Sphere::Px4 });
        }
    }))
}
