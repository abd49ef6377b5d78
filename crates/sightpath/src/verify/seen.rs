//! Proves that a course sweeps only space that scans have vouched for.

use crate::sight::{SeenSpace, Sweep};
use crate::trajectory::Piece;
use crate::{Map, Trajectory};
use glam::DVec3;

/// A piece is proved along chords of at most this many radii, which it leaves by at most this many.
const LONGEST_CHORD: f64 = 1.5;
const MOST_SAG: f64 = 0.005;

/// Where a flight first sweeps something that was not seen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unproved {
    /// All before this time is proved.
    pub time: f64,
    pub point: DVec3,
}

/// `padding` gives the metres that are to be seen beyond the body, at a place. Vertical legs are blind, and exempt.
pub(crate) fn first_unseen(
    seen: &SeenSpace,
    map: &Map,
    flight: &Trajectory,
    padding: impl Fn(DVec3) -> f64,
) -> Option<Unproved> {
    let radius = seen.body.radius;
    let moves = |piece: &Piece| !piece.from.blind && piece.speed_bound() > 0.0;
    flight.pieces().filter(moves).find_map(|piece| {
        // The curve leaves a chord by at most an eighth of acceleration times stride squared.
        let bend = piece.top_acceleration() / 8.0;
        let longest = (LONGEST_CHORD * radius / piece.speed_bound()).min((MOST_SAG * radius / bend).sqrt());
        let parts = (piece.duration / longest).ceil().max(1.0);
        let stride = piece.duration / parts;
        (0..parts as usize).find_map(|part| {
            let [from, to] = [part, part + 1].map(|end| piece.at(stride * end as f64).place());
            let body = seen.body.grown(bend * stride * stride + padding(from).min(padding(to)));
            let point = seen.unseen_in(map, &Sweep { from, to, body })?;
            Some(Unproved { time: piece.from.time + stride * part as f64, point })
        })
    })
}
