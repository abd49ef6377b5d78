//! `sightpath ros2`.

use crate::console::{Console, Summary};
use crate::scenario_args::{SceneFlags, point};
use sightpath::{Error, Result};

#[derive(clap::Args)]
pub struct Args {
    /// A scenario file (TOML); its route is not used
    scenario: Option<std::path::PathBuf>,
    #[command(flatten)]
    flags: SceneFlags,
    /// Rename a topic: cloud, odometry, goal, setpoint, trajectory, path or diagnostics, or cloud2, cloud3 and so on for
    /// the sensors of sensor.also; may be repeated
    #[arg(long, value_name = "ROLE=NAME")]
    topic: Vec<String>,
    /// The frame of the map, the odometry and the goals
    #[arg(long, value_name = "FRAME", default_value = "map")]
    map_frame: String,
    /// The odometry's child frame
    #[arg(long, value_name = "FRAME", default_value = "base_link")]
    body_frame: String,
    /// The frame of clouds that are not in the map's frame
    #[arg(long, value_name = "FRAME")]
    sensor_frame: Option<String>,
    /// Where the sensor is: metres forward, left and up of the vehicle's centre
    #[arg(long, value_name = "X,Y,Z", default_value = "0,0,0", allow_hyphen_values = true, value_parser = point)]
    mount: [f64; 3],
    /// The same as --sensor-frame for a further sensor, such as cloud2=camera_optical; may be repeated
    #[arg(long, value_name = "ROLE=FRAME")]
    frame_of: Vec<String>,
    /// The same as --mount for a further sensor, such as cloud2=0,0,0.1; may be repeated
    #[arg(long, value_name = "ROLE=X,Y,Z")]
    mount_of: Vec<String>,
    /// How far the frame of the main sensor's clouds is turned to the left of that sensor's front
    #[arg(long, value_name = "DEGREES", default_value = "0", allow_negative_numbers = true)]
    sensor_yaw_deg: f64,
    /// Nearer points are the vehicle's own airframe [default: half the radius]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    min_range: Option<f64>,
    /// Older clouds and odometry are not used
    #[arg(long, value_name = "SECONDS", default_value = "0.5", allow_negative_numbers = true)]
    max_age: f64,
    /// Tell the time by the odometry's stamps, as in a simulator
    #[arg(long)]
    sim_time: bool,
    /// Set-points a second
    #[arg(long, value_name = "HZ", default_value = "50", allow_negative_numbers = true)]
    rate: f64,
}

#[cfg(not(feature = "ros2"))]
pub fn run(_: &Args, _: &mut Console) -> Result<Summary> {
    Err(Error::invalid(
        "this build has no ROS 2 node; in the source folder, run `cargo install --path crates/sightpath-cli --features ros2`",
    ))
}

#[cfg(feature = "ros2")]
pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    use crate::signals;
    use signal_hook::consts;
    use std::sync::{Arc, atomic::AtomicBool};

    let (options, scenario) = (options(args)?, args.flags.load(args.scenario.as_deref(), [None; 2])?);
    if scenario.route().is_ok() {
        console.warn("the route is not used: the node waits for a goal on its topic");
    }
    if scenario.settings().bounds.is_none() {
        console.warn("map.bounds is not set, so only the map and each goal limit where the vehicle flies");
    }
    let map = scenario.load_map(&crate::progress::control(), |warning| console.warn(warning))?;
    let stop = Arc::new(AtomicBool::new(false));
    // The others may come twice unasked, as when a terminal closes, so they do not count.
    signals::exit_on_second(&[consts::SIGINT, consts::SIGTERM])?;
    signals::catch(&[consts::SIGINT], &stop)?;
    signals::catch(signals::ENDING, &stop)?;
    sightpath_link::ros2::run(&scenario, map, &options, &stop, crate::console::note)?;
    Ok(Summary { json: serde_json::json!({ "status": "ok" }), text: "The node has stopped.".into(), passed: true })
}

#[cfg(feature = "ros2")]
fn options(args: &Args) -> Result<sightpath_link::ros2::Options> {
    let mut options = sightpath_link::ros2::Options::default();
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
    options.validate().map(|()| options)
}
