//! Carries the navigator's messages over DDS.

use super::messages::{DiagnosticArray, MultiDofTrajectory};
use super::navigator::{Navigator, SetpointSource};
use super::{Options, outputs};
use ros2_client::dds::rustdds::Topic;
use ros2_client::qos::{History, WhenFull};
use ros2_client::{
    Context, ContextOptions, MessageTypeName, Name, Node, NodeName, NodeOptions, Publisher, QosProfile, Subscription,
};
use serde::{Serialize, de::DeserializeOwned};
use sightpath::{Error, Map, Planner, Result};
use sightpath_io::Scenario;
use std::fmt::Display;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

const POLL_PERIOD: Duration = Duration::from_millis(5);
const REPORT_PERIOD: Duration = Duration::from_millis(500);
/// A message that keeps its level is told again no sooner than this, since its numbers may change all the time.
const RETELL_PERIOD: Duration = Duration::from_secs(5);
const TRAJECTORY: [&str; 2] = ["trajectory_msgs", "MultiDOFJointTrajectory"];

/// Runs the node on the scenario's loaded map until `stop` is set, and then until the vehicle has braked to a hover.
/// `tell` hears of changes in the diagnostics.
///
/// DDS listens and announces itself on every network interface.
pub fn run(
    scenario: &Scenario,
    map: Map,
    options: &Options,
    stop: &AtomicBool,
    mut tell: impl FnMut(&str),
) -> Result<()> {
    let sensors = scenario.sensor().each().count();
    options.validate_for(sensors)?;
    let planner = Planner::new(map, scenario.vehicle(), scenario.sensor(), scenario.settings())?;
    let mut navigator = Navigator::new(planner, scenario.sensor(), options);
    let context = Context::with_options(ContextOptions::new().domain_id(options.domain)).map_err(failed)?;
    let name = NodeName::new("/", "sightpath").map_err(failed)?;
    let mut node = context.new_node(name, NodeOptions::new().enable_rosout(false)).map_err(failed)?;

    let latest = |depth| QosProfile::subscription_default().history(History::KeepLast { depth });
    // No reader may hold the node up.
    let reliable = latest(4).reliability_reliable(WhenFull::Fail);
    let topics = &options.topics;
    let cloud = |sensor| subscribe(&mut node, &options.cloud(sensor).0, ["sensor_msgs", "PointCloud2"], &latest(8));
    let clouds = (0..sensors).map(cloud).collect::<Result<Vec<_>>>()?;
    let odometry = subscribe(&mut node, &topics.odometry, ["nav_msgs", "Odometry"], &latest(200))?;
    let goals = subscribe(&mut node, &topics.goal, ["geometry_msgs", "PoseStamped"], &reliable)?;
    let setpoints = advertise(&mut node, &topics.setpoint, TRAJECTORY, &latest(4))?;
    let trajectories = advertise(&mut node, &topics.trajectory, TRAJECTORY, &reliable)?;
    let paths = advertise(&mut node, &topics.path, ["nav_msgs", "Path"], &reliable)?;
    let diagnostics = advertise(&mut node, &topics.diagnostics, ["diagnostic_msgs", "DiagnosticArray"], &reliable)?;

    // It answers other nodes' questions, and ends when the node is dropped.
    let spinner = node.spinner().map_err(failed)?;
    thread::Builder::new().spawn(move || futures_executor::block_on(spinner.spin()).is_ok()).map_err(failed)?;
    let (source, period) = (Arc::downgrade(&navigator.source), Duration::from_secs_f64(1.0 / options.rate));
    thread::Builder::new()
        .name("set-points".into())
        .spawn(move || publish_setpoints(&source, &setpoints, period))
        .map_err(failed)?;

    let (mut next_report, mut told) = (Instant::now(), Vec::new());
    loop {
        arrivals(&odometry).for_each(|message| navigator.take_odometry(message, now()));
        for (sensor, topic) in clouds.iter().enumerate() {
            arrivals(topic).for_each(|message| navigator.take_cloud(sensor, message, now()));
        }
        navigator.update(now());
        if !stop.load(Ordering::Relaxed) {
            arrivals(&goals).for_each(|message| navigator.take_goal(message, now()));
        } else if navigator.halt() {
            return Ok(());
        }
        if Instant::now() >= next_report {
            next_report = Instant::now() + REPORT_PERIOD;
            // What cannot be sent is replaced by the next report.
            if let Some(trajectory) = navigator.trajectory(now()) {
                let _ = paths.publish(outputs::path(&trajectory));
                let _ = trajectories.publish(trajectory);
            }
            let report = navigator.diagnostics(now());
            tell_changes(&report, &mut told, &mut tell);
            let _ = diagnostics.publish(report);
        }
        thread::sleep(POLL_PERIOD);
    }
}

/// Sends set-points for as long as the navigator lives.
fn publish_setpoints(
    source: &std::sync::Weak<SetpointSource>,
    setpoints: &Publisher<MultiDofTrajectory>,
    period: Duration,
) {
    let mut due = Instant::now();
    while let Some(setpoint) = source.upgrade().map(|source| source.setpoint(now())) {
        // One that fails is outdated by the next.
        let _ = setpoint.map(|setpoint| setpoints.publish(setpoint).is_ok());
        due = (due + period).max(Instant::now());
        thread::sleep(due.saturating_duration_since(Instant::now()));
    }
}

fn tell_changes(report: &DiagnosticArray, told: &mut Vec<Option<(u8, String, Instant)>>, tell: &mut impl FnMut(&str)) {
    told.resize(report.status.len(), None);
    for (status, told) in report.status.iter().zip(told) {
        let is_news = told.as_ref().is_none_or(|(level, message, at)| {
            let is_reworded = message.split(':').next() != status.message.split(':').next();
            *level != status.level || is_reworded || *message != status.message && at.elapsed() > RETELL_PERIOD
        });
        if is_news {
            tell(&format!("{}: {}", status.name, status.message));
            *told = Some((status.level, status.message.clone(), Instant::now()));
        }
    }
}

/// What has come, but not so much that one topic starves the others.
fn arrivals<M: DeserializeOwned + 'static>(topic: &Subscription<M>) -> impl Iterator<Item = Result<M>> {
    let unreadable = |error| Error::invalid(format!("it cannot be read ({error}); check the topic's type"));
    std::iter::from_fn(|| topic.take().transpose())
        .take(256)
        .map(move |taken| taken.map(|(message, _)| message).map_err(unreadable))
}

fn subscribe<M: 'static>(node: &mut Node, name: &str, kind: [&str; 2], qos: &QosProfile) -> Result<Subscription<M>> {
    node.create_subscription(&topic(node, name, kind, qos)?, Some(qos.clone())).map_err(failed)
}

fn advertise<M: Serialize>(node: &mut Node, name: &str, kind: [&str; 2], qos: &QosProfile) -> Result<Publisher<M>> {
    node.create_publisher(&topic(node, name, kind, qos)?, Some(qos.clone())).map_err(failed)
}

fn topic(node: &Node, name: &str, [package, kind]: [&str; 2], qos: &QosProfile) -> Result<Topic> {
    let parsed = Name::parse(name).map_err(|error| {
        Error::invalid(format!(
            "{name:?} is no topic name ({error}); use letters, digits and underscores between slashes"
        ))
    })?;
    node.create_topic(&parsed, MessageTypeName::new(package, kind), qos).map_err(failed)
}

fn now() -> f64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0.0, |time| time.as_secs_f64())
}

fn failed(error: impl Display) -> Error {
    Error::invalid(format!("cannot start the ROS 2 node: {error}; check that a network interface is up"))
}
