//! `sightpath ros2`.

#[cfg(feature = "ros2-humble")]
mod wiring;

use crate::console::{Console, Summary};
use crate::scenario_args::{SceneFlags, point};
use sightpath::Result;

#[derive(Clone, clap::Args)]
pub struct Args {
    /// A scenario file (TOML); its route is not used
    scenario: Option<std::path::PathBuf>,
    #[command(flatten)]
    flags: SceneFlags,
    /// What carries set-points to the autopilot. With one, the node follows the autopilot's mode
    #[arg(long, ignore_case = true)]
    stack: Option<Stack>,
    /// Rename a topic: cloud, odometry, goal, cancel, setpoint, trajectory, path, obstacles, seen, stop or diagnostics, or
    /// cloud2, cloud3 and so on for the sensors of sensor.also; may be repeated
    #[arg(long, value_name = "ROLE=NAME")]
    topic: Vec<String>,
    /// The frame of the map, in which the node plans
    #[arg(long, value_name = "FRAME", default_value = "map")]
    map_frame: String,
    /// The frame in which the autopilot takes set-points [default: that of its own odometry]
    #[arg(long, value_name = "FRAME")]
    autopilot_frame: Option<String>,
    /// For a map with a place on Earth: by how much the autopilot's altitudes exceed the map's
    #[arg(long, value_name = "METRES", default_value = "0", allow_negative_numbers = true)]
    altitude_offset: f64,
    /// The vehicle's own frame: forward, left and up
    #[arg(long, value_name = "FRAME", default_value = "base_link")]
    body_frame: String,
    /// The frame of clouds that are placed by --mount, and not by /tf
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
    /// Tell the time by /clock, or else by the odometry's stamps, as in a simulator
    #[arg(long)]
    sim_time: bool,
    /// Set-points a second
    #[arg(long, value_name = "HZ", default_value = "50", allow_negative_numbers = true)]
    rate: f64,
    /// Look for other nodes on this computer alone, as ROS_LOCALHOST_ONLY=1 does
    #[arg(long)]
    localhost_only: bool,
    /// ROS's own arguments, up to `--` or the end: -r FROM:=TO, -p NAME:=VALUE and --params-file FILE
    #[arg(long, value_name = "ARGUMENT", num_args = 0.., allow_hyphen_values = true, value_terminator = "--")]
    ros_args: Vec<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Stack {
    Mavros,
    Px4,
}

#[cfg(not(feature = "ros2-humble"))]
pub fn run(_: &Args, _: &mut Console) -> Result<Summary> {
    Err(sightpath::Error::invalid(
        "this build has no ROS 2 node; in the source folder, run `cargo install --path crates/sightpath-cli --features ros2`",
    ))
}

#[cfg(feature = "ros2-humble")]
pub fn run(args: &Args, console: &mut Console) -> Result<Summary> {
    use crate::signals;
    use signal_hook::consts;
    use std::sync::{Arc, atomic::AtomicBool};

    let (mut options, args) = wiring::options(args, |warning| console.warn(warning))?;
    let scenario = args.flags.load(args.scenario.as_deref())?;
    options.place_map(scenario.place()?);
    if scenario.has_route() {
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
