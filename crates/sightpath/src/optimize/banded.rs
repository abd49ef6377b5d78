//! A symmetric positive definite band matrix, and its Cholesky solver.

/// The lower band by columns: `columns[j][k]` is the entry in row `j + k`. It has `WIDTH` columns to spare at the
/// end, and each column is padded with zeros, so that the inner loops have a fixed length.
#[derive(Clone)]
pub(super) struct Banded<const WIDTH: usize> {
    pub columns: Vec<[f64; WIDTH]>,
}

impl<const WIDTH: usize> Banded<WIDTH> {
    pub fn zeros(size: usize) -> Self {
        Self { columns: vec![[0.0; WIDTH]; size + WIDTH] }
    }

    /// Makes the variable independent of all others, with a one on the diagonal.
    pub fn isolate(&mut self, index: usize) {
        (1..WIDTH.min(index + 1)).for_each(|offset| self.columns[index - offset][offset] = 0.0);
        self.columns[index] = [0.0; WIDTH];
        self.columns[index][0] = 1.0;
    }

    /// Solves in place, for a matrix with `band` entries to a column. `values` has as many spares as the matrix.
    /// Returns false if rounding has left the matrix indefinite.
    #[inline(always)]
    pub fn solve(&mut self, band: usize, values: &mut [f64]) -> bool {
        let size = self.columns.len() - WIDTH;
        let mut padded = [[0.0; WIDTH]; 2];
        for index in 0..size {
            padded[0] = self.columns[index];
            let (column, pivot) = (padded.as_flattened(), padded[0][0]);
            if pivot.is_nan() || pivot <= 0.0 {
                return false;
            }
            let (inverse, value) = (pivot.recip(), values[index]);
            let later = self.columns[index + 1..index + band].iter_mut().zip(&mut values[index + 1..]);
            for (offset, (target, target_value)) in (1..band).zip(later) {
                let factor = column[offset] * inverse;
                *target_value -= factor * value;
                target[..band - 1]
                    .iter_mut()
                    .zip(&column[offset..])
                    .for_each(|(entry, source)| *entry -= factor * source);
            }
        }
        values[size..].fill(0.0);
        for index in (0..size).rev() {
            let column = &self.columns[index];
            let known: f64 =
                column[1..band].iter().zip(&values[index + 1..]).rev().map(|(entry, value)| entry * value).sum();
            values[index] = (values[index] - known) / column[0];
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_solution_satisfies_the_dense_equations() {
        let (size, band, mut rng) = (30, 5, fastrand::Rng::with_seed(4));
        let mut matrix = Banded::<8>::zeros(size);
        for index in 0..size {
            matrix.columns[index][0] = 10.0;
            (1..band.min(size - index)).for_each(|offset| matrix.columns[index][offset] = rng.f64());
        }
        matrix.isolate(7);
        let wanted: Vec<f64> = (0..size + 8).map(|_| rng.f64()).collect();
        let mut solution = wanted.clone();
        assert!(matrix.clone().solve(band, &mut solution));
        let entry = |row: usize, column: usize| {
            matrix.columns[row.min(column)].get(row.abs_diff(column)).copied().unwrap_or(0.0)
        };
        for (row, wanted) in wanted[..size].iter().enumerate() {
            let product: f64 = (0..size).map(|column| entry(row, column) * solution[column]).sum();
            assert!((product - wanted).abs() < 1e-12);
        }
        assert_eq!(solution[7], wanted[7]);
    }
}
