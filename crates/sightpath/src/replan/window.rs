//! The paper's reoptimization, on a window of the remaining flight.

use super::course::{Course, Handover};
use super::{catch_up, conflict};
use crate::limits::Limits;
use crate::map::DistanceField;
use crate::optimize::{HOPELESS, Optimizer, Task};
use crate::planner::{Scene, Tuning};
use crate::traffic::PLAN_HORIZON;
use crate::trajectory::{Draft, Knot, Spline};
use crate::verify::{FaultKind, Usage};
use crate::{Aabb, Result, Trajectory};

/// Steps for the first try, and for each repair. They bound the time that a reoptimization takes.
const STEPS: [u64; 3] = [24, 10, 10];
/// However long the remaining flight is, a window has no more spans than this.
const MAX_SPANS: usize = 22;
/// Each span is this much longer than the one before, up to `COARSEST` times the first.
const GROWTH: f64 = 1.08;
const COARSEST: f64 = 2.2;
/// The first spans last a quarter of the time to reach full speed, within these seconds,
const FINEST: [f64; 2] = [0.2, 0.8];
/// and cover at least this many radii.
const SHORTEST_SPAN: f64 = 0.6;
/// What has been seen leaves little room, so a plan that needs sight starts with spans of these seconds, which grow faster.
const NIMBLE_SPAN: f64 = 0.25;
const QUICK_GROWTH: f64 = 1.2;
const FEWEST_SPANS: usize = 6;
/// A window begins this many of its first spans before a conflict, which leaves room to swerve.
const RUN_UP: f64 = 12.0;
/// The curve is nearly right already, so the limits start hard.
const STIFFNESS: f64 = 80.0;
/// A plan is reshaped where its best witness is further than this from the optimizer's aim, which has margins.
const SHORTFALL: f64 = 0.05;

fn finest_span(limits: &Limits) -> f64 {
    ((limits.speed / limits.acceleration + limits.acceleration / limits.jerk) / 4.0)
        .clamp(FINEST[0], FINEST[1])
        .max(SHORTEST_SPAN * limits.radius / limits.speed)
}

/// When a window around the time `focus` begins. It holds no via point and no stop, so it begins after the last of them.
pub(super) fn earliest_start(
    limits: &Limits,
    curve: &Trajectory,
    start_time: f64,
    via_times: &[f64],
    focus: f64,
) -> f64 {
    let stops = curve.knots().iter().filter(|knot| knot.hovers()).map(|knot| start_time + knot.time);
    let fixed = stops.chain(via_times.iter().copied()).filter(|&time| time < focus);
    fixed.fold(focus - RUN_UP * finest_span(limits), f64::max)
}

/// The flight `onward`, which begins at `start_time`, reshaped around the time `focus` and then around each later fault
/// in `regions`. Also gives the new via times.
pub(super) fn mend(
    scene: &Scene,
    field: &mut DistanceField,
    regions: &[Aabb],
    mut onward: Trajectory,
    start_time: f64,
    mut focus: f64,
    via_times: &[f64],
) -> Result<Option<(Trajectory, Vec<f64>)>> {
    let (mut start, mut via_times) = (*onward.start(), via_times.to_vec());
    loop {
        if start_time + start.time >= focus || start.blind {
            return Ok(None);
        }
        let limit = via_times.iter().copied().find(|&time| time >= focus).unwrap_or(f64::INFINITY) - start_time;
        let earlier = scene.poses_leading_up(&onward.before(&start));
        let reshaped = reoptimize(&scene.after(&earlier).later_by(start.time), field, &onward, &start, limit)?;
        let Some((stretch, until)) = reshaped.filter(|&(_, until)| start_time + until > focus) else { return Ok(None) };
        let (rest, rejoined) = (onward.rest_from(until), start.time + stretch.duration());
        via_times.iter_mut().filter(|time| **time >= focus).for_each(|time| *time += rejoined - until);
        onward = onward.before(&start);
        onward.append(&stretch);
        onward.append(&rest);

        let Some(next) = conflict::find(scene, regions, &onward, start_time, start_time + rejoined).fault else {
            return Ok(Some((onward, via_times)));
        };
        focus = next;
        let earliest = earliest_start(&scene.limits, &onward, start_time, &via_times, focus) - start_time;
        start = if earliest > 0.0 { onward.handover(earliest) } else { *onward.start() };
    }
}

/// A flight from a state on a stop back onto the `plan` that the stop left at the time `branch`, and its via times.
pub(super) fn resume(
    scene: &Scene,
    field: &mut DistanceField,
    regions: &[Aabb],
    plan: &Course,
    branch: f64,
    from: &Handover,
    via_times: &[f64],
) -> Result<Option<(Trajectory, Vec<f64>)>> {
    let left_at = plan.knot_at(branch);
    let has_only_waited =
        from.state.is_at_rest() && left_at.is_at_rest() && left_at.position.abs_diff_eq(from.state.position, 1e-9);
    let (sketch, caught_up, on_plan) = match has_only_waited {
        true => (plan.trajectory().after(&left_at), 0.0, left_at.time),
        false => catch_up::sketch(plan.trajectory(), &left_at, &from.state, &scene.limits),
    };
    let (focus, delay) = (from.time + caught_up + 1e-6, from.time + caught_up - plan.start_time() - on_plan);
    let via_times = Vec::from_iter(via_times.iter().map(|time| time + delay));
    if via_times.first().is_some_and(|&time| time < focus) {
        return Ok(None);
    }
    let waited = has_only_waited.then(|| (sketch.clone(), via_times.clone()));
    Ok(mend(scene, field, regions, sketch, from.time, focus, &via_times)?.or(waited))
}

/// When, soon after `from`, the plan is first expected not to be seen in time.
pub(super) fn first_short_of_sight(
    scene: &Scene,
    field: &mut DistanceField,
    plan: &Course,
    from: &Handover,
    via_times: &[f64],
) -> Option<f64> {
    let horizon = from.state.time + RUN_UP * finest_span(&scene.limits);
    let limit = via_times.iter().map(|time| time - plan.start_time()).find(|&time| time > from.state.time);
    let (spline, _) = window(scene, plan.trajectory(), &from.state, limit.map_or(horizon, |time| time.min(horizon)))?;
    let ends = Vec::from_iter(
        spline.durations.iter().scan(from.time, |time, span| Some(*time + span).inspect(|end| *time = *end)),
    );
    let shortfalls = Optimizer::new(&task(scene), field, Draft { spline, via_spans: Vec::new() }).shortfalls();
    shortfalls.into_iter().position(|shortfall| shortfall > SHORTFALL).map(|span| ends[span] - 1e-3)
}

fn task<'a>(scene: &'a Scene) -> Task<'a> {
    Task {
        map: scene.map,
        limits: &scene.limits,
        safe_distance: scene.safe_distance,
        vias: &[],
        facing: scene.limits.couples_yaw().then_some(scene.slopes.facing),
        free_yaw: [false; 2],
        stiffness: STIFFNESS,
        obstacle_weight: Tuning::AMONG_SCANS.obstacle_weight,
        keeps_reserve: true,
        foresight: scene.foresight,
        traffic: scene.traffic,
    }
}

/// Reshapes `flight` from the state `from` until time `limit` at the latest, where `from.time` counts as the
/// flight's own. Returns the verified new stretch, and the time at which it rejoins the flight.
fn reoptimize(
    scene: &Scene,
    field: &mut DistanceField,
    flight: &Trajectory,
    from: &Knot,
    limit: f64,
) -> Result<Option<(Trajectory, f64)>> {
    let limits = &scene.limits;
    let Some((spline, until)) = window(scene, flight, from, limit) else { return Ok(None) };
    let mut optimizer = Optimizer::new(&task(scene), field, Draft { spline, via_spans: Vec::new() });
    let excuse = scene.time_to_return(from);
    for steps in STEPS {
        if optimizer.run(steps, scene.control)? > HOPELESS {
            break;
        }
        let stretch = optimizer.spline().to_trajectory();
        let mut faults = scene.verifier().faults(&stretch)?;
        faults.retain(|fault| {
            fault.kind != FaultKind::Visibility
                || excuse.is_none_or(|excuse| stretch.knots()[fault.piece + 1].time > excuse.until)
        });
        let is_met = scene
            .traffic
            .first_threat(&stretch, limits.radius, PLAN_HORIZON.min(scene.traffic.delay + stretch.duration()))
            .is_some();
        if faults.is_empty() && !is_met {
            return Ok(Some((stretch, until)));
        }
        optimizer.attend_to(&faults, Usage::slowdown_of(&stretch, limits));
    }
    Ok(None)
}

/// A spline that follows the flight, with knots that grow coarser ahead, and the time at which it ends. That is on one
/// of the flight's own knots, at the first stop or before.
fn window(scene: &Scene, flight: &Trajectory, from: &Knot, limit: f64) -> Option<(Spline, f64)> {
    let usual = finest_span(&scene.limits);
    let finest = if scene.foresight.is_some() { usual.min(NIMBLE_SPAN) } else { usual };
    let (mut times, mut span) = (vec![from.time], finest);
    while times.len() <= MAX_SPANS {
        times.push(times[times.len() - 1] + span);
        span = (span * if span < usual { QUICK_GROWTH } else { GROWTH }).min(COARSEST * usual);
    }
    let ahead = flight.knots().iter().filter(|knot| knot.time > from.time && knot.time <= limit + 1e-6);
    let mut end = None;
    for knot in ahead.take_while(|knot| knot.time <= times[MAX_SPANS]) {
        if end.insert(*knot).hovers() {
            break;
        }
    }
    let end = end.filter(|end| end.time - from.time > 2.0 * finest && end.place() != from.place())?;
    times.truncate(times.partition_point(|&time| time < end.time).max(FEWEST_SPANS) + 1);
    let squeeze = (end.time - from.time) / (times[times.len() - 1] - from.time);
    let durations: Vec<f64> = times.windows(2).map(|pair| (pair[1] - pair[0]) * squeeze).collect();

    // On a curve that is itself such a spline, these are exactly its control points.
    let (mut controls, mut time) = (vec![from.position; 2], from.time);
    for pair in durations.windows(2) {
        time += pair[0];
        let knot = flight.knot_at(time);
        controls.push(
            knot.position + knot.velocity * ((pair[1] - pair[0]) / 3.0) - knot.acceleration * (pair[0] * pair[1] / 6.0),
        );
    }
    controls.extend([end.position; 2]);
    let mut spline = Spline { controls, durations };
    spline.pin_start(from);
    spline.pin_end(&end);
    Some((spline, end.time))
}
