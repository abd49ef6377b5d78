//! Columns of numbers over time: how noisy they are, and what they say about their derivatives.

use glam::DVec3;

/// Rows further apart than this, in seconds, cannot tell noise from motion.
const DENSE: f64 = 0.06;
/// The most scatter that is put down to noise.
const MAX_SCATTER: f64 = 0.03;
/// The jerk, in m/s³, against which noise is weighed when a stencil's width is chosen.
const USUAL_JERK: f64 = 4.0;
/// A second difference is off by 4·noise/w² + jerk·w/3, which is least where w³ is this times noise/jerk.
const BEST_WIDTH: f64 = 24.0;
/// A stencil's step is at most the duration over this, so that its five rows cover half the flight at most.
const MIN_WIDTHS: f64 = 8.0;
/// Roughness below this is that of floating point alone.
const SMOOTH: f64 = 1e-9;
/// The median roughness that rounding can cause, as a share of its largest error.
const ROUNDING_SCATTER: f64 = 0.55;
/// From the median roughness to about six standard deviations of normal noise.
const SCATTER_TO_BOUND: f64 = 5.0;
/// No column is trusted beyond six decimals, which is how most are printed.
const MIN_NOISE: f64 = 1e-6;
/// The most that is put down to single precision: what it leaves about a kilometre from the origin.
const MAX_SINGLE_NOISE: f64 = 1e-4;
/// A rate at a row may exceed the mean around it, so that is raised by this factor.
const PEAK_RATE: f64 = 1.2;
/// The same for jerk, which changes faster.
const PEAK_JERK: f64 = 1.5;
/// The share of a third difference's noise that may be real jerk. All of it would need every row at its worst.
const JERK_IN_NOISE: f64 = 0.5;
/// A column that changes less often may be round by chance.
const MIN_CHANGES: usize = 8;
/// Numbers on a coarser grid than this were typed, not rounded.
const MAX_PRINT_UNIT: f64 = 0.05;
/// A step of fewer units of the clock than this cannot tell rounding from a dropped row.
const MIN_UNITS_PER_STEP: f64 = 2.5;

/// How far an estimated velocity and acceleration may be off.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Doubt {
    pub velocity: f64,
    pub acceleration: f64,
}

/// The first two derivatives at one row.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Estimate {
    pub velocity: DVec3,
    pub acceleration: DVec3,
    from_noise: Doubt,
    per_jerk: Doubt,
    /// A generous figure for the jerk near the row.
    jerk: f64,
}

impl Estimate {
    /// The doubt, if jerk as large as `hidden_jerk` may lie between the rows without showing in them.
    pub fn doubt(&self, hidden_jerk: f64) -> Doubt {
        let jerk = self.jerk.max(hidden_jerk);
        Doubt {
            velocity: self.from_noise.velocity + self.per_jerk.velocity * jerk,
            acceleration: self.from_noise.acceleration + self.per_jerk.acceleration * jerk,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Series {
    times: Vec<f64>,
    values: Vec<DVec3>,
    /// How far a value may be off.
    pub noise: f64,
    /// How far printing alone may have moved a value.
    pub rounding: f64,
    time_noise: f64,
}

impl Series {
    pub fn new(times: Vec<f64>, values: Vec<DVec3>) -> Self {
        let mut series = Self { time_noise: time_noise(&times), times, values, noise: 0.0, rounding: 0.0 };
        let windows = (4..series.values.len()).map(|last| [4, 3, 2, 1, 0].map(|back| last - back));
        let moving = windows.filter(|rows| series.values[rows[0]] != series.values[rows[4]]);
        let roughness: Vec<f64> = moving.map(|rows| series.roughness(&rows)).collect();
        // Round numbers on a perfect curve were typed, not rounded.
        let is_rough = roughness.iter().any(|&rough| rough > SMOOTH);
        let rounding = if is_rough { rounding(&series.values) } else { 0.0 };
        let step = median(series.times.windows(2).map(|pair| pair[1] - pair[0]).collect());
        let scatter = median(roughness);
        let largest = series.values.iter().map(|value| value.abs().max_element()).fold(0.0, f64::max);
        let scatter = if scatter > ROUNDING_SCATTER * rounding { SCATTER_TO_BOUND * scatter } else { 0.0 };
        series.rounding = rounding;
        // In sparse rows, only what single precision would leave counts as noise.
        let most = if step > DENSE { (f64::from(f32::EPSILON) * largest).min(MAX_SINGLE_NOISE) } else { MAX_SCATTER };
        series.noise = rounding.max(scatter.min(most)).max(MIN_NOISE) + 2.0 * f64::EPSILON * largest;
        series
    }

    /// The size of the noise that would explain how far five rows are from a cubic.
    fn roughness(&self, rows: &[usize]) -> f64 {
        let gain: f64 = rows.iter().map(|&row| self.weight(rows, row).powi(2)).sum();
        self.mean_derivative(rows).0.abs().max_element() / gain.sqrt()
    }

    fn weight(&self, rows: &[usize], row: usize) -> f64 {
        let others = rows.iter().filter(|&&other| other != row);
        others.zip(1..).map(|(&other, order)| f64::from(order) / (self.times[row] - self.times[other])).product()
    }

    /// A row's noise, with what an error in its time adds.
    pub fn noise_at(&self, row: usize) -> f64 {
        let (before, after) = (row.saturating_sub(2), (row + 2).min(self.times.len() - 1));
        let rate = self.values[after].distance(self.values[before]) / (self.times[after] - self.times[before]);
        self.noise + PEAK_RATE * self.time_noise * rate
    }

    /// The derivative of order `rows.len() - 1`, and how much of it noise could be. It is a weighted mean of the
    /// true derivative, which therefore is at least as large somewhere, whatever happens between the rows.
    pub fn mean_derivative(&self, rows: &[usize]) -> (DVec3, f64) {
        rows.iter().fold((DVec3::ZERO, 0.0), |(sum, noise), &row| {
            let weight = self.weight(rows, row);
            (sum + (self.values[row] - self.values[rows[0]]) * weight, noise + self.noise_at(row) * weight.abs())
        })
    }

    /// Up to five rows around `row`, in order, and far enough apart that noise does not swamp their differences.
    fn stencil(&self, row: usize) -> Vec<usize> {
        let duration = self.times[self.times.len() - 1] - self.times[0];
        let width = (BEST_WIDTH * self.noise_at(row) / USUAL_JERK).cbrt().min(duration / MIN_WIDTHS);
        let earlier =
            |&from: &usize| self.times[..from].partition_point(|&t| t <= self.times[from] - width).checked_sub(1);
        let later = |&from: &usize| {
            let next = self.times.partition_point(|&t| t < self.times[from] + width).max(from + 1);
            (next < self.times.len()).then_some(next)
        };
        let mut rows: Vec<usize> = std::iter::successors(Some(row), earlier).take(5).collect();
        let after: Vec<usize> = std::iter::successors(later(&row), later).take(4).collect();
        rows.truncate(5 - after.len().min(2));
        rows.reverse();
        rows.extend(after.iter().take(5 - rows.len()));
        rows
    }

    /// Differentiates the polynomial through a stencil.
    pub fn estimate(&self, row: usize) -> Estimate {
        let (rows, mut estimate) = (self.stencil(row), Estimate::default());
        for &node in &rows {
            // The Lagrange polynomial's value, slope and curvature at the row.
            let [_, slope, curve] =
                rows.iter().filter(|&&other| other != node).fold([1.0, 0.0, 0.0], |[a, b, c], &other| {
                    let (offset, gap) = (self.times[row] - self.times[other], self.times[node] - self.times[other]);
                    [a * offset / gap, (b * offset + a) / gap, (c * offset + 2.0 * b) / gap]
                });
            let change = self.values[node] - self.values[row];
            estimate.velocity += change * slope;
            estimate.acceleration += change * curve;
            estimate.from_noise.velocity += self.noise_at(node) * slope.abs();
            estimate.from_noise.acceleration += self.noise_at(node) * curve.abs();
        }
        let place = rows.partition_point(|&node| node < row);
        let neighbours = [rows[place.saturating_sub(1)], rows[(place + 1).min(rows.len() - 1)]];
        let [before, after] = neighbours.map(|node| (self.times[node] - self.times[row]).abs());
        // The most that a jerk of one can put between the estimate and the truth, at a stencil's end, next to it, and within.
        let bounds = [[0.57, 2.1], [0.19, 0.42], [1.0 / 6.0, 1.0 / 3.0]];
        let (width, [velocity, acceleration]) = (before.max(after), bounds[place.min(rows.len() - 1 - place)]);
        estimate.per_jerk = Doubt { velocity: velocity * width * width, acceleration: acceleration * width };
        let jerks = rows.windows(4).map(|rows| self.mean_derivative(rows));
        estimate.jerk =
            jerks.map(|(jerk, noise)| PEAK_JERK * jerk.length() + JERK_IN_NOISE * noise).fold(0.0, f64::max);
        estimate
    }

    /// Unwrapped angles, in `x`. Only the `wrapped` ones still show how they were printed.
    pub fn of_angles(times: Vec<f64>, wrapped: &[f64], unwrapped: &[f64]) -> Self {
        let column = |angles: &[f64]| angles.iter().map(|&angle| DVec3::X * angle).collect::<Vec<_>>();
        let mut series = Self::new(times, column(unwrapped));
        series.rounding = rounding(&column(wrapped));
        series.noise = series.noise.max(series.rounding);
        series
    }
}

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(middle, f64::total_cmp).1 }
}

fn is_multiple(value: f64, unit: f64) -> bool {
    let count = value / unit;
    (count - count.round()).abs() <= 1e-6 + 4.0 * f64::EPSILON * count.abs()
}

/// How far printing may have moved a point: to two or more decimals, or to six significant digits.
/// Numbers that are rounder still, or hardly ever change, are taken as exact.
fn rounding(values: &[DVec3]) -> f64 {
    if values.windows(2).filter(|pair| pair[0] != pair[1]).count() < MIN_CHANGES {
        return 0.0;
    }
    let numbers = || values.iter().flat_map(DVec3::to_array);
    let decimals = (1..=6).find(|&decimals| numbers().all(|value| is_multiple(value, 10f64.powi(-decimals))));
    let sixth_digit = |value: f64| 10f64.powf(value.abs().max(1e-9).log10().floor() - 5.0);
    let mut unit = decimals.map_or(0.0, |decimals| 10f64.powi(-decimals));
    if numbers().all(|value| is_multiple(value, sixth_digit(value))) {
        unit = numbers().map(sixth_digit).fold(unit, f64::max);
    }
    if unit > MAX_PRINT_UNIT { 0.0 } else { unit * 3f64.sqrt() / 2.0 }
}

/// How far a time may be off. An even rhythm is exact, however few digits it needs.
fn time_noise(times: &[f64]) -> f64 {
    let precision = f64::EPSILON * times[0].abs().max(times[times.len() - 1].abs());
    let steps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let step = median(steps.clone());
    let wavers = |unit: f64| steps.iter().filter(|&&other| ((other - step).abs() / unit - 1.0).abs() < 0.5).count() > 1;
    let unit = [1e-3, 1e-4, 1e-5, 1e-6].into_iter().find(|&unit| times.iter().all(|&time| is_multiple(time, unit)));
    precision + unit.filter(|&unit| unit < step / MIN_UNITS_PER_STEP && wavers(unit)).map_or(0.0, |unit| unit / 2.0)
}
