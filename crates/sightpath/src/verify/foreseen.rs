//! Proves, on a known map, that each place of the body's way is seen from an earlier pose with room to stop.

use super::{Fault, FaultKind};
use crate::map::Sight;
use crate::sensor::Body;
use crate::sight::{Foresight, Gaze, Pose};
use crate::{Control, Map, Result, Stage, Trajectory};
use glam::DVec3;

/// The way is covered by bodies, each grown to hold a stride of it. Strides start at this many radii,
const LONGEST_STRIDE: f64 = 0.45;
/// and a stride of under this many that has no witness is a fault.
const SHORTEST_STRIDE: f64 = 0.01;
/// A shadow of this share of the radius is allowed, or a body that just touches a wall could never be proved.
const GRAZING: f64 = 1e-3;

/// The first fault of each piece that has one. Vertical legs are blind, and exempt.
pub(crate) fn unforeseen(
    foresight: &Foresight,
    map: &Map,
    flight: &Trajectory,
    control: &Control,
) -> Result<Vec<Fault>> {
    let poses = [foresight.earlier, &foresight.poses(flight)].concat();
    let mut lookout = Lookout { foresight, map, poses, lines: Sight::new(map), last_witness: 0 };
    let (radius, mut faults, mut along, mut earlier) = (foresight.body.radius, Vec::new(), 0.0, 0);
    for (index, piece) in flight.pieces().enumerate() {
        control.checkpoint(Stage::Verify, index as u64)?;
        let (speed, longest) = (piece.speed_bound(), LONGEST_STRIDE * radius / piece.speed_bound());
        let (mut done, mut stride) = (if piece.from.blind || speed == 0.0 { piece.duration } else { 0.0 }, longest);
        while done < piece.duration {
            stride = stride.min(piece.duration - done);
            let [from, to] = [done, done + stride].map(|elapsed| piece.at(elapsed).place());
            earlier += lookout.poses[earlier..].partition_point(|pose| pose.time <= piece.from.time + done);
            // Poses measure their way by chords, so this is measured from the last of them.
            let last = &lookout.poses[earlier - 1];
            along = (last.along + last.viewpoint.place.distance(from)).max(along);
            let sag = piece.top_acceleration() * stride * stride / 8.0;
            if lookout.sees([from, to], foresight.body.grown(sag), along, earlier) {
                (done, stride) = (done + stride, (2.0 * stride).min(longest));
            } else if stride * speed > SHORTEST_STRIDE * radius {
                stride /= 4.0;
            } else {
                faults.push(Fault { kind: FaultKind::Sight, piece: index, time: piece.from.time + done });
                break;
            }
        }
    }
    Ok(faults)
}

struct Lookout<'a> {
    foresight: &'a Foresight<'a>,
    map: &'a Map,
    poses: Vec<Pose>,
    lines: Sight<'a>,
    last_witness: usize,
}

impl Lookout<'_> {
    /// Whether one of the first `count` poses sees all that the body newly sweeps along a chord.
    fn sees(&mut self, chord: [DVec3; 2], body: Body, along: f64, count: usize) -> bool {
        let Foresight { gazes, room, .. } = self.foresight;
        if chord.iter().all(|&end| room.holds(end, &body)) {
            return true;
        }
        // The swept body lies within the two at its ends, if each is widened to meet the other.
        let (length, way) = (chord[0].distance(chord[1]), chord[1] - chord[0]);
        let radius = body.radius.hypot(length / 2.0);
        let body = Body { radius, half_height: radius.min(body.half_height + way.z.abs()) };
        let (poses, last) = (&self.poses[..count], self.last_witness);
        let mut sees = |index: &usize| {
            let Pose { viewpoint, stops_by, .. } = &poses[*index];
            let Gaze { field, ranges, .. } = &gazes[viewpoint.eye];
            let is_in_view = |&end: &DVec3| {
                (ranges[0] + radius..=ranges[1] - radius).contains(&end.distance(viewpoint.place))
                    && field.overhang(viewpoint, end, &body) <= 0.0
            };
            *stops_by <= along
                && chord.iter().all(is_in_view)
                && self.lines.is_open(chord[1], viewpoint.place)
                && chord.iter().all(|&end| self.map.hides_none_of(end, radius * (1.0 - GRAZING), viewpoint.place))
        };
        let found = (last..count.min(last + 8)).rev().chain((0..count).rev()).find(&mut sees);
        found.inspect(|&witness| self.last_witness = witness).is_some()
    }
}
