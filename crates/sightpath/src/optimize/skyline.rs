//! A band matrix with some rows that reach further back, and its Cholesky solver.

use super::banded::Banded;

/// A term that joins two spans: its curvature, and for each span the first variable and the gradient from there on.
pub(super) struct Coupling<const WIDTH: usize> {
    pub curvature: f64,
    pub parts: [(usize, [f64; WIDTH]); 2],
}

/// The lower triangle by rows, each from its first entry that is not zero.
pub(super) struct Skyline {
    entries: Vec<f64>,
    firsts: Vec<usize>,
    /// Where each row's entries begin.
    starts: Vec<usize>,
}

impl Skyline {
    /// The band plus the couplings, whose first part is never the later one. They leave out the variables that are `fixed`.
    #[inline(always)]
    pub fn new<const WIDTH: usize>(
        matrix: &Banded<WIDTH>,
        band: usize,
        couplings: &[Coupling<WIDTH>],
        fixed: &[usize],
    ) -> Self {
        let size = matrix.columns.len() - WIDTH;
        let mut firsts = Vec::from_iter((0..size).map(|row| row.saturating_sub(band - 1)));
        for Coupling { parts: [(early, _), (late, _)], .. } in couplings {
            firsts[*late..late + band].iter_mut().for_each(|first| *first = (*first).min(*early));
        }
        let mut starts = vec![0];
        (0..size).for_each(|row| starts.push(starts[row] + row - firsts[row] + 1));
        let mut skyline = Self { entries: vec![0.0; starts[size]], firsts, starts };
        for (column, offset) in (0..size).flat_map(|column| (0..band.min(size - column)).map(move |at| (column, at))) {
            skyline.row_from(column + offset, column)[0] = matrix.columns[column][offset];
        }
        let mut is_free = vec![1.0; size + WIDTH];
        fixed.iter().for_each(|&index| is_free[index] = 0.0);
        for Coupling { curvature, parts } in couplings {
            let [early, late] =
                parts.map(|(first, by)| (first, std::array::from_fn::<_, WIDTH, _>(|at| by[at] * is_free[first + at])));
            for ((first_row, by_row), (first, by_column)) in
                [(&early, &early), (&early, &late), (&late, &early), (&late, &late)]
            {
                for row in (*first_row).max(*first)..first_row + band {
                    let factor = curvature * by_row[row - first_row];
                    let entries = skyline.row_from(row, *first).iter_mut();
                    entries.zip(&by_column[..band]).for_each(|(entry, by)| *entry += factor * by);
                }
            }
        }
        skyline
    }

    /// A row from a column on, up to the diagonal.
    #[inline(always)]
    fn row_from(&mut self, row: usize, column: usize) -> &mut [f64] {
        &mut self.entries[self.starts[row] + column - self.firsts[row]..self.starts[row + 1]]
    }

    /// Solves in place. Returns false if rounding has left the matrix indefinite.
    #[inline(always)]
    pub fn solve(mut self, values: &mut [f64]) -> bool {
        let size = self.firsts.len();
        let mut inverses = vec![0.0; size];
        for row in 0..size {
            let (earlier, rest) = self.entries.split_at_mut(self.starts[row]);
            let first = self.firsts[row];
            for column in first..row {
                let shared = first.max(self.firsts[column]);
                let other = &earlier[self.starts[column] + shared - self.firsts[column]..self.starts[column + 1] - 1];
                rest[column - first] = (rest[column - first] - dot(other, &rest[shared - first..])) * inverses[column];
            }
            let own = &rest[..row - first];
            let pivot = rest[row - first] - dot(own, own);
            if pivot.is_nan() || pivot <= 0.0 {
                return false;
            }
            inverses[row] = pivot.sqrt().recip();
            values[row] = (values[row] - dot(own, &values[first..])) * inverses[row];
        }
        for row in (0..size).rev() {
            values[row] *= inverses[row];
            let (value, entries) = (values[row], &self.entries[self.starts[row]..]);
            values[self.firsts[row]..row].iter_mut().zip(entries).for_each(|(other, entry)| *other -= entry * value);
        }
        true
    }
}

/// Over the length of `short`. Four sums side by side vectorize, and add up alike on every machine.
#[inline(always)]
fn dot(short: &[f64], long: &[f64]) -> f64 {
    let ((fours, rest), (others, other_rest)) = (short.as_chunks::<4>(), long[..short.len()].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in fours.iter().zip(others) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + rest.iter().zip(other_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_solution_satisfies_the_dense_equations() {
        const SIZE: usize = 40;
        let (band, fixed, mut rng) = (5, 21, fastrand::Rng::with_seed(4));
        let (mut matrix, mut dense) = (Banded::<8>::zeros(SIZE), [[0.0; SIZE]; SIZE]);
        for (column, offset) in (0..SIZE).flat_map(|column| (0..band.min(SIZE - column)).map(move |at| (column, at))) {
            let entry = if offset == 0 { 10.0 } else { rng.f64() };
            (matrix.columns[column][offset], dense[column][column + offset], dense[column + offset][column]) =
                (entry, entry, entry);
        }
        let couplings = [[0, 20], [3, 5], [7, 7], [19, 35]]
            .map(|firsts| Coupling { curvature: 2.0, parts: firsts.map(|first| (first, [(); 8].map(|()| rng.f64()))) });
        for Coupling { curvature, parts } in &couplings {
            let mut gradient = [0.0; SIZE];
            parts.iter().for_each(|(first, by)| (0..band).for_each(|at| gradient[first + at] += by[at]));
            gradient[fixed] = 0.0;
            for (row, column) in (0..SIZE * SIZE).map(|at| (at / SIZE, at % SIZE)) {
                dense[row][column] += curvature * gradient[row] * gradient[column];
            }
        }
        let wanted = [(); SIZE].map(|()| rng.f64());
        let mut solution = wanted;
        assert!(Skyline::new(&matrix, band, &couplings, &[fixed]).solve(&mut solution));
        for (row, wanted) in dense.iter().zip(wanted) {
            assert!((row.iter().zip(solution).map(|(entry, value)| entry * value).sum::<f64>() - wanted).abs() < 1e-12);
        }
    }
}
