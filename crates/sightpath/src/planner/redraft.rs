//! Other drafts, for a segment whose shortest way cannot be flown with the whole body in view.

use super::{Flight, Scene, Segment, Tuning, Workspace, curve, path};
use crate::sensor::Slopes;
use crate::{ErrorKind, Result};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// For each draft: the share of the slopes that it uses, and the rank of the level run that it has after the start, and of
/// that before the stop, if any.
const DRAFTS: [(f64, [Option<usize>; 2]); 6] = [
    (0.7, [None, None]),
    (1.0, [None, Some(0)]),
    (1.0, [Some(0), None]),
    (0.7, [Some(0), Some(1)]),
    (1.0, [Some(1), Some(2)]),
    (0.5, [Some(2), Some(0)]),
];
/// A run is looked for in this many headings, and at these lengths in nearest looks, the longest first.
const HEADINGS: u32 = 24;
const RUNS: [f64; 3] = [1.8, 1.3, 0.8];
/// It keeps this many radii clear, as far as its end does, and differs from the better ones by this many radians.
const BERTH: f64 = 1.15;
const DISTINCT: f64 = 0.7;

/// Only for a known map. In flight the vehicle looks about instead.
pub(super) fn by_other_ways(
    scene: &Scene,
    workspace: &mut Workspace,
    segment: &Segment,
    tuning: &Tuning,
) -> Result<Option<Flight>> {
    let Some(look) =
        scene.foresight.filter(|foresight| foresight.seen.is_none()).map(|foresight| foresight.nearest_look())
    else {
        return Ok(None);
    };
    let (start, (&stop, vias)) = (segment.from.place(), segment.through.split_last().unwrap_or((&DVec3::ZERO, &[])));
    let runs = [
        level_runs(scene, start, segment.through[0], look),
        level_runs(scene, stop, vias.last().copied().unwrap_or(start), look),
    ];
    for (share, ranks) in DRAFTS {
        let [out, back] = [0, 1].map(|end| ranks[end].and_then(|rank| runs[end].get(rank).copied()));
        let through = Vec::from_iter(out.into_iter().chain(vias.iter().copied()).chain(back).chain([stop]));
        let Slopes { low, high, .. } = scene.slopes;
        let slopes = if low < 0.0 && high > 0.0 {
            Slopes { low: share * low, high: share * high, ..scene.slopes }
        } else {
            scene.slopes
        };
        let mut path =
            match path::search(&Scene { slopes, ..*scene }, workspace, &Segment { through: &through, ..*segment }) {
                Err(error) if matches!(error.kind(), ErrorKind::NoPath | ErrorKind::TooLarge) => continue,
                path => path?,
            };
        path.vias.retain(|&corner| vias.contains(&path.corners[corner]));
        if let Some(flight) = curve::optimize(scene, workspace, segment, &path, tuning)? {
            return Ok(Some(flight));
        }
    }
    Ok(None)
}

/// The far ends of clear level lines from a place: the longest first, and of those the nearest to `other`.
fn level_runs(scene: &Scene, place: DVec3, other: DVec3, look: f64) -> Vec<DVec3> {
    let (berth, mut runs) = (BERTH * scene.limits.radius, Vec::<DVec3>::new());
    let clearance = scene.map.room(place.into(), berth) * (1.0 - 1e-3);
    let mut ways = Vec::from_iter(
        (0..HEADINGS).map(|turn| DVec2::from_angle(f64::from(turn) * TAU / f64::from(HEADINGS)).extend(0.0)),
    );
    ways.sort_by(|a, b| b.dot(other - place).total_cmp(&a.dot(other - place)));
    for end in RUNS.into_iter().flat_map(|length| ways.iter().map(move |way| place + *way * (length * look))) {
        if runs.iter().all(|better| (*better - place).angle_between(end - place) > DISTINCT)
            && scene.limits.bounds.contains(end.into())
            && scene.map.room(end.into(), berth) >= berth
            && scene.map.is_clear_along(place, end, clearance)
        {
            runs.push(end);
        }
    }
    runs
}
