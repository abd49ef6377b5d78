//! One sensor as a source of range images, and how far those may be believed.

use super::beams::{Beams, Grid, USUAL_GAP};
use super::image::{RangeImage, Shade};
use crate::sensor::{Field, View, Viewpoint};
use crate::{NoReturn, Sensor};
use glam::DVec3;
use std::sync::Arc;

/// The default smallest obstacle, in metres and in radii.
const SMALLEST_OBSTACLE: [f64; 2] = [0.3, 0.5];
/// By default a scan vouches out to this many start rooms at least. With less, no climb could be seen ahead.
const LEAST_REACH: f64 = 1.5;
/// No scan is read farther than this many radii, which keeps a range image's steps far below the radius.
const FARTHEST: f64 = 600.0;
/// A scan with under this share of the last one's returns is suspect,
const NEARLY_EMPTY: f64 = 0.1;
/// if that one had at least this many, and most of a sample of them that is still in view has no beam now.
const FULL: usize = 1000;
const SAMPLE: usize = 64;
/// After this many such scans in a row the returns are taken to have gone, and not the sensor.
const LONGEST_DROPOUT: u32 = 20;

/// What all of a sensor's images share.
#[derive(Clone, Copy)]
pub(super) struct Optics {
    pub field: Field,
    pub grid: Grid,
    /// The least and the greatest range.
    pub ranges: [f64; 2],
    pub smallest_obstacle: f64,
    least_reach: f64,
    pub takes_misses_as_free: bool,
}

impl Optics {
    /// How far beams that are `gap` radians apart vouch.
    pub fn reach(&self, gap: f64) -> f64 {
        (self.smallest_obstacle / gap).max(self.least_reach).min(self.ranges[1])
    }
}

pub(crate) struct Eye {
    pub(super) optics: Optics,
    range: f64,
    beams: Beams,
    /// Of the last scan that was believed: its number of returns, a sample of them, and its image.
    last_full: (usize, Vec<DVec3>),
    latest: Option<Arc<RangeImage>>,
    dropouts: u32,
}

impl Eye {
    pub(super) fn new(sensor: &Sensor, radius: f64) -> Self {
        let view = View::physical(sensor);
        let optics = Optics {
            field: Field::new(view),
            grid: Grid::new(&view),
            ranges: [sensor.min_range, sensor.range.min(FARTHEST * radius)],
            smallest_obstacle: sensor
                .smallest_obstacle
                .unwrap_or(SMALLEST_OBSTACLE[0].max(SMALLEST_OBSTACLE[1] * radius)),
            least_reach: sensor.smallest_obstacle.map_or(LEAST_REACH * sensor.start_room(radius), |_| 0.0),
            takes_misses_as_free: sensor.no_return == NoReturn::Free,
        };
        Self {
            optics,
            range: sensor.range,
            beams: Beams::default(),
            last_full: (0, Vec::new()),
            latest: None,
            dropouts: 0,
        }
    }

    pub fn field(&self) -> Field {
        self.optics.field
    }

    /// Between which distances scans vouch, as far as the latest shows.
    pub fn ranges(&self) -> [f64; 2] {
        let reach = self.latest.as_ref().map_or(self.optics.reach(USUAL_GAP.into()), |image| image.usual_reach);
        [self.optics.ranges[0], reach]
    }

    /// Takes a driver's least range, for this scan and all later ones.
    pub fn raise_min_range(&mut self, min_range: f64) {
        self.optics.ranges[0] = self.optics.ranges[0].max(min_range.min(self.optics.ranges[1]));
    }

    /// The image of a scan, unless it is not to be believed.
    pub(super) fn take(
        &mut self,
        from: Viewpoint,
        is_measured: bool,
        points: &[[f64; 3]],
        shades: &[Shade],
    ) -> Option<Arc<RangeImage>> {
        self.beams.load(&self.optics.grid, &from, is_measured, points, self.range);
        if self.is_dropout(&from) {
            self.dropouts += 1;
            return None;
        }
        let sample = points.iter().step_by((points.len() / SAMPLE).max(1)).map(|&point| DVec3::from(point));
        let returns = sample.filter(|point| point.distance(from.place) <= self.range).collect();
        (self.last_full, self.dropouts) = ((self.beams.returns, returns), 0);
        self.latest = Some(Arc::new(RangeImage::new(from, &self.beams, &self.optics, shades)));
        self.latest.clone()
    }

    /// Whether the loaded scan is nearly empty where the last was full, as from a covered or a failing sensor.
    fn is_dropout(&self, from: &Viewpoint) -> bool {
        let (returns, sample) = &self.last_full;
        if *returns < FULL || self.beams.returns as f64 >= NEARLY_EMPTY * *returns as f64 {
            return false;
        }
        let is_in_view = |local: &DVec3| self.optics.field.holds_ball(*local, 0.0) && local.length() < self.range;
        let in_view = Vec::from_iter(sample.iter().map(|&point| from.local(point)).filter(is_in_view));
        let answered = in_view.iter().filter(|&&local| self.beams.has_beam_towards(&self.optics.grid, local)).count();
        self.dropouts < LONGEST_DROPOUT && 2 * in_view.len() > sample.len() && 2 * answered < in_view.len()
    }
}
