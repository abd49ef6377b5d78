//! The places that have held the vehicle back for want of sight, and what to try next at each.

use glam::DVec3;

/// Unseen points within this many radii of each other are one spot.
const SAME_SPOT: f64 = 2.5;
const MAX_SPOTS: usize = 64;
/// A remedy has this many seconds to work before the next is tried.
const PATIENCE: f64 = 0.45;
/// A vehicle gives up if its plan has not become this many seconds shorter within this many.
const PROGRESS: f64 = 1.0;
const LONGEST_WANDER: f64 = 90.0;

/// What to do about a plan that cannot be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Remedy {
    /// Reshape the plan from where the vehicle is.
    Resume,
    /// Plan anew.
    Search,
    /// Go to where the spot can be seen.
    Look,
    /// Count the spot as solid, and plan anew.
    Avoid,
    GiveUp,
}

const LADDER: [Remedy; 12] = {
    use Remedy::*;
    [Resume, Search, Look, Search, Avoid, Look, Avoid, Look, Avoid, Look, Avoid, GiveUp]
};

struct Spot {
    place: DVec3,
    rung: usize,
    /// When the vehicle first stood still on this rung.
    since: Option<f64>,
}

#[derive(Default)]
pub(super) struct BlindSpots {
    /// The latest last.
    spots: Vec<Spot>,
    /// The fewest seconds that a plan has had left since the last new obstacle, and when that was.
    nearest: Option<[f64; 2]>,
}

impl BlindSpots {
    /// For a vehicle that is held back by an unseen `place`. One that still moves sees more, and needs no other remedy.
    pub fn remedy(&mut self, place: DVec3, radius: f64, time: f64, stands_still: bool) -> Remedy {
        if !stands_still {
            return Remedy::Resume;
        }
        let known = self.spots.iter().rposition(|spot| spot.place.distance(place) < SAME_SPOT * radius);
        let mut spot = known.map_or(Spot { place, rung: 0, since: None }, |index| self.spots.remove(index));
        let mut remedy = Remedy::Resume;
        if time - *spot.since.get_or_insert(time) >= PATIENCE || LADDER[spot.rung] == Remedy::GiveUp {
            (spot.rung, spot.since) = ((spot.rung + 1).min(LADDER.len() - 1), None);
            remedy = LADDER[spot.rung];
        }
        self.spots.drain(..self.spots.len().saturating_sub(MAX_SPOTS));
        self.spots.push(spot);
        remedy
    }

    /// Takes the seconds that the plan has left. Returns whether the vehicle has long come no nearer to the goal, though
    /// it has met no obstacle.
    pub fn is_going_in_circles(&mut self, time: f64, left: f64) -> bool {
        let [_, since] =
            *self.nearest.insert(self.nearest.filter(|[least, _]| left > least - PROGRESS).unwrap_or([left, time]));
        time - since > LONGEST_WANDER
    }

    /// For a plan that is longer for a good reason.
    pub fn excuse_detour(&mut self) {
        self.nearest = None;
    }

    pub fn forget(&mut self) {
        *self = Self::default();
    }
}
