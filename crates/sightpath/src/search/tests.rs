//! The search against a plain Dijkstra over the same lattice.

use super::lattice::{HEADINGS, may_follow};
use super::*;
use crate::MapBuilder;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

fn dijkstra(space: &mut Space, query: &Query, gentle: bool) -> Option<i32> {
    let ends = Ends::link(space, query)?;
    let mut open: BinaryHeap<_> =
        ends.starts.iter().map(|link| Reverse((link.cost, link.cell.to_array(), link.heading))).collect();
    let (mut closed, mut best, lattice) = (HashSet::new(), None::<i32>, space.lattice.clone());
    while let Some(Reverse((cost, cell, heading))) = open.pop() {
        if best.is_some_and(|best| best <= cost) {
            break;
        }
        if !closed.insert((cell, if gentle { heading } else { 0 })) {
            continue;
        }
        let (cell, follows) = (IVec3::from(cell), |next| !gentle || may_follow(heading, next));
        let arrivals = ends.goals.iter().filter(|link| link.cell == cell && follows(link.heading));
        best = arrivals.map(|link| cost + link.cost).chain(best).min();
        let level = (0..8)
            .filter(|&next| follows(next))
            .flat_map(|next| lattice.rises[next % 2].iter().map(move |rise| (next, HEADINGS[next], rise)));
        for (next, way, rise) in level.chain(lattice.vertical.iter().map(|rise| (0, glam::IVec2::ZERO, rise))) {
            let to = cell + way.extend(rise.levels);
            if let Some(shaft) = space.shaft_of(query.map, to) {
                open.push(Reverse((cost + rise.cost + space.entry_cost(shaft, to.z), to.to_array(), next)));
            }
        }
    }
    best
}

#[test]
fn every_heuristic_finds_dijkstras_cost_on_random_maps() {
    let (control, mut rng, mut solved) = (Control::default(), Rng::with_seed(7), 0);
    let bands = [[-15.0, 15.0], [-15.0, 15.0], [-7.0, 52.0], [-70.0, 70.0], [-27.0, 32.0], [-90.0, 90.0], [3.0, 40.0]];
    for case in 0..70 {
        let bounds = Aabb::new([-4.0, -4.0, -1.0], [4.0, 4.0, 2.0]);
        let point = |rng: &mut Rng| bounds.low() + DVec3::new(rng.f64(), rng.f64(), rng.f64()) * bounds.size();
        let mut builder = MapBuilder::for_radius(0.4);
        for _ in 0..8 {
            let (centre, half) = (point(&mut rng), DVec3::new(rng.f64(), 2.0 * rng.f64(), rng.f64()));
            builder.add_box(Aabb::between(centre - half, centre + half)).unwrap();
        }
        let map = builder.build(&control).unwrap();
        let mut free =
            || std::iter::repeat_with(|| point(&mut rng)).find(|&at| map.clearance(at.into(), 1.0) > 0.5).unwrap();
        let [low, high] = bands[case % bands.len()].map(f64::to_radians);
        let query = Query {
            map: &map,
            control: &control,
            bounds,
            start: free(),
            goal: free(),
            heading: None,
            radius: 0.4,
            safe_distance: 0.8,
            slopes: Slopes { low, high, facing: 0.0 },
            step: Some(0.4),
            heuristic: Heuristic::Auto,
            weight: 1.0,
        };
        let lattice = Lattice::new(&bounds, 0.4, &query.slopes).unwrap();
        let space = || Space::new(lattice.clone(), lattice.cell_clearance(0.4), 0.8);
        let gentle = lattice.vertical.is_empty().then(|| dijkstra(&mut space(), &query, true)).flatten();
        let best = gentle.or_else(|| dijkstra(&mut space(), &query, false)).map(|cost| lattice.metres_of(cost));
        solved += usize::from(best.is_some());
        for (heuristic, weight) in
            [(Heuristic::Auto, 1.0), (Heuristic::Fov, 1.0), (Heuristic::Euclidean, 1.0), (Heuristic::Auto, 1.1)]
        {
            let (query, mut stats) = (Query { heuristic, weight, ..query }, SearchStats::default());
            let cells = search_lattice(&mut space(), &query, i32::MAX, &mut stats).unwrap();
            assert_eq!(cells.is_some(), best.is_some(), "case {case}, {heuristic:?}");
            let Some((cells, best)) = cells.zip(best) else { continue };
            assert!(
                (best..=best * weight).contains(&stats.cost),
                "case {case}, {heuristic:?}: {} against {best}",
                stats.cost
            );
            for edge in corners(&lattice, &query, &cells).windows(2) {
                let slope = crate::geometry::elevation(edge[1] - edge[0]);
                assert!(slope >= low - 1e-9 && slope <= high + 1e-9, "case {case}: slope {slope}");
                let clearance = |part: i32| map.clearance(edge[0].lerp(edge[1], f64::from(part) / 200.0).into(), 1.0);
                assert!((0..=200).all(|part| clearance(part) >= 0.4), "case {case}: an edge clips an obstacle");
            }
        }
    }
    assert!(solved > 50, "{solved}");
}
