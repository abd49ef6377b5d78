//! Proves that a course sweeps only space that scans have vouched for.

use crate::sight::{SeenSpace, Sweep};
use crate::trajectory::Piece;
use crate::{Map, Trajectory};
use glam::DVec3;

/// A piece is proved along chords of at most this many radii, which it leaves by at most this many.
const LONGEST_CHORD: f64 = 1.5;
const MOST_SAG: f64 = 0.005;
/// Where the proof ends is found to within this many radii.
const SHORTEST_CHORD: f64 = 0.1;

/// Where a flight first sweeps something that was not seen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unproved {
    /// All before this time is proved.
    pub time: f64,
    pub point: DVec3,
}

/// Vertical legs are blind, and exempt.
pub(crate) fn first_unseen(seen: &SeenSpace, map: &Map, flight: &Trajectory) -> Option<Unproved> {
    let radius = seen.body.radius;
    let moves = |piece: &Piece| !piece.from.blind && piece.duration > 0.0 && piece.speed_bound() > 0.0;
    flight.pieces().filter(moves).find_map(|piece| {
        // The curve leaves a chord by at most an eighth of acceleration times stride squared.
        let bend = piece.top_acceleration() / 8.0;
        let unseen_along = |begin: f64, stride: f64| {
            let [from, to] = [begin, begin + stride].map(|elapsed| piece.at(elapsed).place());
            seen.unseen_in(map, &Sweep { from, to, body: seen.body.grown(bend * stride * stride) })
        };
        let longest = (LONGEST_CHORD * radius / piece.speed_bound()).min((MOST_SAG * radius / bend).sqrt());
        let parts = (piece.duration / longest).ceil().max(1.0);
        (0..parts as usize).find_map(|part| {
            let (mut begin, mut stride) = (piece.duration * part as f64 / parts, piece.duration / parts);
            let mut point = unseen_along(begin, stride)?;
            while stride * piece.speed_bound() > SHORTEST_CHORD * radius {
                stride /= 2.0;
                match unseen_along(begin, stride) {
                    Some(sooner) => point = sooner,
                    None => begin += stride,
                }
            }
            Some(Unproved { time: piece.from.time + begin, point })
        })
    })
}
