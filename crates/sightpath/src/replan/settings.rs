//! The online planner's settings.

use crate::Result;
use crate::error::require_between;

/// How the online planner judges its inputs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OnlineSettings {
    /// The vehicle brakes once no scan has come for this many seconds; `None` flies on without scans.
    pub scan_timeout: Option<f64>,
    /// A vehicle that is farther than this from its set-point, in metres, is planned for from where it is;
    /// `None` for its radius, or half a metre if that is more.
    pub max_tracking_error: Option<f64>,
    /// Points nearer than this to the sensor, in metres, are the vehicle itself; `None` for half its radius.
    pub min_range: Option<f64>,
    /// Points nearer than this to the prior map, in metres, are that map seen again with some error; `None` for 5 cm,
    /// or a fifth of the radius if that is less.
    pub map_tolerance: Option<f64>,
    /// A new curve takes over no sooner than this many seconds ahead.
    pub min_lead: f64,
}

impl Default for OnlineSettings {
    fn default() -> Self {
        Self { scan_timeout: Some(1.0), max_tracking_error: None, min_range: None, map_tolerance: None, min_lead: 0.05 }
    }
}

impl OnlineSettings {
    /// Fails with the name of the first field that is out of range.
    pub(super) fn validate(&self) -> Result<()> {
        let optional = [
            ("scan_timeout", self.scan_timeout, " s"),
            ("max_tracking_error", self.max_tracking_error, " m"),
            ("min_range", self.min_range, " m"),
            ("map_tolerance", self.map_tolerance, " m"),
        ];
        for (key, value, unit) in optional {
            value.map_or(Ok(()), |value| require_between(key, value, 1e-3, 1e3, unit))?;
        }
        require_between("min_lead", self.min_lead, 0.0, 10.0, " s")
    }

    pub(super) fn max_tracking_error(&self, radius: f64) -> f64 {
        self.max_tracking_error.unwrap_or(radius.max(0.5))
    }

    pub(super) fn min_range(&self, radius: f64) -> f64 {
        self.min_range.unwrap_or(radius / 2.0)
    }

    pub(super) fn map_tolerance(&self, radius: f64) -> f64 {
        self.map_tolerance.unwrap_or((radius / 5.0).min(0.05))
    }
}
