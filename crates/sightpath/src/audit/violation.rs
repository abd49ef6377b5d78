//! What an audit finds wrong.

use std::fmt;

/// Findings of one kind closer than this, in seconds, are one violation.
const PAUSE: f64 = 0.1;
/// Findings of several kinds come interleaved, so a new one may continue any of this many. The rest merge at the end.
const RECENT: usize = 12;
/// In metres, or m/s² of thrust: what three printed decimals could add.
const PRINT_SLACK: f64 = 1e-3;
/// The same, as a share of a limit.
const RATIO_SLACK: f64 = 1e-3;
/// In m/s and m/s². A log's columns come from a filter, and never quite match its positions.
const VELOCITY_MISMATCH_SLACK: f64 = 0.05;
const ACCELERATION_MISMATCH_SLACK: f64 = 0.25;

/// The rule that a flight breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ViolationKind {
    /// The distance to solid space is under the radius.
    Clearance,
    /// The centre is outside the bounds, by this distance.
    Bounds,
    /// The flight direction is outside the view less its margin, by this angle.
    Visibility,
    /// Stopping distance plus radius is over the sensor's range.
    Range,
    /// Speed, climb rate or descent rate is over its limit.
    Speed,
    /// Acceleration is over its limit.
    Acceleration,
    /// Jerk is over its limit.
    Jerk,
    /// Yaw rate is over its limit.
    YawRate,
    /// The given velocity differs from the motion of the positions, by this much.
    VelocityMismatch,
    /// The given acceleration differs from the motion of the positions, by this much.
    AccelerationMismatch,
    /// The upward part of the thrust per mass is under its least, or the whole is over its most.
    Thrust,
    /// The thrust's angle from the vertical is over its limit.
    Tilt,
    /// The vehicle is on the wrong side of a fence, by this distance.
    Fence,
    /// The height above the ground is past its least or its most.
    Height,
}

impl ViolationKind {
    /// A short name for machines, such as `clearance` or `yaw_rate`.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// The unit of [`Violation::worst`] and [`Violation::limit`].
    pub fn unit(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Clearance => ("clearance", "m", "clearance falls to"),
            Self::Bounds => ("bounds", "m", "the flight leaves the bounds by"),
            Self::Visibility => ("visibility", "rad", "the flight direction leaves the allowed view by"),
            Self::Range => ("range", "m", "stopping distance plus radius reaches"),
            Self::Speed => ("speed", "m/s", "speed reaches"),
            Self::Acceleration => ("acceleration", "m/s²", "acceleration reaches"),
            Self::Jerk => ("jerk", "m/s³", "jerk reaches"),
            Self::YawRate => ("yaw_rate", "rad/s", "yaw rate reaches"),
            Self::VelocityMismatch => ("velocity_mismatch", "m/s", "the given velocity contradicts the positions by"),
            Self::AccelerationMismatch => {
                ("acceleration_mismatch", "m/s²", "the given acceleration contradicts the positions by")
            }
            Self::Thrust => ("thrust", "m/s²", "thrust reaches"),
            Self::Tilt => ("tilt", "rad", "tilt reaches"),
            Self::Fence => ("fence", "m", "the flight breaks a fence by"),
            Self::Height => ("height", "m", "height above the ground reaches"),
        }
    }
}

/// One stretch of a flight that breaks one rule. It displays as a sentence, with angles in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub kind: ViolationKind,
    /// In the recording's own time.
    pub t_start: f64,
    /// In the recording's own time.
    pub t_end: f64,
    /// In the kind's unit: the least clearance or upward thrust, or the most of anything else.
    pub worst: f64,
    /// In the kind's unit; zero where `worst` is itself an excess.
    pub limit: f64,
    /// Words that replace the kind's own.
    subject: Option<&'static str>,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (_, unit, subject) = self.kind.words();
        let shown = |value: f64| match unit.strip_prefix("rad") {
            Some(per) => format!("{:.2}°{per}", value.to_degrees()),
            None => format!("{value:.3} {unit}"),
        };
        let subject = self.subject.unwrap_or(subject);
        write!(f, "from {:.2} s to {:.2} s, {subject} {}", self.t_start, self.t_end, shown(self.worst))?;
        if self.limit > 0.0 { write!(f, " (limit {})", shown(self.limit)) } else { Ok(()) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub kind: ViolationKind,
    pub limit: f64,
    subject: Option<&'static str>,
    /// Whether values must stay above the limit.
    is_floor: bool,
}

impl Rule {
    pub fn new(kind: ViolationKind, limit: f64) -> Self {
        Self { kind, limit, subject: None, is_floor: false }
    }

    pub fn floor(kind: ViolationKind, limit: f64) -> Self {
        Self { is_floor: true, ..Self::new(kind, limit) }
    }

    /// With words in place of the kind's own, for one of several limits of that kind.
    pub fn about(self, subject: &'static str) -> Self {
        Self { subject: Some(subject), ..self }
    }

    /// What the printed digits of a flight that keeps the limit exactly could add.
    pub fn slack(&self) -> f64 {
        match self.kind {
            ViolationKind::Clearance | ViolationKind::Bounds | ViolationKind::Range => PRINT_SLACK,
            ViolationKind::Fence | ViolationKind::Height => PRINT_SLACK,
            ViolationKind::Thrust if self.is_floor => PRINT_SLACK,
            ViolationKind::Visibility | ViolationKind::Tilt => super::ANGLE_SLACK,
            ViolationKind::VelocityMismatch => VELOCITY_MISMATCH_SLACK,
            ViolationKind::AccelerationMismatch => ACCELERATION_MISMATCH_SLACK,
            _ => RATIO_SLACK * self.limit,
        }
    }
}

struct Finding {
    violation: Violation,
    rows: [usize; 2],
    /// The excess that is beyond doubt. The finding with the most of it gives the worst value.
    proven: f64,
}

impl Finding {
    /// Takes in a finding that does not start earlier, if it continues this one.
    fn absorb(&mut self, next: &Self, pause: f64) -> bool {
        let (own, other) = (&mut self.violation, &next.violation);
        let continues = (own.kind, own.subject) == (other.kind, other.subject)
            && other.t_start >= own.t_start
            && (next.rows[0] <= self.rows[1] + 1 || other.t_start - own.t_end < pause);
        if continues {
            (own.t_end, self.rows[1]) = (own.t_end.max(other.t_end), self.rows[1].max(next.rows[1]));
            if next.proven > self.proven {
                (own.worst, self.proven) = (other.worst, next.proven);
            }
        }
        continues
    }
}

/// Gathers broken rules, in any order.
pub(super) struct Findings {
    all: Vec<Finding>,
    pause: f64,
}

impl Default for Findings {
    fn default() -> Self {
        Self::with_pause(PAUSE)
    }
}

impl Findings {
    pub fn with_pause(pause: f64) -> Self {
        Self { all: Vec::new(), pause }
    }

    /// Notes a value, met during `times` at or after `row`, if it breaks the rule by more than `doubt`.
    pub fn judge(&mut self, rule: Rule, row: usize, times: [f64; 2], value: f64, doubt: f64) {
        let Rule { kind, limit, subject, is_floor } = rule;
        let proven = if is_floor { limit - value } else { value - limit } - doubt;
        if proven > rule.slack() {
            let violation = Violation { kind, t_start: times[0], t_end: times[1], worst: value, limit, subject };
            let finding = Finding { violation, rows: [row; 2], proven };
            if !self.all.iter_mut().rev().take(RECENT).any(|recent| recent.absorb(&finding, self.pause)) {
                self.all.push(finding);
            }
        }
    }

    pub fn has(&self, kind: ViolationKind) -> bool {
        self.all.iter().any(|finding| finding.violation.kind == kind)
    }

    pub fn into_violations(mut self) -> Vec<Violation> {
        self.all.sort_by(|a, b| a.violation.t_start.total_cmp(&b.violation.t_start));
        self.all.sort_by_key(|finding| (finding.violation.kind, finding.violation.subject));
        self.all.dedup_by(|next, kept| kept.absorb(next, self.pause));
        self.all.sort_by(|a, b| a.violation.t_start.total_cmp(&b.violation.t_start));
        self.all.into_iter().map(|finding| finding.violation).collect()
    }
}
