//! The paper's reoptimization, on a window of the remaining flight.

use crate::optimize::{Optimizer, Task};
use crate::planner::Job;
use crate::trajectory::{Draft, Knot, Spline};
use crate::verify::Usage;
use crate::{Result, Trajectory};

/// Steps for the first try, and for each repair. They bound the time that a reoptimization takes.
const STEPS: [u64; 3] = [24, 10, 10];
/// However long the remaining flight is, a window has no more spans than this.
const MAX_SPANS: usize = 22;
/// Each span is this much longer than the one before, up to `COARSEST` times the first.
const GROWTH: f64 = 1.08;
const COARSEST: f64 = 2.2;

impl Job<'_> {
    /// The duration of a window's first spans.
    pub(super) fn finest_span(&self) -> f64 {
        let limits = &self.limits;
        ((limits.speed / limits.acceleration + limits.acceleration / limits.jerk) / 4.0)
            .clamp(0.2, 0.8)
            .max(0.6 * limits.radius / limits.speed)
    }

    /// Reshapes `flight` from the state `from` until time `limit` at the latest, where `from.time` counts as the
    /// flight's own. Returns the verified new stretch, and the time at which it rejoins the flight.
    pub(super) fn reoptimize(
        &mut self,
        flight: &Trajectory,
        from: &Knot,
        limit: f64,
    ) -> Result<Option<(Trajectory, f64)>> {
        let Some(spline) = self.window(flight, from, limit) else { return Ok(None) };
        let until = from.time + spline.durations.iter().sum::<f64>();
        let (limits, verifier) = (self.limits, self.verifier());
        let task = Task {
            map: self.map,
            limits: &limits,
            safe_distance: self.safe_distance,
            vias: &[],
            facing: limits.couples_yaw().then_some(self.slopes.facing),
            free_yaw: [false; 2],
            stiffness: 80.0,
            wariness: self.wariness,
            keeps_reserve: true,
        };
        let mut optimizer = Optimizer::new(&task, self.field, Draft { spline, via_spans: Vec::new() });
        for steps in STEPS {
            let excess = optimizer.run(steps, self.control)?;
            if excess > 0.3 {
                break;
            }
            let stretch = optimizer.spline().to_trajectory();
            let faults = verifier.faults(&stretch)?;
            if faults.is_empty() {
                return Ok(Some((stretch, until)));
            }
            optimizer.attend_to(&faults, Usage::slowdown_of(&stretch, &limits));
        }
        Ok(None)
    }

    /// A spline that follows the flight, with knots that grow coarser ahead. It ends on one of the flight's own knots,
    /// at the first stop or before.
    fn window(&self, flight: &Trajectory, from: &Knot, limit: f64) -> Option<Spline> {
        let (mut times, mut span) = (vec![from.time], self.finest_span());
        while times.len() <= MAX_SPANS {
            times.push(times[times.len() - 1] + span);
            span = (span * GROWTH).min(COARSEST * self.finest_span());
        }
        let ahead = flight.knots().iter().filter(|knot| knot.time > from.time && knot.time <= limit + 1e-6);
        let mut end = None;
        for knot in ahead.take_while(|knot| knot.time <= times[MAX_SPANS]) {
            if end.insert(*knot).hovers() {
                break;
            }
        }
        let end = end.filter(|end| end.time - from.time > 2.0 * self.finest_span() && end.place() != from.place())?;
        times.truncate(times.partition_point(|&time| time < end.time).max(6) + 1);
        let squeeze = (end.time - from.time) / (times[times.len() - 1] - from.time);
        let durations: Vec<f64> = times.windows(2).map(|pair| (pair[1] - pair[0]) * squeeze).collect();

        // On a curve that is itself such a spline, these are exactly its control points.
        let (mut controls, mut time) = (vec![from.position; 2], from.time);
        for pair in durations.windows(2) {
            time += pair[0];
            let knot = flight.knot_at(time);
            controls.push(
                knot.position + knot.velocity * ((pair[1] - pair[0]) / 3.0)
                    - knot.acceleration * (pair[0] * pair[1] / 6.0),
            );
        }
        controls.extend([end.position; 2]);
        let mut spline = Spline { controls, durations };
        spline.pin_start(from);
        spline.pin_end(&end);
        Some(spline)
    }
}
