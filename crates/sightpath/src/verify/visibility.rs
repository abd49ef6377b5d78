//! Proves that the flight direction stays in view all along a piece.

use super::enclosure::{Enclosure, Vector, cross, dot};
use crate::dynamics::Drag;
use crate::sensor::{GRAVITY, View, Views};
use crate::trajectory::Piece;
use glam::DVec3;
use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

/// In radians: rounding, not slack.
const ROUNDING: f64 = 1e-10;
const SHORTEST: f64 = 1e-9;

/// A time within the piece near which the direction could not be proved to be in view.
pub(super) fn first_blind(piece: &Piece, views: &Views, drag: &Drag) -> Option<f64> {
    let direction = direction_polynomial(piece)?;
    let thrust =
        if views.tilts { thrust_polynomial(piece, drag) } else { [DVec3::Z * GRAVITY, DVec3::ZERO, DVec3::ZERO] };
    let is_proved = |share: Enclosure| {
        views
            .iter()
            .any(|view| is_in_view(piece, view, &thrust, &direction, share) && is_slow_enough(piece, view, share))
    };
    // Marches along in parts of the piece's duration, with shorter strides where the proof needs them.
    let (mut done, mut stride) = (0.0, 1.0f64);
    while done < 1.0 {
        stride = stride.min(1.0 - done);
        let middle = done + stride / 2.0;
        if is_proved(Enclosure::line(middle, stride / 2.0)) {
            (done, stride) = (done + stride, stride * 1.5);
        } else if stride < SHORTEST || !is_proved(Enclosure::line(middle, 0.0)) {
            return Some(middle * piece.duration);
        } else {
            stride /= 2.0;
        }
    }
    None
}

/// A positive multiple of the velocity, as a polynomial of the share of the piece flown; `None` for a hover.
/// Dividing out the roots where the vehicle starts or stops keeps the direction defined up to those instants.
fn direction_polynomial(piece: &Piece) -> Option<[DVec3; 3]> {
    const ZERO: DVec3 = DVec3::ZERO;
    Some(match piece.velocity_hull().map(|point| point.truncate()) {
        [ZERO, ZERO, ZERO] => return None,
        [only, ZERO, ZERO] | [ZERO, only, ZERO] | [ZERO, ZERO, only] => [only, ZERO, ZERO],
        [ZERO, b, c] => [2.0 * b, c - 2.0 * b, ZERO],
        [a, b, ZERO] => [a, 2.0 * b - a, ZERO],
        [a, b, c] => [a, 2.0 * (b - a), a - 2.0 * b + c],
    })
}

/// The thrust as a polynomial of the time into the piece.
fn thrust_polynomial(piece: &Piece, drag: &Drag) -> [DVec3; 3] {
    let [velocity, acceleration, jerk] =
        [piece.from.velocity, piece.from.acceleration, piece.jerk].map(|of| of.truncate());
    [drag.thrust(velocity, acceleration), jerk + drag.coefficient * acceleration, drag.coefficient / 2.0 * jerk]
}

fn is_slow_enough(piece: &Piece, view: &View, share: Enclosure) -> bool {
    view.top_speed.is_infinite() || {
        let terms = [piece.from.velocity, piece.from.acceleration, piece.jerk / 2.0];
        let velocity: Vector =
            from_fn(|axis| Enclosure::polynomial(&terms.map(|term| term[axis]), share * piece.duration));
        dot(velocity, velocity).upper() <= view.top_speed * view.top_speed
    }
}

fn is_in_view(piece: &Piece, view: &View, thrust: &[DVec3; 3], direction: &[DVec3; 3], share: Enclosure) -> bool {
    let (from, jerk, elapsed) = (piece.from, piece.jerk, share * piece.duration);
    let way: Vector = from_fn(|axis| Enclosure::polynomial(&direction.map(|term| term[axis]), share));
    let thrust: Vector = from_fn(|axis| Enclosure::polynomial(&thrust.map(|term| term[axis]), elapsed));
    let (way_squared, thrust_squared) = (dot(way, way), dot(thrust, thrust));
    if !view.needs_yaw() {
        return is_within_elevation(view, dot(way, thrust), (way_squared * thrust_squared).sqrt());
    }

    let yaw = [from.position.w, from.velocity.w, from.acceleration.w / 2.0, jerk.w / 6.0];
    let (sin, cos) = Enclosure::polynomial(&yaw, elapsed).sin_cos();
    let left = cross(thrust, [cos, sin, Enclosure::line(0.0, 0.0)]);
    // The axes are not normalised. Instead all three coordinates carry the factor |left| · |thrust|.
    let (left_length, thrust_length) = (dot(left, left).sqrt(), thrust_squared.sqrt());
    let (ahead, above) = (dot(way, cross(left, thrust)), dot(way, thrust) * left_length);
    let aside = dot(way, left) * thrust_length;
    let [x, y, z] = view.mount.map(|axis| ahead * axis.x + aside * axis.y + above * axis.z);
    let length = way_squared.sqrt() * left_length * thrust_length;

    // Whether the angle of (x, across) lies in the half turn that ends at `edge`.
    let before =
        |across: Enclosure, edge: f64| (across * edge.cos() - x * edge.sin()).upper() <= ROUNDING * length.lower();
    let horizontal = view.half_width.is_none_or(|half| {
        let sides = [before(y, half), before(y * -1.0, half)];
        if half <= FRAC_PI_2 { sides[0] && sides[1] } else { sides[0] || sides[1] }
    });
    let vertical = if view.pinhole {
        before(z, view.high) && before(z * -1.0, -view.low)
    } else {
        is_within_elevation(view, z, length)
    };
    horizontal && vertical && length.lower() > 0.0
}

fn is_within_elevation(view: &View, up: Enclosure, length: Enclosure) -> bool {
    let below =
        |up: Enclosure, edge: f64| edge >= FRAC_PI_2 || (up - length * edge.sin()).upper() <= ROUNDING * length.lower();
    length.lower() > 0.0 && below(up, view.high) && below(up * -1.0, -view.low)
}
