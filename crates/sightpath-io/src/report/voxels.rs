//! The map as few enough columns to draw. Coarsening only ever grows what is solid.

use sightpath::{Aabb, Map};

const MAX_COLUMNS: usize = 300_000;
/// Forgives rounding at the faces of a cell, in cells.
const SLACK: f64 = 1e-4;

/// A list of grids: one if the map fits whole, otherwise one for `focus` and one for the rest.
pub fn to_json(map: &Map, focus: Option<Aabb>) -> String {
    let (mut count, mut widest) = (0, None::<(f64, [f64; 3])>);
    map.for_each_column(|solid| {
        count += 1;
        let width = solid.max[0] - solid.min[0];
        if widest.is_none_or(|(cell, _)| width > cell * 1.001) {
            widest = Some((width, solid.min));
        }
    });
    let Some((cell, anchor)) = widest else { return "[]".to_owned() };
    // A width found by subtraction at UTM size is nanometres off, which would add up across the grid.
    let cell = (cell * 1e7).round() / 1e7;
    let focus = focus.filter(|_| count > MAX_COLUMNS);
    let budget = if focus.is_some() { MAX_COLUMNS * 2 / 3 } else { MAX_COLUMNS };
    let mut grids = [(); 2].map(|()| Grid { anchor, cell, budget, columns: Vec::new() });
    map.for_each_column(|solid| {
        let is_near = focus.is_some_and(|focus| focus.contains([solid.min[0], solid.min[1], focus.min[2]]));
        grids[usize::from(is_near)].add(&solid);
    });
    let grids: Vec<_> = grids.into_iter().filter(|grid| !grid.columns.is_empty()).map(Grid::into_json).collect();
    format!("[{}]", grids.join(","))
}

struct Grid {
    anchor: [f64; 3],
    cell: f64,
    budget: usize,
    /// x, y, bottom and top, in cells from the anchor.
    columns: Vec<[i64; 4]>,
}

impl Grid {
    fn add(&mut self, solid: &Aabb) {
        let [x, y, z] = [0, 1, 2].map(|axis| {
            let cells = |value: f64| (value - self.anchor[axis]) / self.cell;
            let low = (cells(solid.min[axis]) + SLACK).floor() as i64;
            low..((cells(solid.max[axis]) - SLACK).ceil() as i64).max(low + 1)
        });
        self.columns.extend(x.flat_map(|x| y.clone().map(move |y| [x, y, z.start, z.end])));
        if self.columns.len() > 4 * self.budget {
            self.fit();
        }
    }

    /// Joins the columns that touch, and doubles the cell until they are within the budget.
    fn fit(&mut self) {
        loop {
            self.columns.sort_unstable();
            self.columns.dedup_by(|next, kept| {
                let touches = next[..2] == kept[..2] && next[2] <= kept[3];
                if touches {
                    kept[3] = kept[3].max(next[3]);
                }
                touches
            });
            if self.columns.len() <= self.budget {
                return;
            }
            self.cell *= 2.0;
            for [x, y, bottom, top] in &mut self.columns {
                (*x, *y, *bottom, *top) = (*x >> 1, *y >> 1, *bottom >> 1, (*top + 1) >> 1);
            }
        }
    }

    /// Each column is four differences from the one before, which are mostly one digit long.
    fn into_json(mut self) -> String {
        self.fit();
        let mut last = [0; 4];
        let steps = self.columns.iter().flat_map(|&column| {
            let before = std::mem::replace(&mut last, column);
            [0, 1, 2, 3].map(|index| column[index] - before[index])
        });
        serde_json::json!({ "anchor": self.anchor, "cell": self.cell, "steps": steps.collect::<Vec<_>>() }).to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coarsening_meets_the_budget_and_covers_every_voxel() {
        let mut random = fastrand::Rng::with_seed(1);
        let anchor = [512_000.0, 5_403_000.0, 300.0];
        let corners: Vec<_> = (0..3000).map(|_| anchor.map(|at| at + 0.2 * f64::from(random.i32(-40..40)))).collect();
        let mut grid = Grid { anchor, cell: 0.2, budget: 500, columns: Vec::new() };
        corners.iter().for_each(|&min| grid.add(&Aabb::new(min, min.map(|at| at + 0.2))));
        grid.fit();
        assert!(grid.columns.len() <= 500 && grid.cell < 2.0);
        for corner in corners {
            let [x, y, z] = [0, 1, 2].map(|axis| ((corner[axis] + 0.1 - anchor[axis]) / grid.cell).floor() as i64);
            assert!(grid.columns.iter().any(|column| column[..2] == [x, y] && (column[2]..column[3]).contains(&z)));
        }
    }
}
