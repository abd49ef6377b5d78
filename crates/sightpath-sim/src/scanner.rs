//! The ray-cast lidar or depth camera.

use crate::airframe::Airframe;
use crate::beams::Beams;
use crate::noise::Noise;
use crate::world::{World, distance_to};
use crate::{Discovery, Simulation};
use glam::{DMat3, DQuat, DVec3, I64Vec3};
use rustc_hash::FxHashSet;
use sightpath::{Aabb, GRAVITY, Scan, Sensor, Visibility};

/// Beams are followed no farther than this, in metres.
const MAX_RANGE: f64 = 2000.0;
const MAX_DISCOVERIES: usize = 50_000;

#[derive(Clone, Copy)]
struct Echo {
    distance: f64,
    is_hidden: bool,
}

pub(crate) struct Scanner {
    /// The sensor as it is really mounted.
    sensor: Sensor,
    beams: Beams,
    echoes: Vec<Echo>,
    /// One discovery is kept for each cube of this size.
    spacing: f64,
    discovered: FxHashSet<I64Vec3>,
    pub discoveries: Vec<Discovery>,
}

impl Scanner {
    pub fn new(sensor: &Sensor, simulation: &Simulation, spacing: f64) -> Self {
        let mut sensor = sensor.clone();
        sensor.visibility = if simulation.gimbal { Visibility::Level } else { Visibility::Body };
        Self {
            beams: Beams::new(&sensor, simulation),
            echoes: Vec::new(),
            discovered: FxHashSet::default(),
            discoveries: Vec::new(),
            sensor,
            spacing,
        }
    }

    /// Casts the beams from the true pose, and places what they meet by the estimated one.
    pub fn scan(&mut self, world: &World, time: f64, truth: &Airframe, noise: &Noise) -> Scan {
        let frame = self.frame(truth);
        self.cast(world, time, truth.position, frame);
        let (origin, frame) = (noise.estimate(truth).position, DMat3::from_quat(noise.attitude_error()) * frame);
        let placed = self.beams.directions.iter().zip(&self.echoes);
        let points = placed.map(|(&beam, echo)| (origin + frame * (beam * echo.distance)).to_array());
        let scan = Scan::new(origin.into(), points.collect()).with_attitude(DQuat::from_mat3(&frame).to_array());
        self.note_discoveries(time, &scan);
        scan
    }

    fn frame(&self, truth: &Airframe) -> DMat3 {
        DMat3::from_cols_array_2d(&self.sensor.axes((GRAVITY * (truth.up - DVec3::Z)).into(), truth.yaw))
    }

    fn cast(&mut self, world: &World, time: f64, origin: DVec3, frame: DMat3) {
        self.echoes.clear();
        self.echoes.resize(self.beams.directions.len(), Echo { distance: 1.1 * self.sensor.range, is_hidden: false });
        if world.map.extent().is_none() {
            world.map.boxes().iter().for_each(|solid| self.cast_at(solid, false, origin, frame));
        } else {
            let range = self.sensor.range.min(MAX_RANGE);
            for (&beam, echo) in self.beams.directions.iter().zip(&mut self.echoes) {
                let end = origin + frame * beam * range;
                echo.distance = world.map.first_hit(origin.into(), end.into()).unwrap_or(echo.distance);
            }
        }
        world.hidden.iter().for_each(|obstacle| self.cast_at(&obstacle.at(time), true, origin, frame));
    }

    fn cast_at(&mut self, solid: &Aabb, is_hidden: bool, origin: DVec3, frame: DMat3) {
        let range = self.sensor.range.min(MAX_RANGE);
        if distance_to(solid, origin) > range {
            return;
        }
        let sides = [solid.min, solid.max].map(|corner| DVec3::from(corner) - origin);
        let corner = |i: usize| frame.transpose() * DVec3::new(sides[i & 1].x, sides[i >> 1 & 1].y, sides[i >> 2].z);
        let (spans, width) = (self.beams.columns_towards(std::array::from_fn(corner)), self.beams.azimuths.len());
        for (beams, echoes) in self.beams.directions.chunks(width).zip(self.echoes.chunks_mut(width)) {
            for span in &spans {
                for (&beam, echo) in beams[span.clone()].iter().zip(&mut echoes[span.clone()]) {
                    let inverse = (frame * beam).recip();
                    let (a, b) = (sides[0] * inverse, sides[1] * inverse);
                    let distance = a.min(b).max_element().max(0.0);
                    if distance <= a.max(b).min_element() && distance <= range && distance < echo.distance {
                        *echo = Echo { distance, is_hidden };
                    }
                }
            }
        }
    }

    fn note_discoveries(&mut self, time: f64, scan: &Scan) {
        let mut last = DVec3::INFINITY;
        for (&position, _) in scan.points.iter().zip(&self.echoes).filter(|(_, echo)| echo.is_hidden) {
            let point = DVec3::from(position);
            if point.distance_squared(last) > self.spacing * self.spacing && self.discoveries.len() < MAX_DISCOVERIES {
                last = point;
                if self.discovered.insert((point / self.spacing).floor().as_i64vec3()) {
                    self.discoveries.push(Discovery { time, position });
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Obstacle;
    use sightpath::{Control, MapBuilder, Route, State};

    #[test]
    fn culled_beams_end_where_the_maps_own_ray_cast_does() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut draw = |size: f64| DVec3::from([(); 3].map(|()| (random.f64() - 0.5) * size));
        let map_of = |boxes: &[Aabb]| {
            let mut builder = MapBuilder::for_radius(1.0);
            boxes.iter().for_each(|&solid| builder.add_box(solid).unwrap());
            builder.build(&Control::default()).unwrap()
        };
        let simulation = Simulation { rows: Some(8), columns: Some(90), ..Simulation::default() };
        let mut hits = 0;
        for preset in ["vlp16", "os0", "d455"].repeat(20) {
            let corners = [(); 12].map(|()| (draw(24.0), draw(14.0).abs()));
            let boxes = corners.map(|(low, size)| Aabb::new(low.into(), (low + size).into()));
            let hidden: Vec<_> = boxes[6..].iter().copied().map(Obstacle::still).collect();
            let world = World::new(map_of(&boxes[..6]), &hidden, &Route::new([0.0; 3], [1.0; 3]), 1.0);
            let (sensor, all) = (Sensor::preset(preset).unwrap(), map_of(&boxes));
            let mut scanner = Scanner::new(&sensor, &simulation, 1.0);
            let truth = Airframe::trimmed(&State::at_rest([0.0; 3], draw(7.0).x), draw(60.0), &simulation);
            let frame = scanner.frame(&truth);
            scanner.cast(&world, 0.0, DVec3::ZERO, frame);
            for (&beam, echo) in scanner.beams.directions.iter().zip(&scanner.echoes) {
                let expected = all.first_hit([0.0; 3], (frame * beam * sensor.range).into());
                assert!((echo.distance - expected.unwrap_or(1.1 * sensor.range)).abs() < 1e-9, "{preset} {beam}");
                hits += usize::from(expected.is_some());
            }
        }
        assert!((2000..40_000).contains(&hits), "{hits}");
    }

    #[test]
    fn the_sensor_leans_into_the_wind_unless_it_has_a_gimbal() {
        let mut sensor = Sensor::default();
        sensor.visibility = Visibility::Level;
        for (gimbal, slope) in [(false, 2.0 / GRAVITY), (true, 0.0)] {
            let simulation = Simulation { gimbal, ..Simulation::default() };
            let truth = Airframe::trimmed(&State::default(), 10.0 * DVec3::X, &simulation);
            let front = Scanner::new(&sensor, &simulation, 1.0).frame(&truth).x_axis;
            assert!((front.z / front.x - slope).abs() < 1e-9, "{front}");
        }
    }
}
