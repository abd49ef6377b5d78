//! A plan as bytes, to store it or hand it to another process without loss.
//!
//! After the header, all is little-endian `f64`: a summary, the lattice path, then the knots.

use super::{Knot, Piece, Trajectory};
use crate::{Aabb, Error, Plan, Result, SearchStats, Timings};
use glam::DVec4;
use std::time::Duration;

/// The last byte is the version.
const HEADER: &[u8] = b"SIGHTPLAN\x01";
const KNOT_VALUES: usize = 14;
/// How far a piece may end from the next knot, in metres, radians and their rates.
const MAX_GAP: f64 = 1e-3;

impl Plan {
    /// The whole plan, exactly, for [`Plan::from_bytes`]. Later releases read it too.
    pub fn to_bytes(&self) -> Vec<u8> {
        let Self { trajectory, optimized, lattice_path, bounds, search, timings } = self;
        let mut values = vec![f64::from(*optimized), lattice_path.len() as f64, trajectory.knots.len() as f64];
        values.extend([search.cost, search.expansions as f64, search.heuristic_expansions as f64, search.step]);
        values.extend([timings.search, timings.optimize, timings.verify].map(|time| time.as_nanos() as f64));
        values.extend([bounds.min, bounds.max].iter().chain(lattice_path).flatten());
        for knot in &trajectory.knots {
            values.extend([knot.time, f64::from(knot.blind)]);
            values.extend([knot.position, knot.velocity, knot.acceleration].iter().flat_map(DVec4::to_array));
        }
        HEADER.iter().copied().chain(values.into_iter().flat_map(f64::to_le_bytes)).collect()
    }

    /// Reads [`Plan::to_bytes`]. It refuses later versions and all but a finite, continuous curve, but it does not
    /// verify the flight again.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        decode(bytes).ok_or_else(|| {
            Error::invalid("the stored plan is damaged, or from a later version of Sightpath; plan the flight again")
        })
    }
}

fn decode(bytes: &[u8]) -> Option<Plan> {
    let (words, []) = bytes.strip_prefix(HEADER)?.as_chunks() else { return None };
    let values = Vec::from_iter(words.iter().map(|&word| f64::from_le_bytes(word)));
    let (&[optimized, corner_count, knot_count], rest) = values.split_first_chunk()?;
    let (&[cost, expansions, heuristic_expansions, step], rest) = rest.split_first_chunk()?;
    let (times, rest) = rest.split_first_chunk::<3>()?;
    let (&min, rest) = rest.split_first_chunk()?;
    let (&max, rest) = rest.split_first_chunk()?;
    let (corners, rest) = rest.split_at_checked((corner_count as usize).checked_mul(3)?)?;
    let (rows, []) = rest.as_chunks::<KNOT_VALUES>() else { return None };
    let knots = Vec::from_iter(rows.iter().map(|row| {
        let [position, velocity, acceleration] = [2, 6, 10].map(|first| DVec4::from_slice(&row[first..]));
        Knot { time: row[0], blind: row[1] != 0.0, position, velocity, acceleration }
    }));
    let is_sound = values.iter().all(|value| value.is_finite())
        && knots.len() as f64 == knot_count
        && knots.first()?.time == 0.0
        && knots.windows(2).all(|pair| is_continuous(Piece::new(&pair[0], &pair[1])));
    let [search, optimize, verify] = times.map(|nanoseconds| Duration::from_nanos(nanoseconds as u64));
    is_sound.then(|| Plan {
        trajectory: Trajectory { knots },
        optimized: optimized != 0.0,
        lattice_path: corners.as_chunks().0.to_vec(),
        bounds: Aabb::new(min, max),
        search: SearchStats {
            cost,
            expansions: expansions as u64,
            heuristic_expansions: heuristic_expansions as u64,
            step,
        },
        timings: Timings { search, optimize, verify },
    })
}

fn is_continuous(piece: Piece<'_>) -> bool {
    // A piece too short for the clock to tell its ends apart has no jerk.
    let end = if piece.duration > 0.0 { piece.at(piece.duration) } else { *piece.from };
    piece.duration >= 0.0
        && end.position.abs_diff_eq(piece.to.position, MAX_GAP)
        && end.velocity.abs_diff_eq(piece.to.velocity, MAX_GAP)
}
