//! The online planner's states, and every transition between them. `docs/online.md` draws them.

use super::OnlinePlanner;
use super::mission::Order;
use crate::{Result, State};

/// What the online planner is doing. Each `retry` is the time of the next search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Phase {
    /// There is no goal. The vehicle brakes or holds.
    Waiting,
    /// The course leads to the goal, or has ended there.
    Following,
    /// The goal or the working sensors have changed, and the plan is still the old one.
    Redirected,
    /// The course ends in a stop, though a way to the goal may well be open.
    Stopping { retry: f64 },
    /// The course ends in a stop, and the last search found no way.
    Blocked { retry: f64 },
    /// No curve keeps the guarantee.
    Emergency { retry: f64 },
}

impl Phase {
    /// Whether only a change of the map can let the vehicle go on.
    pub fn is_stuck(self) -> bool {
        matches!(self, Self::Blocked { .. } | Self::Emergency { .. })
    }
}

impl OnlinePlanner {
    /// First heeds the caller and the vehicle, and then the scans.
    pub(super) fn transition(&mut self, state: Option<&State>) -> Result<()> {
        use Phase::*;
        self.rest_after_emergency();
        if self.is_held_back()
            && (self.phase != Following
                || self.mission.pending_order().is_some()
                || state.is_some_and(|state| self.has_strayed(state)))
        {
            self.phase = self.abandon_plan();
        }
        let (time, strayed) = (self.timer.time(), state.filter(|state| self.has_strayed(state)));
        self.phase = match (self.mission.take_order(), self.phase, strayed) {
            (Some(Order::Drop), ..) => self.give_up_goal()?,
            (Some(Order::SetOff), ..) => self.set_off(state)?,
            (_, Waiting, _) => self.follow_pilot(state)?,
            (_, _, Some(state)) if self.mission.yields_to_pilot() => self.yield_to_pilot(state)?,
            (_, _, Some(state)) => self.restart_from(state)?,
            (Some(Order::Redirect), ..) => self.redirect(),
            (None, phase, None) => phase,
        };
        if self.is_held_back() {
            self.phase = if self.world.silence(time).is_none() { self.get_sight()? } else { self.abandon_plan() };
        }
        if self.world.heed_silence(time) && self.phase == Following && time < self.committed.plan().end_time() {
            self.phase = Redirected;
        }
        if state.is_some() {
            self.mission.pass_vias(time);
        }

        let (conflict, silence) = (self.conflict(), self.world.silence(time));
        self.phase = match (self.phase, silence) {
            (Waiting, _) => self.keep_stop_clear(&conflict).map(|_| Waiting)?,
            (_, Some(reason)) => self.wait_for_scans(&conflict, reason)?,
            (Following, None) if !self.is_too_fast() && !self.has_goal_cleared() && self.reoptimize(&conflict)? => {
                Following
            }
            (Following | Redirected, None) => self.search(&conflict)?,
            (Stopping { retry } | Blocked { retry } | Emergency { retry }, None) if retry <= time => {
                self.search(&conflict)?
            }
            (Stopping { .. } | Blocked { .. } | Emergency { .. }, None) => self.keep_stop_clear(&conflict)?,
        };
        if self.phase == Following {
            self.phase = self.review_sight(&conflict)?;
        }
        self.guard()?;
        self.world.mark_checked();
        Ok(())
    }
}
