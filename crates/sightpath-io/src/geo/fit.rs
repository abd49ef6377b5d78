//! Recovers a map's projection from points that are known in both its coordinates and a tangent plane's.
//!
//! As complex numbers, the one is a short polynomial of the other. Its terms are a shift, a turn with a scale, a stretch
//! and a bend. A term that the points do not reveal, as the stretch along a straight flight, is left out.

use glam::DVec2;

/// In metres. A term whose values differ less from what the earlier ones span would only follow rounding.
const REVEALING: [f64; TERMS] = [0.0, 0.05, 2.0, 2.0];
/// In metres: the distance at which the bend's term is as large as the others.
const BEND_LENGTH: f64 = 1000.0;
const TERMS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fit {
    anchor: DVec2,
    weights: [DVec2; TERMS],
}

fn conjugate(number: DVec2) -> DVec2 {
    DVec2::new(number.x, -number.y)
}

fn terms(at: DVec2) -> [DVec2; TERMS] {
    [DVec2::X, at, conjugate(at), at.rotate(at) / BEND_LENGTH]
}

impl Fit {
    /// Least squares, by Gram and Schmidt. Each pair is a point of the map, and the same on the plane.
    pub fn new(pairs: &[[DVec2; 2]]) -> Self {
        let mut fit = Self { anchor: pairs[0][0], weights: [DVec2::ZERO, DVec2::X, DVec2::ZERO, DVec2::ZERO] };
        let along = |basis: &Self, value: &dyn Fn([DVec2; 2]) -> DVec2| {
            pairs.iter().map(|&pair| conjugate(basis.to_plane(pair[0])).rotate(value(pair))).sum::<DVec2>()
                / pairs.len() as f64
        };
        let mut bases = Vec::<(Self, f64)>::new();
        for (term, revealing) in REVEALING.into_iter().enumerate() {
            let mut basis = Self { weights: [DVec2::ZERO; TERMS], ..fit };
            basis.weights[term] = DVec2::X;
            for (earlier, square) in &bases {
                basis.add(earlier, -along(earlier, &|[at, _]| basis.to_plane(at)) / *square);
            }
            let square = along(&basis, &|[at, _]| basis.to_plane(at)).x;
            if square.sqrt() > revealing {
                fit.add(&basis, along(&basis, &|[at, wanted]| wanted - fit.to_plane(at)) / square);
                bases.push((basis, square));
            }
        }
        fit
    }

    fn add(&mut self, other: &Self, factor: DVec2) {
        self.weights = std::array::from_fn(|term| self.weights[term] + other.weights[term].rotate(factor));
    }

    pub fn to_plane(&self, at: DVec2) -> DVec2 {
        terms(at - self.anchor).into_iter().zip(self.weights).map(|(term, weight)| term.rotate(weight)).sum()
    }

    pub fn to_map(&self, wanted: DVec2) -> DVec2 {
        let inverse = conjugate(self.weights[1]) / self.weights[1].length_squared();
        (0..8).fold(self.anchor, |at, _| at + (wanted - self.to_plane(at)).rotate(inverse))
    }
}
