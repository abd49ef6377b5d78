//! A wall that scans have shown part of. Walls go on, so the way round one whose end has not been seen is no bargain.

use super::Scan;
use glam::{DVec2, DVec3, IVec2};
use rustc_hash::FxHashMap;

/// A wall is looked for among the returns within this many radii of a place, of which at most so many are used.
const NEIGHBOURHOOD: f64 = 5.0;
const MOST_RETURNS: usize = 200;
/// This many lines are tried. This share of the returns must lie within this many radii of the best.
const LINES: usize = 12;
const MAJORITY: f64 = 0.6;
const THICKNESS: f64 = 0.3;
/// They must span this many radii along it, and upwards.
const LEAST_SPAN: [f64; 2] = [3.0, 1.5];
/// A beam has passed through the wall if it ends a radius behind the plane, plus this share of the way along it.
const MISFIT: f64 = 0.04;
/// The wall is taken to go on for this many times what has been seen of its length.
const GOES_ON: i32 = 4;
/// One whose top has not been seen goes up this many cells more. The vehicle needs this many above it.
const GOES_UP: i32 = 4;
const HEADROOM: i32 = 3;
/// The cells, each a radius wide, that are followed each way from where the wall was met, and up and down.
const MOST_CELLS: IVec2 = IVec2::new(80, 30);
/// The plane is fitted anew to the rows this near that height, once they have this many cells, if that turns it by more
/// than this many radians.
const FITTED_ROWS: i32 = 2;
const FEWEST_FITTED: f64 = 12.0;
const LEAST_TURN: f64 = 0.01;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Hit,
    /// A beam has passed through it.
    Open,
}

/// Sums over points, as seen from above and measured from `base`.
#[derive(Default)]
struct Moments {
    base: DVec3,
    count: f64,
    sum: DVec3,
    /// Of their squares as complex numbers.
    squares: DVec2,
}

impl Moments {
    fn add(&mut self, point: DVec3) {
        let offset = point - self.base;
        (self.count, self.sum) = (self.count + 1.0, self.sum + offset);
        self.squares += offset.truncate().rotate(offset.truncate());
    }

    /// The centre and the principal axis.
    fn axis(&self) -> (DVec3, DVec3) {
        let centre = self.sum / self.count;
        let doubled = self.squares - centre.truncate().rotate(self.sum.truncate());
        (self.base + centre, DVec2::from_angle(doubled.to_angle() / 2.0).extend(0.0))
    }
}

pub(super) struct Wall {
    origin: DVec3,
    /// A level unit vector.
    along: DVec3,
    radius: f64,
    /// Of the first return in each cell near the height at which the wall was met.
    moments: Moments,
    /// By column and row.
    cells: FxHashMap<IVec2, Cell>,
}

impl Wall {
    /// The upright plane that most returns around a place lie on, if there is one.
    pub fn around(place: DVec3, scan: &Scan, radius: f64) -> Option<Self> {
        let points = scan.points.iter().map(|&point| DVec3::from(point));
        let near =
            Vec::from_iter(points.filter(|point| point.distance_squared(place) < (NEIGHBOURHOOD * radius).powi(2)));
        let near = Vec::from_iter(near.iter().copied().step_by(near.len().div_ceil(MOST_RETURNS).max(1)));
        let on_line = |(through, along): (DVec2, DVec2)| {
            near.iter().filter(move |point| (point.truncate() - through).perp_dot(along).abs() < THICKNESS * radius)
        };
        let lines = near.iter().step_by(near.len().div_ceil(LINES).max(1)).filter_map(|first| {
            let farthest = near.iter().max_by(|a, b| {
                a.truncate().distance(first.truncate()).total_cmp(&b.truncate().distance(first.truncate()))
            })?;
            Some((first.truncate(), (*farthest - *first).truncate().try_normalize()?))
        });
        let on_wall = Vec::from_iter(on_line(lines.max_by_key(|&line| on_line(line).count())?).copied());

        let mut moments = Moments { base: place, ..Moments::default() };
        on_wall.iter().for_each(|&point| moments.add(point));
        let (centre, along) = moments.axis();
        let spans = |way: DVec3, least: f64| {
            let sizes = on_wall.iter().map(|point| point.dot(way));
            sizes.clone().fold(f64::MIN, f64::max) - sizes.fold(f64::MAX, f64::min) > least * radius
        };
        let is_wall = on_wall.len() as f64 > MAJORITY * near.len() as f64
            && spans(along, LEAST_SPAN[0])
            && spans(DVec3::Z, LEAST_SPAN[1]);
        is_wall.then(|| Self {
            origin: centre,
            along,
            radius,
            moments: Moments { base: place, ..Moments::default() },
            cells: FxHashMap::default(),
        })
    }

    /// How far a point is in front of the wall's plane; negative behind it.
    pub fn offset(&self, point: DVec3) -> f64 {
        (point - self.origin).truncate().perp_dot(self.along.truncate())
    }

    /// Notes where beams ended on the plane, and where they passed through it within the sensor's `range`.
    pub fn take_in(&mut self, scan: &Scan, range: f64) {
        let (eye, mut last) = (DVec3::from(scan.origin), None);
        let before = self.offset(eye);
        for point in scan.points.iter().map(|&point| DVec3::from(point)) {
            let beyond = -self.offset(point) * before.signum();
            let (crossing, cell) = match beyond / self.radius {
                depth if depth > 1.0 + MISFIT * point.distance(self.origin) / self.radius => {
                    (eye.lerp(point, before.abs() / (before.abs() + beyond)), Cell::Open)
                }
                depth if depth.abs() < THICKNESS => (point, Cell::Hit),
                _ => continue,
            };
            let offset = (crossing - self.origin) / self.radius;
            let key = DVec2::new(offset.dot(self.along), offset.z).round().as_ivec2();
            let is_near = crossing.distance_squared(eye) < range * range
                && key.cmple(MOST_CELLS).all()
                && key.cmpge(-MOST_CELLS).all();
            if is_near && last.replace((key, cell)) != Some((key, cell)) {
                if cell == Cell::Open {
                    self.cells.entry(key).or_insert(cell);
                } else if self.cells.insert(key, cell) != Some(cell) && key.y.abs() <= FITTED_ROWS {
                    self.moments.add(point);
                }
            }
        }
        self.refit();
    }

    /// A first glimpse gives the plane only roughly. Where beams passed through a wrong one says nothing.
    fn refit(&mut self) {
        let (centre, along) = self.moments.axis();
        if self.moments.count >= FEWEST_FITTED && along.truncate().perp_dot(self.along.truncate()).abs() > LEAST_TURN {
            self.along = along * along.dot(self.along).signum();
            self.origin = (centre + self.along * (self.origin - centre).dot(self.along)).with_z(self.origin.z);
            self.cells.retain(|_, cell| *cell == Cell::Hit);
        }
    }

    /// Points, a radius apart, where the wall is likely to stand although no beam has told. There are none unless the
    /// vehicle could pass over it below the `ceiling`, since it would else be shut in by a guess.
    pub fn likely_points(&self, floor: f64, ceiling: f64) -> Vec<DVec3> {
        let cell = |column: i32, row: i32| self.cells.get(&IVec2::new(column, row)).copied();
        let last_hit = |cells: &mut dyn Iterator<Item = (i32, Option<Cell>)>| {
            cells
                .take_while(|(_, cell)| *cell != Some(Cell::Open))
                .filter(|(_, cell)| cell.is_some())
                .last()
                .map(|(at, _)| at)
        };
        // Each column is judged from the height at which the wall was met, by the first beams above and below.
        let state = |column: i32| {
            let rows = (0..=MOST_CELLS.y).flat_map(|row| [row, -row]);
            rows.filter_map(|row| cell(column, row)).next()
        };
        let [left, right] = [-1, 1]
            .map(|side| last_hit(&mut (0..=MOST_CELLS.x).map(|step| (side * step, state(side * step)))).unwrap_or(0));
        let tops =
            (left..=right).filter_map(|column| last_hit(&mut (0..=MOST_CELLS.y).map(|row| (row, cell(column, row)))));
        let Some(top) = tops.max().filter(|&top| top < right - left && self.point(0, top + HEADROOM).z < ceiling)
        else {
            return Vec::new();
        };

        let has_seen_top =
            (left..=right).any(|column| (top..=MOST_CELLS.y).any(|row| cell(column, row) == Some(Cell::Open)));
        let is_passable = |row: &i32| self.point(0, row + HEADROOM).z < ceiling;
        let top = (top..=top + if has_seen_top { 0 } else { GOES_UP }).take_while(is_passable).last().unwrap_or(top);
        let lowest = (((floor - self.origin.z) / self.radius).floor() as i32).max(-MOST_CELLS.y);
        let columns = [(-1, -left), (1, right)].into_iter().flat_map(|(side, seen)| {
            let columns = (i32::from(side > 0)..=(seen + GOES_ON * (right - left)).min(MOST_CELLS.x))
                .map(move |step| side * step);
            columns.take_while(|&column| state(column) != Some(Cell::Open))
        });
        let mut points = Vec::new();
        for column in columns {
            for rows in [Vec::from_iter(0..=top), Vec::from_iter((lowest..0).rev())] {
                let closed = rows.into_iter().take_while(|&row| cell(column, row) != Some(Cell::Open));
                points.extend(closed.filter(|&row| cell(column, row).is_none()).map(|row| self.point(column, row)));
            }
        }
        points
    }

    fn point(&self, column: i32, row: i32) -> DVec3 {
        self.origin + (self.along * f64::from(column) + DVec3::Z * f64::from(row)) * self.radius
    }
}
