//! What a log's verdict does not cover, or may have wrong.

use super::super::Case;
use super::ground::spans;
use super::rows::{Join, Log};
use glam::{DVec2, DVec3};

/// More gaps with something in them are not named one by one.
const MAX_GAP_WARNINGS: usize = 5;
/// In metres: the longest gap that is looked across, and how far down the ground is looked for.
const FARTHEST: f64 = 1e3;
/// In metres. A vehicle that takes off farther than this from the map's ground is more likely misplaced.
const OFF_GROUND: f64 = 1.0;
/// In m/s and metres. A vehicle on the ground is not carried so fast and so far.
const CARRIED: [f64; 2] = [3.0, 10.0];

impl Case<'_> {
    pub(super) fn log_caveats(&self, log: &Log, landed: &[bool], stays_down: bool) -> Vec<String> {
        let (states, mut caveats) = (self.recording.states(), Vec::new());
        let in_the_air = |join: Join| {
            (0..log.joins.len()).filter(move |&row| log.joins[row] == join && !(landed[row] && landed[row + 1]))
        };
        caveats.extend(in_the_air(Join::Gap).filter_map(|row| self.blocked_gap(row)).take(MAX_GAP_WARNINGS));
        let jump = |row: usize| DVec3::from(states[row].position).distance(states[row + 1].position.into());
        if let Some(row) = in_the_air(Join::Reset).max_by(|&a, &b| jump(a).total_cmp(&jump(b))) {
            caveats.push(format!(
                "the estimate jumps in flight, most at {:.1} s, by {:.2} m; on one side it is off the map by that much",
                states[row].time,
                jump(row)
            ));
        }
        caveats.extend(self.misplaced_take_off(landed).into_iter().chain(self.moves_while_landed(landed)));
        if stays_down {
            caveats.push("the log has no stretch in the air, so nothing was judged".to_owned());
        } else if self.physical.tilts && self.recording.up_axis_at(0.0).is_none() {
            caveats.push("the log has no roll or pitch, so the sensor's tilt is worked out from the motion".to_owned());
        }
        if !stays_down && !self.recording.given().yaw && self.physical.needs_yaw() {
            caveats.push("the log has no yaw, so the sensor is taken to face the way of flight".to_owned());
        }
        caveats
    }

    fn blocked_gap(&self, row: usize) -> Option<String> {
        let [before, after] = [row, row + 1].map(|row| &self.recording.states()[row]);
        let [from, to] = [before.position, after.position].map(DVec3::from);
        let (line, who) = (|share: f64| from.lerp(to, share), self.map.traveller(true));
        let fault = match from.distance(to) < FARTHEST {
            true if self.map.first_hit(before.position, after.position).is_some() => "meets a solid",
            true if self.map.airspace().first_breach(line, 1.0, DVec2::ZERO, who, 0.0).is_some() => {
                "breaks a fence or the limit on height"
            }
            _ => return None,
        };
        let (from, to) = (before.time, after.time);
        Some(format!("the log has a gap from {from:.1} s to {to:.1} s, and the straight way across it {fault}"))
    }

    /// An altitude by GPS is often metres off, and the whole flight with it.
    fn misplaced_take_off(&self, landed: &[bool]) -> Option<String> {
        let row = landed.windows(2).position(|pair| pair == [true, false])?;
        let spot @ [x, y, z] = self.recording.states()[row].position;
        let height = match self.map.ground() {
            Some(ground) => ground.height_at([x, y]).map(|[low, high]| z - z.clamp(low, high.max(low))),
            None if self.map.height_limits() != [None; 2] => Some(z),
            None => self.map.first_hit(spot, [x, y, z - FARTHEST]),
        };
        let height = height.filter(|height| height.abs() > OFF_GROUND)?;
        // The ground may be under a roof, or a table, that it stands on.
        self.map.first_hit(spot, [x, y, z - OFF_GROUND]).is_none_or(|_| height < 0.0).then(|| {
            format!(
                "the log takes off {:.1} m {} the map's ground, so the whole flight may be judged that far off; correct \
                 --origin, or on a map with a place on Earth add {height:.1} to --altitude-offset",
                height.abs(),
                if height > 0.0 { "above" } else { "below" }
            )
        })
    }

    /// Motors that are stopped in the air count as a landing too.
    fn moves_while_landed(&self, landed: &[bool]) -> Option<String> {
        spans(0..landed.len(), |row| landed[row]).into_iter().find_map(|rows| {
            let states = &self.recording.states()[rows];
            let (first, last) = (states.first()?, states.last()?);
            let speed = states.iter().map(|state| DVec3::from(state.velocity).length()).fold(0.0, f64::max);
            let away = states.iter().map(|state| DVec3::from(state.position).distance(first.position.into()));
            let way = away.fold(0.0, f64::max);
            (speed > CARRIED[0] && way > CARRIED[1]).then(|| {
                format!(
                    "from {:.1} s to {:.1} s the log says that it has landed or is disarmed, yet it moves {way:.0} m at up \
                     to {speed:.0} m/s; that was not judged",
                    first.time, last.time
                )
            })
        })
    }
}
