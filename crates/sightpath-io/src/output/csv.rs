//! The trajectory as CSV.

use crate::geo::Place;
use crate::ned::state_in_other_frame;
use sightpath::State;
use std::fmt::Write as _;
use std::io::{self, Write};

const COLUMNS: &str = "t,x,y,z,yaw,vx,vy,vz,yaw_rate,ax,ay,az,yaw_acceleration";

/// Only time keeps its name, so that no reader takes one frame for the other.
const NED_COLUMNS: &str =
    "t,north,east,down,heading,v_north,v_east,v_down,heading_rate,a_north,a_east,a_down,heading_acceleration";

#[derive(Clone, Copy, Default)]
pub(super) struct Columns<'a> {
    pub ned: bool,
    pub mark_blind: bool,
    /// Adds the latitude, the longitude and the altitude.
    pub place: Option<&'a Place>,
}

pub(super) fn write(
    out: &mut impl Write,
    states: impl Iterator<Item = State>,
    Columns { ned, mark_blind, place }: Columns,
) -> io::Result<()> {
    let (blind, on_earth) = (if mark_blind { ",blind" } else { "" }, if place.is_some() { ",lat,lon,alt" } else { "" });
    writeln!(out, "{}{blind}{on_earth}", if ned { NED_COLUMNS } else { COLUMNS })?;
    let mut row = String::new();
    for state in states {
        let point = place.map(|place| place.to_earth(state.position)).transpose().map_err(io::Error::other)?;
        let state = if ned { state_in_other_frame(state) } else { state };
        let ([x, y, z], [vx, vy, vz], [ax, ay, az]) = (state.position, state.velocity, state.acceleration);
        row.clear();
        for value in [state.time, x, y, z, state.yaw, vx, vy, vz, state.yaw_rate, ax, ay, az, state.yaw_acceleration] {
            let start = row.len();
            write!(row, "{value:.9},").map_err(io::Error::other)?;
            if &row[start..] == "-0.000000000," {
                row.remove(start);
            }
        }
        if mark_blind {
            row.push(if state.blind { '1' } else { '0' });
        } else {
            row.pop();
        }
        if let Some(point) = point {
            write!(row, ",{:.10},{:.10},{:.4}", point.lat, point.lon, point.alt).map_err(io::Error::other)?;
        }
        writeln!(out, "{row}")?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(state: State, mark_blind: bool) -> String {
        let mut bytes = Vec::new();
        write(&mut bytes, [state].into_iter(), Columns { mark_blind, ..Columns::default() }).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn columns_are_in_order_with_nine_decimals_and_no_negative_zero() {
        let mut state = State::default();
        (state.time, state.position, state.yaw) = (0.1, [5403586.123456789, -1e-12, -0.0], -1e-9);
        (state.velocity, state.yaw_rate) = ([1.0, 2.0, 3.0], 4.0);
        (state.acceleration, state.yaw_acceleration) = ([5.0, 6.0, 7.0], 8.0);
        let row = "0.100000000,5403586.123456789,0.000000000,0.000000000,-0.000000001,1.000000000,2.000000000,\
                   3.000000000,4.000000000,5.000000000,6.000000000,7.000000000,8.000000000";
        assert_eq!(written(state, false), format!("{COLUMNS}\n{row}\n"));
    }

    #[test]
    fn blind_states_are_marked_in_a_last_column() {
        for (blind, mark) in [(true, 1), (false, 0)] {
            let mut state = State::default();
            state.blind = blind;
            assert_eq!(written(state, true), format!("{COLUMNS},blind\n{}{mark}\n", "0.000000000,".repeat(13)));
        }
    }
}
