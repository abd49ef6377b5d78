//! The node's threads: one for messages, one for set-points and one for display, beside the planner's own.

use super::clock::Clock;
use super::dds::{Dds, Kind, arrivals, failed, latched, latest, reliable};
use super::messages::{self, DiagnosticArray, Empty, Header, PointCloud2, TfMessage};
use super::navigator::Navigator;
use super::setpoints::SetpointSource;
use super::stack_topics::{self, Sink, TRAJECTORY};
use super::{Options, display, origin, outputs};
use ros2_client::Subscription;
use sightpath::{Map, Planner, Result, Snapshot};
use sightpath_io::Scenario;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak, mpsc};
use std::thread;
use std::time::{Duration, Instant};

const POLL_PERIOD: Duration = Duration::from_millis(5);
const REPORT_PERIOD: Duration = Duration::from_millis(500);
/// A message that keeps its level is told again no sooner than this, since its numbers may change all the time.
const RETELL_PERIOD: Duration = Duration::from_secs(5);
const CLOUD: Kind = ["sensor_msgs", "PointCloud2"];
const POSE: Kind = ["geometry_msgs", "PoseStamped"];
const TF: Kind = ["tf2_msgs", "TFMessage"];

/// Runs the node on the scenario's loaded map until `stop` is set, and then until the vehicle has braked to a hover.
/// `tell` hears of changes in the diagnostics.
///
/// DDS announces itself on every network interface, unless the options say otherwise. Fails if the options are wrong, or if
/// no interface is up.
pub fn run(
    scenario: &Scenario,
    map: Map,
    options: &Options,
    stop: &AtomicBool,
    mut tell: impl FnMut(&str),
) -> Result<()> {
    let (sensors, topics, clock) = (scenario.sensor().each().count(), &options.topics, Arc::new(Clock::default()));
    options.validate_for(sensors)?;
    let given = scenario.clone();
    let new_planner = move || Planner::new(map.clone(), given.vehicle(), given.sensor(), given.settings());
    new_planner()?;
    let mut navigator = Navigator::new(Box::new(new_planner), scenario.sensor(), options, Arc::clone(&clock));

    let mut dds = Dds::open(options)?;
    let ticks: Option<Subscription<messages::Clock>> =
        options.sim_time.then(|| dds.subscribe("/clock", ["rosgraph_msgs", "Clock"], latest(1))).transpose()?;
    let transforms: [(Subscription<TfMessage>, bool); 2] =
        [(dds.subscribe("/tf", TF, latest(200))?, false), (dds.subscribe("/tf_static", TF, latched(100))?, true)];
    let cloud = |sensor| dds.subscribe(&options.cloud(sensor).0, CLOUD, latest(8));
    let clouds = (0..sensors).map(cloud).collect::<Result<Vec<_>>>()?;
    let goals = dds.subscribe(&topics.goal, POSE, reliable(4))?;
    let cancels: Subscription<Empty> = dds.subscribe(&topics.cancel, ["std_msgs", "Empty"], reliable(4))?;
    let trajectories = dds.advertise(&topics.trajectory, TRAJECTORY, reliable(4))?;
    let paths = dds.advertise(&topics.path, ["nav_msgs", "Path"], reliable(4))?;
    let stops = dds.advertise(&topics.stop, POSE, reliable(4))?;
    let diagnostics = dds.advertise(&topics.diagnostics, ["diagnostic_msgs", "DiagnosticArray"], reliable(4))?;
    let (mut feed, sink) = stack_topics::connect(&mut dds, options)?;
    let mut origin_feed = origin::connect(&mut dds, options)?;
    let site_links = options.place.as_ref().map(|_| dds.advertise("/tf_static", TF, latched(1))).transpose()?;
    let displays = start_display(&mut dds, options, scenario.vehicle().radius)?;

    let (source, time) = (Arc::downgrade(&navigator.source), Arc::clone(&clock));
    let period = Duration::from_secs_f64(1.0 / options.rate);
    let sender = thread::Builder::new().name("set-points".into());
    sender.spawn(move || publish_setpoints(&source, &sink, &time, period)).map_err(failed)?;

    let (mut next_report, mut told) = (Instant::now(), Vec::new());
    loop {
        ticks.iter().flat_map(arrivals).flatten().last().inspect(|tick| clock.tick(tick.clock.seconds()));
        for (topic, is_static) in &transforms {
            arrivals(topic).flatten().for_each(|message| navigator.inputs.frames.take(&message, *is_static));
        }
        origin_feed(&mut navigator, clock.now());
        feed(&mut navigator, clock.now());
        for (sensor, topic) in clouds.iter().enumerate() {
            arrivals(topic).for_each(|message| navigator.take_cloud(sensor, message, clock.now()));
        }
        navigator.update(clock.now());
        if !stop.load(Ordering::Relaxed) {
            arrivals(&goals).for_each(|message| navigator.take_goal(message, clock.now()));
            arrivals(&cancels).for_each(|_| navigator.cancel());
        } else if navigator.halt() {
            return Ok(());
        }
        if Instant::now() >= next_report {
            next_report = Instant::now() + REPORT_PERIOD;
            // What cannot be sent is replaced by the next report.
            if let Some(trajectory) = navigator.trajectory(clock.now()) {
                let path = outputs::path(&trajectory);
                let is_watched = [&topics.obstacles, &topics.seen].into_iter().any(|topic| dds.has_subscribers(topic));
                let driver = navigator.source.lock().driver.clone().filter(|_| is_watched);
                if let Some(snapshot) = driver.and_then(|driver| driver.take_snapshot()) {
                    let _ = displays.try_send((snapshot, path.poses[0].pose.position, path.header.clone()));
                }
                let _ = stops.publish(path.poses[path.poses.len() - 1].clone());
                let _ = (paths.publish(path), trajectories.publish(trajectory));
            }
            if let Some((topic, (parent, link))) = site_links.as_ref().zip(navigator.inputs.frames.site.as_ref()) {
                let transform = messages::Pose { position: link.shift.into(), orientation: link.turn.to_array() };
                let link = messages::TransformStamped {
                    header: Header::new(clock.now(), parent),
                    child_frame_id: options.map_frame.clone(),
                    transform,
                };
                let _ = topic.publish(TfMessage { transforms: vec![link] });
            }
            let report = navigator.diagnostics(clock.now());
            tell_changes(&report, &mut told, &mut tell);
            let _ = diagnostics.publish(report);
        }
        thread::sleep(POLL_PERIOD);
    }
}

/// Sends set-points for as long as the navigator lives.
fn publish_setpoints(source: &Weak<SetpointSource>, sink: &Sink, clock: &Clock, period: Duration) {
    let mut due = Instant::now();
    while let Some(setpoint) = source.upgrade().map(|source| source.setpoint(clock.now())) {
        setpoint.iter().for_each(sink);
        due = (due + period).max(Instant::now());
        thread::sleep(due.saturating_duration_since(Instant::now()));
    }
}

/// A thread that draws each snapshot that it is sent, with the vehicle's place.
fn start_display(
    dds: &mut Dds,
    options: &Options,
    radius: f64,
) -> Result<mpsc::SyncSender<(Snapshot, [f64; 3], Header)>> {
    let obstacles = dds.advertise::<PointCloud2>(&options.topics.obstacles, CLOUD, reliable(1))?;
    let seen = dds.advertise::<PointCloud2>(&options.topics.seen, CLOUD, reliable(1))?;
    let (sender, snapshots) = mpsc::sync_channel::<(Snapshot, _, _)>(0);
    let draw = move || {
        for (snapshot, place, header) in snapshots {
            let _ = obstacles.publish(display::obstacles(&snapshot, &header));
            let _ = seen.publish(display::seen(&snapshot, place, radius, &header));
        }
    };
    thread::Builder::new().name("display".into()).spawn(draw).map(|_| sender).map_err(failed)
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
