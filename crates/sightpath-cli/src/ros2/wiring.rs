//! The node's options, from flags, ROS's arguments and the environment.

use super::{Args, Stack};
use crate::scenario_args::point;
use clap::ValueEnum;
use sightpath::{Error, Result};
use sightpath_link::ros2::{self, Options, RosArgs, Topics};

/// The tables of a scenario, whose keys are parameters too.
const TABLES: [&str; 5] = ["map", "vehicle", "sensor", "route", "planner"];

/// With the flags as ROS's parameters have left them.
pub fn options(args: &Args, mut warn: impl FnMut(&str)) -> Result<(Options, Args)> {
    let (mut options, mut args) = (Options::default(), args.clone());
    let ros = RosArgs::parse(&args.ros_args).map_err(|error| error.within("--ros-args"))?;
    ros.apply(&mut options);
    for (name, value) in ros.parameters() {
        let within = |remedy: String| Error::invalid(format!("the parameter {name:.80} is {value:.80?}; {remedy}"));
        if !take_parameter(&mut args, name, value).map_err(within)? {
            warn(&format!("the node has no parameter {name:.80?}; see `sightpath ros2 --help` for the flags that are"));
        }
    }
    options.stack = args.stack.map(|stack| match stack {
        Stack::Mavros => ros2::Stack::Mavros,
        Stack::Px4 => ros2::Stack::Px4,
    });
    options.topics = Topics::relative(options.stack);
    let domain = std::env::var_os("ROS_DOMAIN_ID").unwrap_or_default();
    if !domain.is_empty() {
        let wrong = || Error::invalid(format!("ROS_DOMAIN_ID is {domain:?}; it must be a whole number from 0 to 232"));
        options.domain = domain.to_str().and_then(|text| text.trim().parse().ok()).ok_or_else(wrong)?;
    }
    for topic in &args.topic {
        let (role, name) = topic
            .split_once('=')
            .ok_or_else(|| Error::invalid("--topic takes ROLE=NAME, such as cloud=/ouster/points"))?;
        match options.further_cloud(role.trim_end_matches(':')) {
            Some(cloud) => cloud.topic = Some(name.to_owned()),
            None => options.topics.set(role.trim_end_matches(':'), name).map_err(|error| error.within("--topic"))?,
        }
    }
    for (flag, given) in [("--frame-of", &args.frame_of), ("--mount-of", &args.mount_of)] {
        for setting in given {
            let wrong = || {
                Error::invalid(format!("{flag} {setting:?} names no further sensor; begin it with cloud2= to cloud8="))
            };
            let (role, value) = setting.split_once('=').ok_or_else(wrong)?;
            let cloud = options.further_cloud(role).ok_or_else(wrong)?;
            match flag {
                "--frame-of" => cloud.frame = Some(value.to_owned()),
                _ => cloud.mount = point(value).map_err(|remedy| Error::invalid(remedy).within(flag))?,
            }
        }
    }
    (options.map_frame, options.body_frame) = (args.map_frame.clone(), args.body_frame.clone());
    (options.sensor_frame, options.mount) = (args.sensor_frame.clone(), args.mount);
    (options.sensor_yaw, options.max_age) = (args.sensor_yaw_deg.to_radians(), args.max_age);
    (options.sim_time, options.rate, options.min_range) = (args.sim_time, args.rate, args.min_range);
    options.altitude_offset = args.altitude_offset;
    options.autopilot_frame.clone_from(&args.autopilot_frame);
    options.localhost_only = args.localhost_only || is_confined_to_localhost(&mut warn);
    options.validate().map(|()| (options, args))
}

/// Returns whether the node has a parameter of that name.
fn take_parameter(args: &mut Args, name: &str, value: &str) -> Result<bool, String> {
    let number = || value.parse::<f64>().map_err(|_| "give a number");
    let flag = || value.to_ascii_lowercase().parse::<bool>().map_err(|_| "give true or false");
    match name {
        "scenario" => args.scenario = Some(value.into()),
        "stack" => args.stack = Some(Stack::from_str(value, true).map_err(|_| "give mavros or px4")?),
        "map_frame" => args.map_frame = value.into(),
        "autopilot_frame" => args.autopilot_frame = Some(value.into()),
        "body_frame" => args.body_frame = value.into(),
        "sensor_frame" => args.sensor_frame = Some(value.into()),
        "mount" => args.mount = point(value)?,
        "sensor_yaw_deg" => args.sensor_yaw_deg = number()?,
        "min_range" => args.min_range = Some(number()?),
        "altitude_offset" => args.altitude_offset = number()?,
        "max_age" => args.max_age = number()?,
        "rate" => args.rate = number()?,
        "radius" => args.flags.set(format!("vehicle.radius={value}")),
        "use_sim_time" | "sim_time" => args.sim_time = flag()?,
        "localhost_only" => args.localhost_only = flag()?,
        _ if name.split_once('.').is_some_and(|(table, _)| TABLES.contains(&table)) => {
            args.flags.set(format!("{name}={value}"))
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn is_confined_to_localhost(warn: &mut impl FnMut(&str)) -> bool {
    let variable = |name| std::env::var(name).unwrap_or_default().trim().to_ascii_uppercase();
    if !variable("ROS_STATIC_PEERS").is_empty() {
        warn("ROS_STATIC_PEERS is not read: other nodes are found by multicast, or on this computer");
    }
    let range = variable("ROS_AUTOMATIC_DISCOVERY_RANGE");
    variable("ROS_LOCALHOST_ONLY") == "1" || range == "LOCALHOST" || range == "OFF"
}
