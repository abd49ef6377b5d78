//! Why no trajectory was returned.

use crate::StopCause;
use std::fmt;

/// The result of anything in Sightpath that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kind of a failure, named by what the caller can do about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The route cannot be flown with this map, vehicle and sensor.
    NoPath,
    /// The deadline passed. A path may still exist.
    Timeout,
    /// The caller cancelled the work.
    Cancelled,
    /// The start is too close to something solid.
    StartBlocked,
    /// The goal, or a via point, is too close to something solid.
    GoalBlocked,
    /// An input is malformed or contradicts another.
    Invalid,
    /// A point of the route lies outside the bounds.
    OutOfBounds,
    /// The problem exceeds a limit of size.
    TooLarge,
}

impl ErrorKind {
    /// The `status` that the command line prints for this kind.
    pub fn status(self) -> &'static str {
        match self {
            Self::NoPath => "no_path",
            Self::Timeout => "timeout",
            Self::Cancelled => "cancelled",
            Self::StartBlocked => "start_blocked",
            Self::GoalBlocked => "goal_blocked",
            Self::Invalid => "invalid",
            Self::OutOfBounds => "out_of_bounds",
            Self::TooLarge => "too_large",
        }
    }
}

/// What a piece of solid space stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solid {
    /// A box, point, triangle or occupied cube of the map.
    Obstacle,
    /// Space that the map never saw.
    Unknown,
    /// The fill below the points of a scan.
    Fill,
    /// The inside of a closed mesh.
    Mesh,
    /// A fence, which the point is on the wrong side of.
    Fence,
    /// A limit on the height above the ground.
    Height,
}

impl Solid {
    /// A short name for machines: `obstacle`, `unknown`, `fill`, `mesh`, `fence` or `height`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Obstacle => "obstacle",
            Self::Unknown => "unknown",
            Self::Fill => "fill",
            Self::Mesh => "mesh",
            Self::Fence => "fence",
            Self::Height => "height",
        }
    }
}

/// What blocks a point of the route.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Blockage {
    /// The blocked point.
    pub point: [f64; 3],
    /// What lies nearest to it.
    pub by: Solid,
    /// The nearest point of that.
    pub at: [f64; 3],
    /// The distance between the two, in metres; zero inside it.
    pub distance: f64,
    /// The nearest point in the bounds where the vehicle fits, if one was found.
    pub nearest_free: Option<[f64; 3]>,
}

/// A failure, with a message that names the cause and a remedy.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    blockage: Option<Box<Blockage>>,
    cause: StopCause,
}

impl Error {
    /// An error of any kind.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), blockage: None, cause: StopCause::of(kind) }
    }

    /// An error of kind [`ErrorKind::Invalid`].
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    /// An error of kind [`ErrorKind::TooLarge`].
    pub fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub(crate) fn blocked(kind: ErrorKind, message: String, blockage: Blockage) -> Self {
        Self { blockage: Some(Box::new(blockage)), ..Self::new(kind, message) }
    }

    /// Why a vehicle in flight does not go on.
    pub(crate) fn stop(cause: StopCause, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NoPath, message).because(cause)
    }

    /// Names the cause more finely than the kind does, for a vehicle that stops over this error.
    #[must_use]
    pub(crate) fn because(self, cause: StopCause) -> Self {
        Self { cause, ..self }
    }

    pub(crate) fn stop_cause(&self) -> StopCause {
        self.cause
    }

    /// Puts where it happened, such as a file's name, in front of the message.
    #[must_use]
    pub fn within(mut self, place: impl fmt::Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is in the way, for a blocked start, goal or via point.
    pub fn blockage(&self) -> Option<&Blockage> {
        self.blockage.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Refuses a value outside `low..=high`, and NaN.
pub(crate) fn require_between(key: &str, value: f64, low: f64, high: f64, unit: &str) -> Result<()> {
    // Degrees that went through radians come back a rounding error off.
    if value >= low - low.abs() * 1e-12 && value <= high + high.abs() * 1e-12 {
        return Ok(());
    }
    let shown = if value.abs() > 1e-3 { (value * 1e6).round() / 1e6 } else { value };
    let shown = if value.abs() >= 1e15 { format!("{value:e}") } else { shown.to_string() };
    let wanted = if high.is_finite() { format!("from {low} to {high}") } else { format!("of at least {low}") };
    Err(Error::invalid(format!("{key} is {shown}; give a value {wanted}{unit}")))
}
