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

const BOUNDS: Aabb = Aabb::new([-4.0, -4.0, -1.0], [4.0, 4.0, 2.0]);

fn random_point(rng: &mut Rng) -> DVec3 {
    BOUNDS.low() + DVec3::new(rng.f64(), rng.f64(), rng.f64()) * BOUNDS.size()
}

/// Eight boxes, with half-sizes up to `largest`.
fn random_map(rng: &mut Rng, largest: DVec3) -> Map {
    let mut builder = MapBuilder::for_radius(0.4);
    for _ in 0..8 {
        let (centre, half) = (random_point(rng), DVec3::new(rng.f64(), rng.f64(), rng.f64()) * largest);
        builder.add_box(Aabb::between(centre - half, centre + half)).unwrap();
    }
    builder.build(&Control::default()).unwrap()
}

fn random_query<'a>(rng: &mut Rng, map: &'a Map, control: &'a Control, case: usize) -> Query<'a> {
    let bands = [[-15.0, 15.0], [-15.0, 15.0], [-7.0, 52.0], [-70.0, 70.0], [-27.0, 32.0], [-90.0, 90.0], [3.0, 40.0]];
    let mut free =
        || std::iter::repeat_with(|| random_point(rng)).find(|&at| map.clearance(at.into(), 1.0) > 0.5).unwrap();
    let [low, high] = bands[case % bands.len()].map(f64::to_radians);
    Query {
        map,
        control,
        bounds: BOUNDS,
        start: free(),
        goal: free(),
        heading: None,
        radius: 0.4,
        safe_distance: 0.8,
        slopes: Slopes::between(low, high),
        step: Some(0.4),
        heuristic: Heuristic::Auto,
        weight: 1.0,
        memory_limit: MEMORY_LIMIT,
    }
}

fn assert_flyable(corners: &[DVec3], query: &Query, case: usize) {
    for edge in corners.windows(2) {
        let slope = crate::geometry::elevation(edge[1] - edge[0]);
        assert!(slope >= query.slopes.low - 1e-9 && slope <= query.slopes.high + 1e-9, "case {case}: slope {slope}");
        let at = |part: i32| edge[0].lerp(edge[1], f64::from(part) / 200.0).into();
        assert!((0..=200).all(|part| query.map.clearance(at(part), 1.0) >= 0.4), "case {case}: an obstacle is clipped");
        assert!(BOUNDS.contains(edge[1].into()), "case {case}: out of bounds");
    }
}

#[test]
fn a_bent_line_is_flyable_and_within_the_suboptimality_of_dijkstras_cost() {
    let (control, mut rng, mut bent) = (Control::default(), Rng::with_seed(8), 0);
    for case in 0..250 {
        let map = random_map(&mut rng, DVec3::new(0.3, 0.3, 2.0));
        let query = random_query(&mut rng, &map, &control, case);
        let line = bent_line::find(&query, 1.1 * least_cost(&query, 0.4)).unwrap();
        let Some((corners, cost)) = line.filter(|(corners, _)| corners.len() > 2) else { continue };
        bent += 1;
        assert_eq!([corners[0], corners[corners.len() - 1]], [query.start, query.goal]);
        assert_flyable(&corners, &query, case);
        let lattice = Lattice::new(&BOUNDS, 0.4, &query.slopes).unwrap();
        let best = dijkstra(&mut Space::new(lattice.clone(), lattice.cell_clearance(0.4), 0.8), &query, false);
        assert!(best.is_none_or(|best| cost <= 1.1 * lattice.metres_of(best)), "case {case}");
    }
    assert!(bent > 15, "{bent}");
}

#[test]
fn a_short_detour_is_flyable_and_within_the_suboptimality_of_dijkstras_cost_at_half_its_step() {
    let (control, mut rng, mut taken, mut left) = (Control::default(), Rng::with_seed(9), 0, 0);
    for case in 0..60 {
        let map = random_map(&mut rng, DVec3::new(0.6, 1.5, 2.0));
        let query = Query { weight: 1.1, ..random_query(&mut rng, &map, &control, case) };
        // So high a ceiling that only the proof can turn a path down.
        let mut stats = SearchStats::default();
        let Some(corners) = Searcher::default().short_detour(&query, 0.3, 100.0, &mut stats).unwrap() else {
            assert_eq!(stats.cost, 0.0);
            left += 1;
            continue;
        };
        taken += 1;
        assert_flyable(&corners, &query, case);
        let lattice = query.lattice(0.3).unwrap();
        let best = dijkstra(&mut Space::new(lattice.clone(), lattice.cell_clearance(0.4), 0.8), &query, false);
        assert!(stats.cost <= 1.1 * lattice.metres_of(best.unwrap()), "case {case}");
    }
    assert!(taken > 10 && left > 10, "{taken} taken, {left} left");
}

#[test]
fn what_earlier_searches_cached_does_not_count_against_the_memory_limit() {
    let (control, mut builder) = (Control::default(), MapBuilder::for_radius(0.4));
    builder.add_box(Aabb::new([0.0, -20.0, -9.0], [0.5, 20.0, 9.0])).unwrap();
    let map = builder.build(&control).unwrap();
    let (bounds, [start, goal]) =
        (Aabb::new([-90.0, -90.0, 0.0], [90.0, 90.0, 0.3]), [-3.0, 3.0].map(|x| DVec3::X * x));
    let query = Query { bounds, start, goal, ..random_query(&mut Rng::with_seed(1), &map, &control, 0) };
    let mut reused = Searcher::default();
    reused.find(&query, &mut SearchStats::default()).unwrap();
    for column in (0..450).flat_map(|x| (0..450).map(move |y| glam::IVec2::new(x, y))) {
        reused.cached[0].shafts_at(&map, column);
    }
    let outcomes = [0, reused.cached[0].bytes() / 2].map(|memory_limit| {
        let find =
            |searcher: &mut Searcher| searcher.find(&Query { memory_limit, ..query }, &mut SearchStats::default());
        let outcome = find(&mut reused);
        assert_eq!(outcome, find(&mut Searcher::default()));
        outcome.is_ok()
    });
    assert_eq!(outcomes, [false, true]);
}

#[test]
fn every_heuristic_finds_dijkstras_cost_on_random_maps() {
    let (control, mut rng, mut solved) = (Control::default(), Rng::with_seed(7), 0);
    for case in 0..70 {
        let map = random_map(&mut rng, DVec3::new(1.0, 2.0, 1.0));
        let query = random_query(&mut rng, &map, &control, case);
        let lattice = Lattice::new(&BOUNDS, 0.4, &query.slopes).unwrap();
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
            assert_flyable(&corners(&lattice, &query, &cells), &query, case);
        }
    }
    assert!(solved > 50, "{solved}");
}
