//! Derivatives of noisy rows.

use glam::DVec3;

/// In seconds: how far to each side a rate looks.
const REACH: f64 = 0.25;

/// The slope from the mean of the rows just before each row to the mean of those just after it.
///
/// That is a weighted mean of the true rate, so it shows no peak that was not there.
pub(super) fn rates(times: &[f64], values: &[DVec3]) -> Vec<DVec3> {
    let mut sums = vec![(0.0, DVec3::ZERO)];
    for (time, value) in times.iter().zip(values) {
        let last = sums[sums.len() - 1];
        sums.push((last.0 + (time - times[0]), last.1 + (value - values[0])));
    }
    let mean = |first: usize, last: usize| {
        let count = (last + 1 - first) as f64;
        ((sums[last + 1].0 - sums[first].0) / count, (sums[last + 1].1 - sums[first].1) / count)
    };
    let rate = |row: usize| {
        let first = times.partition_point(|&time| time < times[row] - REACH).min(row.saturating_sub(1));
        let end = times.partition_point(|&time| time <= times[row] + REACH).max(row + 2).min(times.len());
        let (before, after) = (mean(first, row), mean(row, end - 1));
        if after.0 > before.0 { (after.1 - before.1) / (after.0 - before.0) } else { DVec3::ZERO }
    };
    (0..times.len()).map(rate).collect()
}
