//! From a smooth path to a timed one, and from that to the spline that the optimizer starts with.

use super::{Knot, Polyline, Spline};
use crate::geometry::{heading, unwrap_angle};
use crate::limits::Limits;
use crate::{Map, Via};
use glam::DVec3;

/// The model ignores jerk, and uses this share of the acceleration limit to make up for it.
const EFFORT: f64 = 0.75;
/// A span turns by about this much at most, in radians.
const TURN_PER_SPAN: f64 = 0.6;
const MAX_HALVINGS: usize = 6;
const FEWEST_SPANS: f64 = 7.0;

#[derive(Clone, Copy)]
struct Station {
    place: DVec3,
    heading: f64,
    /// The change of direction here.
    turn: f64,
    speed: f64,
    time: f64,
}

/// A path with the quickest timing under a bounded acceleration, which has a closed form between stations.
pub(crate) struct TimedPath {
    stations: Vec<Station>,
    vias: Vec<usize>,
}

/// A first guess at a flight.
pub(crate) struct Draft {
    pub spline: Spline,
    /// For each via point, the span that starts at it.
    pub via_spans: Vec<usize>,
}

impl TimedPath {
    pub fn new(path: &Polyline, start_speed: f64, asked: &[Via], limits: &Limits) -> Self {
        let (mut stations, mut vias) = (Vec::<Station>::new(), Vec::new());
        let acceleration = EFFORT * limits.acceleration;
        let total: f64 = path.corners.windows(2).map(|edge| edge[0].distance(edge[1])).sum();
        let spacing = (limits.speed.powi(2) / acceleration / 8.0).clamp(total / 4000.0, total / 32.0);
        let mut before: Option<DVec3> = None;
        for (index, edge) in path.corners.windows(2).enumerate() {
            if path.vias.binary_search(&index).is_ok() {
                vias.push(stations.len());
            }
            let way = edge[1] - edge[0];
            let previous = stations.last().map(|station| station.heading);
            let heading =
                heading(way).map(|angle| unwrap_angle(angle, previous.unwrap_or(angle))).or(previous).unwrap_or(0.0);
            let (turn, length) =
                before.map_or((0.0, 1.0), |before| (before.angle_between(way), before.length().min(way.length())));
            let (top, turn_radius) = (limits.speed_along(way.normalize()), length / turn.max(1e-9));
            let yawing = if limits.couples_yaw() { 1.5 * limits.yaw_rate * turn_radius } else { top };
            let parts = (way.length() / spacing).ceil();
            stations.push(Station {
                place: edge[0],
                heading,
                turn,
                speed: top.min(yawing).min((acceleration * turn_radius).sqrt()),
                time: 0.0,
            });
            let between = |part: usize| Station {
                place: edge[0] + way * (part as f64 / parts),
                heading,
                turn: 0.0,
                speed: top,
                time: 0.0,
            };
            stations.extend((1..parts as usize).map(between));
            before = Some(way);
        }
        let end = Station {
            place: path.corners[path.corners.len() - 1],
            turn: 0.0,
            speed: 0.0,
            ..stations[stations.len() - 1]
        };
        stations.push(end);
        for (&station, most) in vias.iter().zip(asked).filter_map(|(station, via)| Some((station, via.max_speed?))) {
            stations[station].speed = stations[station].speed.min(most);
        }

        let reachable = |from: &Station, to: &Station| {
            (from.speed.powi(2) + 2.0 * acceleration * from.place.distance(to.place)).sqrt()
        };
        for index in (1..stations.len() - 1).rev() {
            stations[index].speed = stations[index].speed.min(reachable(&stations[index + 1], &stations[index]));
        }
        stations[0].speed = start_speed;
        for index in 1..stations.len() {
            let (from, to) = (stations[index - 1], &mut stations[index]);
            to.speed = to.speed.min(reachable(&from, to));
            to.time = from.time + 2.0 * from.place.distance(to.place) / (from.speed + to.speed);
        }
        Self { stations, vias }
    }

    /// The place and heading at a time.
    fn at(&self, time: f64) -> (DVec3, f64) {
        let next = self.stations.partition_point(|station| station.time <= time).clamp(1, self.stations.len() - 1);
        let (from, to) = (&self.stations[next - 1], &self.stations[next]);
        let share = ((time - from.time) / (to.time - from.time)).clamp(0.0, 1.0);
        let covered = share * (2.0 * from.speed + (to.speed - from.speed) * share) / (from.speed + to.speed);
        (from.place.lerp(to.place, covered), from.heading)
    }

    /// The headings at the start and at the end, with all the turns between them counted.
    pub fn end_headings(&self) -> [f64; 2] {
        [self.stations[0].heading, self.stations[self.stations.len() - 1].heading]
    }

    /// Spreads knots where the motion changes, `fineness` times as densely as usual. Yaw is the heading plus `facing`.
    ///
    /// A spline cuts the corners of its control points. Spans that would cut deep into an obstacle are halved, since
    /// the optimizer could not tell on which side to leave it.
    pub fn draft(&self, ends: &[Knot; 2], facing: Option<f64>, fineness: f64, map: &Map, limits: &Limits) -> Draft {
        let (mut times, via_times, slowdown) = self.knot_times(fineness, limits);
        let mut spline = self.fitted(&times, ends, facing, slowdown);
        for _ in 0..MAX_HALVINGS {
            let cuts = |span: usize| {
                let [from, middle, to] = [0.0, 0.5, 1.0].map(|share| spline.span(span).at(share).place());
                !(map.is_clear_along(from, middle, 0.6 * limits.radius)
                    && map.is_clear_along(middle, to, 0.6 * limits.radius))
            };
            let cutting: Vec<bool> = (0..times.len() - 1).map(cuts).collect();
            if !cutting.contains(&true) {
                break;
            }
            let near_a_cut =
                |span: &usize| cutting[span.saturating_sub(1)..cutting.len().min(span + 2)].contains(&true);
            let middles: Vec<f64> =
                (0..cutting.len()).filter(near_a_cut).map(|span| times[span].midpoint(times[span + 1])).collect();
            times.extend(middles);
            times.sort_by(f64::total_cmp);
            spline = self.fitted(&times, ends, facing, slowdown);
        }
        Draft { spline, via_spans: via_times.iter().map(|via| times.partition_point(|time| time < via)).collect() }
    }

    /// The times of the knots and of the via points, and how much slower the draft should be flown.
    fn knot_times(&self, fineness: f64, limits: &Limits) -> (Vec<f64>, Vec<f64>, f64) {
        let duration = self.stations[self.stations.len() - 1].time;
        let top = self.stations.iter().map(|station| station.speed).fold(0.0, f64::max);
        let ramp = (limits.acceleration / limits.jerk).min((top / limits.jerk).sqrt());
        let brisk = (top / limits.acceleration + ramp) / 3.5;
        let cruising = (1.5 * brisk).max(2.5 * limits.radius / top);
        // How many spans should lie before each station.
        let mut counts = vec![0.0];
        for pair in self.stations.windows(2) {
            let (time, elapsed) = (pair[0].time, pair[1].time - pair[0].time);
            let span = (brisk + 0.3 * (time.min(duration - time) - 3.0 * brisk).max(0.0)).min(cruising);
            let wanted =
                (elapsed / span.min(duration / FEWEST_SPANS)).max((pair[0].turn + pair[1].turn) / 2.0 / TURN_PER_SPAN);
            counts.push(counts[counts.len() - 1] + fineness * wanted);
        }

        let (mut times, mut via_times, mut first) = (vec![0.0], Vec::new(), 0);
        for &last in self.vias.iter().chain([&(self.stations.len() - 1)]) {
            let spans = (counts[last] - counts[first]).round().max(3.0);
            for count in
                (1..=spans as usize).map(|span| counts[first] + (counts[last] - counts[first]) * span as f64 / spans)
            {
                let next = counts.partition_point(|&before| before < count).clamp(1, counts.len() - 1);
                let share = (count - counts[next - 1]) / (counts[next] - counts[next - 1]);
                times.push(self.stations[next - 1].time * (1.0 - share) + self.stations[next].time * share);
            }
            via_times.push(times[times.len() - 1]);
            first = last;
        }
        via_times.pop();
        // A flight too short to reach its acceleration is paced by jerk alone.
        (times, via_times, if self.stations[0].speed == 0.0 { (4.0 * ramp / duration).max(1.0) } else { 1.0 })
    }

    fn fitted(&self, times: &[f64], ends: &[Knot; 2], facing: Option<f64>, slowdown: f64) -> Spline {
        let durations: Vec<f64> = times.windows(2).map(|pair| slowdown * (pair[1] - pair[0])).collect();
        let control = |time: f64| {
            let (place, heading) = self.at(time / slowdown);
            place.extend(facing.map_or(0.0, |facing| heading + facing))
        };
        let mut spline =
            Spline { controls: Spline::control_times(&durations).into_iter().map(control).collect(), durations };
        spline.pin_start(&ends[0]);
        spline.pin_end(&ends[1]);
        spline
    }
}
