//! From a polyline to a flight along it: smooth if the optimizer finds one, and else stop-and-go.

use super::segment::SAME_VIA;
use super::{Flight, Scene, Segment, Workspace};
use crate::geometry::{heading, unwrap_angle};
use crate::limits::Limits;
use crate::optimize::{HOPELESS, MOVING_MARGIN, Optimizer, Task};
use crate::traffic::PLAN_HORIZON;
use crate::trajectory::{Knot, Polyline, Spline, TimedPath};
use crate::verify::{Usage, Verifier, passes_vias};
use crate::{Result, Trajectory};
use std::time::Instant;

/// Each attempt's knot density and first stiffness. The later ones are slower, but cling to the safe lattice path.
const ATTEMPTS: [(f64, f64); 3] = [(1.0, 25.0), (1.6, 150.0), (2.8, 1000.0)];
const REPAIRS: usize = 3;
/// A curve that is further than this from the optimizer's own limits may pass once slowed, but is badly shaped.
const MISSHAPEN: f64 = 0.5;
/// A wished yaw may turn the nose from the path by this share of half the view's width,
const YAW_SLACK: f64 = 0.7;
/// and by no more than lets a pitched mount lose this many radians of its slopes.
const PITCH_SLACK: f64 = 0.15;

/// How long the optimizer may work.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    attempts: usize,
    /// Of each attempt, and of each repair.
    steps: [u64; 2],
}

const AMPLE: Budget = Budget { attempts: 3, steps: [300, 60] };
const BRIEF: Budget = Budget { attempts: 2, steps: [80, 20] };
/// Steps that heed sight cost more, so the verifier is asked sooner whether they have done enough.
const STEPWISE: Budget = Budget { attempts: 2, steps: [64, 50] };
/// In flight their curve is reshaped several times a second anyway.
const PROVISIONAL: [Budget; 2] = [Budget { attempts: 2, steps: [32, 12] }, Budget { attempts: 3, steps: [80, 24] }];

/// What a curve should be like, beyond its limits.
#[derive(Clone, Copy)]
pub(crate) struct Tuning {
    /// A factor on the obstacle cost.
    pub obstacle_weight: f64,
    /// Whether other curves may have to take over from this one. They can only if it keeps their margins too.
    pub keeps_reserve: bool,
    /// For a segment that starts moving.
    pub moving: Budget,
    /// In place of the others where the way is to be seen: for a segment that starts moving, and for one at a hover.
    pub by_sight: Option<[Budget; 2]>,
}

impl Tuning {
    /// For a flight that is flown as it is planned.
    pub const THOROUGH: Self =
        Self { obstacle_weight: 1.0, keeps_reserve: false, moving: AMPLE, by_sight: Some([STEPWISE; 2]) };
    /// For one that may be replanned under way. A moving vehicle then brakes rather than wait for long.
    pub const REPLANNABLE: Self = Self { keeps_reserve: true, moving: BRIEF, ..Self::THOROUGH };
    /// Scans show only the near side of things, so curves among them keep to the safe distance more firmly.
    pub const AMONG_SCANS: Self = Self { obstacle_weight: 5.0, by_sight: Some(PROVISIONAL), ..Self::REPLANNABLE };
}

/// A verified smooth flight along a path, if the optimizer finds one.
pub(crate) fn optimize(
    scene: &Scene,
    workspace: &mut Workspace,
    segment: &Segment,
    path: &Polyline,
    tuning: &Tuning,
) -> Result<Option<Flight>> {
    if let Some(trajectory) = straight_flight(scene, segment, path, tuning)? {
        return Ok(Some(Flight::new(trajectory, Vec::new())));
    } else if path.corners.len() < 2 {
        return Ok(None);
    }
    let _span = tracing::info_span!("optimize").entered();
    let (limits, timings) = (&scene.limits, &mut workspace.log.timings);
    let (started, verifying) = (Instant::now(), timings.verify);
    let speed = segment.from.velocity.truncate().length();
    let vias = segment.vias_at(path.vias.iter().map(|&corner| path.corners[corner]));
    let timed = TimedPath::new(&path.with_transitions(scene.map, limits.radius), speed, &vias, limits);
    let (ends, facing) = ends(scene, segment, path, &timed);
    let budget = match tuning.by_sight.filter(|_| scene.foresight.is_some()) {
        Some(budgets) => budgets[usize::from(segment.from.hovers())],
        None if segment.from.hovers() => AMPLE,
        None => tuning.moving,
    };
    let mut flight = None;
    'attempts: for (fineness, stiffness) in ATTEMPTS.into_iter().take(budget.attempts) {
        let draft = timed.draft(&ends, facing, fineness, scene.map, limits);
        let via_spans = draft.via_spans.clone();
        let task = Task {
            map: scene.map,
            limits,
            safe_distance: scene.safe_distance,
            vias: &vias,
            facing,
            free_yaw: segment.yaws.map(|yaw| yaw.is_none()),
            stiffness,
            obstacle_weight: tuning.obstacle_weight,
            keeps_reserve: tuning.keeps_reserve,
            foresight: scene.foresight,
            traffic: scene.traffic,
        };
        let mut optimizer = Optimizer::new(&task, &mut workspace.field, draft);
        for repair in 0..=REPAIRS {
            let excess = optimizer.run(budget.steps[repair.min(1)], scene.control)?;
            let (trajectory, slowdown) = finished(&optimizer.spline(), limits);
            let began = Instant::now();
            let mut faults = scene.verifier().faults(&trajectory)?;
            faults.extend(scene.verifier().unforeseen(&trajectory)?);
            timings.verify += began.elapsed();
            tracing::debug!(
                fineness,
                repair,
                excess,
                knots = trajectory.knots().len(),
                faults = faults.len(),
                "a curve"
            );
            let via_times: Vec<f64> = via_spans.iter().map(|&span| trajectory.knots()[span].time).collect();
            if faults.is_empty() && passes_vias(&trajectory, &vias, &via_times, SAME_VIA) && excess < MISSHAPEN {
                flight = Some(Flight::new(trajectory, via_times));
                break 'attempts;
            } else if excess > HOPELESS {
                break;
            }
            optimizer.attend_to(&faults, slowdown);
        }
    }
    timings.optimize += started.elapsed().saturating_sub(timings.verify - verifying);
    Ok(flight)
}

/// One line in the open, flown at the limits, cannot be bettered.
fn straight_flight(scene: &Scene, segment: &Segment, path: &Polyline, tuning: &Tuning) -> Result<Option<Trajectory>> {
    let limits = &scene.limits;
    let (from, to) = match path.corners[..] {
        [only] => {
            let hover = Knot::at_rest(only, segment.yaws[0].or(segment.yaws[1]).unwrap_or(0.0));
            return Ok(segment.from.is_at_rest().then(|| Trajectory::starting_at(hover)));
        }
        [from, to] if segment.from.is_at_rest() => (from, to),
        _ => return Ok(None),
    };
    let turns = limits.couples_yaw() && segment.yaws != [None; 2];
    if turns || !scene.map.is_clear_along(from, to, scene.safe_distance) {
        return Ok(None);
    }
    let yaw = heading(to - from).filter(|_| limits.couples_yaw()).map_or(0.0, |angle| angle + scene.slopes.facing);
    let reserve = if tuning.keeps_reserve { 1.0 + MOVING_MARGIN } else { 1.0 };
    let mut flight = Trajectory::starting_at(Knot::at_rest(from, yaw));
    let is_best = flight.fly_straight(to, &limits.slowed(reserve), false)
        && scene.verifier().passes(&flight)?
        && scene.traffic.first_threat(&flight, limits.radius, PLAN_HORIZON).is_none()
        && Verifier { foresight: scene.foresight, ..scene.verifier() }.unforeseen(&flight)?.is_empty();
    Ok(is_best.then_some(flight))
}

/// The states at the two ends, and the draft's yaw less its heading where yaw is a variable.
///
/// A wished yaw is kept if the sensor then still covers the path. Otherwise the flight takes the nearest yaw at
/// which it does, and the rest is turned on the spot.
fn ends(scene: &Scene, segment: &Segment, path: &Polyline, timed: &TimedPath) -> ([Knot; 2], Option<f64>) {
    let mut ends = [segment.from, Knot::at_rest(path.corners[path.corners.len() - 1], 0.0)];
    let Some(view) = scene.limits.view.filter(|views| views.needs_yaw()).map(|views| *views.main()) else {
        return (ends.map(Knot::without_yaw), None);
    };
    let headings = timed.end_headings();
    let facing = unwrap_angle(scene.slopes.facing, segment.yaws[0].map_or(0.0, |yaw| yaw - headings[0]));
    let half_width = view.half_width.unwrap_or(std::f64::consts::PI);
    let slack = (YAW_SLACK * half_width).min(PITCH_SLACK / view.mount[2].truncate().length().max(0.1));
    for (index, end) in ends.iter_mut().enumerate().filter(|(_, end)| end.is_at_rest()) {
        let best = headings[index] + facing;
        end.position.w =
            segment.yaws[index].map_or(best, |wish| unwrap_angle(wish, best).clamp(best - slack, best + slack));
    }
    (ends, Some(facing))
}

/// The last resort, which the search's own guarantees make valid.
pub(super) fn stop_and_go(scene: &Scene, path: &Polyline) -> Flight {
    let limits = &scene.limits;
    let mut trajectory = Trajectory::stop_and_go(&path.corners[..1], 0.0, limits);
    let (mut via_times, mut first) = (Vec::new(), 0);
    for &last in path.vias.iter().chain([&(path.corners.len() - 1)]) {
        let part = Trajectory::stop_and_go(&path.corners[first..=last], scene.slopes.facing, limits);
        trajectory.continue_with(&part, first == 0, limits);
        via_times.push(trajectory.duration());
        first = last;
    }
    via_times.pop();
    Flight { optimized: false, ..Flight::new(trajectory, via_times) }
}

/// The spline as a trajectory, and the slowdown that it needs to meet its limits on motion. One from rest to rest
/// is given that slowdown.
fn finished(spline: &Spline, limits: &Limits) -> (Trajectory, f64) {
    let trajectory = spline.to_trajectory();
    let slowdown = Usage::slowdown_of(&trajectory, limits);
    let is_free = trajectory.start().is_at_rest() && trajectory.end().is_at_rest();
    (if is_free { trajectory.slowed(slowdown * (1.0 + 1e-6)) } else { trajectory }, slowdown)
}
