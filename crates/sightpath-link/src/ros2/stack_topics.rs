//! The topics that differ from stack to stack: odometry and the mode in, and set-points out.

use super::dds::{Dds, Kind, arrivals, latched, latest};
use super::messages::{
    ExtendedState, MavrosState, MessageInterval, Odometry, OffboardControlMode, Success, VehicleOdometry, VehicleStatus,
};
use super::navigator::Navigator;
use super::setpoints::Setpoint;
use super::{Options, Stack, outputs, px4};
use ros2_client::{Client, Subscription};
use sightpath::Result;
use std::time::{Duration, Instant};

pub const TRAJECTORY: Kind = ["trajectory_msgs", "MultiDOFJointTrajectory"];
/// PX4 adds a message's version to its topic. Releases 1.16 and 1.17 have the first, and 1.18 the fourth.
const STATUS_VERSIONS: [&str; 5] = ["", "_v1", "_v2", "_v3", "_v4"];
/// ArduPilot sends the landed state only on request.
const LANDED_STATE_REQUEST: MessageInterval = MessageInterval { message_id: 245, message_rate: 5.0 };
const ORIGIN_REQUEST: MessageInterval = MessageInterval { message_id: 49, message_rate: 0.5 };
const REQUEST_PERIOD: Duration = Duration::from_secs(2);

/// Publishes one set-point. One that fails is outdated by the next.
pub type Sink = Box<dyn Fn(&Setpoint) + Send>;
/// Hands what has come to the navigator.
pub type Feed = Box<dyn FnMut(&mut Navigator, f64)>;

pub fn connect(dds: &mut Dds, options: &Options) -> Result<(Feed, Sink)> {
    match options.stack {
        None => plain(dds, options),
        Some(Stack::Mavros) => mavros(dds, options),
        Some(Stack::Px4) => px4(dds, options),
    }
}

fn ros_odometry(dds: &mut Dds, options: &Options) -> Result<Feed> {
    let topic: Subscription<Odometry> =
        dds.subscribe(&options.topics.odometry, ["nav_msgs", "Odometry"], latest(200))?;
    Ok(Box::new(move |navigator, now| arrivals(&topic).for_each(|message| navigator.take_odometry(message, now))))
}

fn plain(dds: &mut Dds, options: &Options) -> Result<(Feed, Sink)> {
    let (setpoints, wiring) = (dds.advertise(&options.topics.setpoint, TRAJECTORY, latest(4))?, options.clone());
    Ok((
        ros_odometry(dds, options)?,
        Box::new(move |setpoint| _ = setpoints.publish(outputs::setpoint(setpoint, &wiring))),
    ))
}

fn mavros(dds: &mut Dds, options: &Options) -> Result<(Feed, Sink)> {
    let setpoints = dds.advertise(&options.topics.setpoint, ["mavros_msgs", "PositionTarget"], latest(4))?;
    let state: Subscription<MavrosState> = dds.subscribe("mavros/state", ["mavros_msgs", "State"], latched(10))?;
    let landed: Subscription<ExtendedState> =
        dds.subscribe("mavros/extended_state", ["mavros_msgs", "ExtendedState"], latched(10))?;
    let intervals: Client<MessageInterval, Success> = dds.interval_client("mavros/set_message_interval")?;
    let (mut odometry, mut next_request) = (ros_odometry(dds, options)?, Instant::now());
    let feed = move |navigator: &mut Navigator, now: f64| {
        arrivals(&state).flatten().for_each(|message| navigator.mode.take_mavros_state(&message, now));
        arrivals(&landed).flatten().for_each(|message| navigator.mode.take_extended_state(&message));
        let lacking = [
            (navigator.mode.lacks_landed_state(), LANDED_STATE_REQUEST),
            (navigator.inputs.frames.lacks_origin(), ORIGIN_REQUEST),
        ];
        if lacking.iter().any(|(is_lacking, _)| *is_lacking) && Instant::now() >= next_request {
            next_request = Instant::now() + REQUEST_PERIOD;
            // It is asked again until the state comes, so the answer adds nothing.
            for (_, request) in lacking.into_iter().filter(|(is_lacking, _)| *is_lacking) {
                let _ = (intervals.receive_response(), intervals.send_request(request));
            }
        }
        odometry(navigator, now);
    };
    let sink = move |setpoint: &Setpoint| {
        if setpoint.is_allowed {
            let _ = setpoints.publish(outputs::position_target(setpoint));
        }
    };
    Ok((Box::new(feed), Box::new(sink)))
}

fn px4(dds: &mut Dds, options: &Options) -> Result<(Feed, Sink)> {
    let setpoints = dds.advertise(&options.topics.setpoint, ["px4_msgs", "TrajectorySetpoint"], latest(4))?;
    let modes = dds.advertise("fmu/in/offboard_control_mode", ["px4_msgs", "OffboardControlMode"], latest(4))?;
    let odometry: Subscription<VehicleOdometry> =
        dds.subscribe(&options.topics.odometry, ["px4_msgs", "VehicleOdometry"], latest(200))?;
    let status =
        |version| dds.subscribe(&format!("fmu/out/vehicle_status{version}"), ["px4_msgs", "VehicleStatus"], latest(10));
    let statuses: Vec<Subscription<VehicleStatus>> = STATUS_VERSIONS.into_iter().map(status).collect::<Result<_>>()?;
    let feed = move |navigator: &mut Navigator, now: f64| {
        statuses.iter().flat_map(arrivals).flatten().for_each(|message| navigator.mode.take_px4_status(&message, now));
        arrivals(&odometry).for_each(|message| navigator.take_px4_odometry(message, now));
    };
    let sink = move |setpoint: &Setpoint| {
        // PX4 enters Offboard only once it has heard these.
        let _ = modes.publish(OffboardControlMode { timestamp: 0, controls: std::array::from_fn(|index| index == 0) });
        if setpoint.is_allowed {
            let _ = setpoints.publish(px4::setpoint(&setpoint.state));
        }
    };
    Ok((Box::new(feed), Box::new(sink)))
}
