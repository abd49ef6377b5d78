//! MAVLink's framing, and the few messages that a stream needs.
//!
//! Enumerations stay numbers, so that a value from newer firmware cannot make a heartbeat unreadable.

use glam::DVec3;
use sightpath_io::GeoPoint;
use std::net::SocketAddr;

pub(super) const ATTITUDE: u8 = 30;
pub(super) const LOCAL_POSITION_NED: u8 = 32;
pub(crate) const GPS_GLOBAL_ORIGIN: u8 = 49;
pub(super) const EXTENDED_SYS_STATE: u8 = 245;
const HEARTBEAT: u8 = 0;
const PARAM_REQUEST_READ: u8 = 20;
const PARAM_VALUE: u8 = 22;
const PARAM_SET: u8 = 23;
const COMMAND_LONG: u8 = 76;
const SET_POSITION_TARGET_LOCAL_NED: u8 = 84;

const VERSION_1: u8 = 0xFE;
const VERSION_2: u8 = 0xFD;
/// Above the 28 bytes of the longest message that is read, with room for extensions.
const MAX_PAYLOAD: u8 = 64;
const AUTOPILOT_COMPONENT: u8 = 1;
/// An onboard computer. As system 255 it would pass for the ground station, and hide the loss of the real one.
const OWN_IDS: [u8; 2] = [245, 191];
const TYPE_ONBOARD_CONTROLLER: u8 = 18;
pub(super) const NO_AUTOPILOT: u8 = 8;
pub(super) const STATE_ACTIVE: u8 = 4;
const SET_MESSAGE_INTERVAL: u16 = 511;
const REQUEST_MESSAGE: u16 = 512;
const FRAME_LOCAL_NED: u8 = 1;
const PARAM_TYPE_REAL32: u8 = 9;

/// A parameter's name, filled up with zeros.
pub(super) type ParameterId = [u8; 16];

pub(super) fn parameter_id(name: &str) -> ParameterId {
    std::array::from_fn(|index| name.as_bytes().get(index).copied().unwrap_or(0))
}

/// A vehicle. Two simulators often share a system id, so the address counts too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Sender {
    pub system: u8,
    pub address: Option<SocketAddr>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Heartbeat {
    pub custom_mode: u32,
    pub airframe: u8,
    pub autopilot: u8,
    pub armed: bool,
    pub status: u8,
}

/// In north-east-down. Times are seconds since the autopilot booted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Incoming {
    Heartbeat(Heartbeat),
    Position { time: f64, position: DVec3, velocity: DVec3 },
    Attitude { time: f64, roll: f64, pitch: f64, yaw: f64 },
    Parameter { id: ParameterId, value: f32 },
    LandedState(u8),
    Origin(GeoPoint),
}

/// All that is ever sent: nothing here arms a vehicle or changes its mode.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outgoing {
    Heartbeat,
    Request {
        message: u8,
        rate: f32,
    },
    RequestOnce(u8),
    ReadParameter(ParameterId),
    SetParameter(ParameterId, f32),
    /// Position, velocity, acceleration, yaw and yaw rate, in north-east-down.
    SetPoint([f32; 11]),
}

/// A MAVLink 2 frame for the autopilot of `system`.
pub(super) fn encode(message: Outgoing, system: u8, sequence: u8, time: f64) -> Vec<u8> {
    let floats = |values: &[f32]| values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<u8>>();
    let (id, seed, payload) = match message {
        Outgoing::Heartbeat => {
            (HEARTBEAT, 50, vec![0, 0, 0, 0, TYPE_ONBOARD_CONTROLLER, NO_AUTOPILOT, 0, STATE_ACTIVE, 3])
        }
        Outgoing::Request { message, rate } => {
            let parameters = floats(&[message.into(), 1e6 / rate, 0.0, 0.0, 0.0, 0.0, 0.0]);
            let command = SET_MESSAGE_INTERVAL.to_le_bytes();
            (COMMAND_LONG, 152, [&parameters[..], &command, &[system, AUTOPILOT_COMPONENT]].concat())
        }
        Outgoing::RequestOnce(message) => {
            let parameters = floats(&[message.into(), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
            (
                COMMAND_LONG,
                152,
                [&parameters[..], &REQUEST_MESSAGE.to_le_bytes(), &[system, AUTOPILOT_COMPONENT]].concat(),
            )
        }
        Outgoing::ReadParameter(id) => {
            let by_name = (-1i16).to_le_bytes();
            (PARAM_REQUEST_READ, 214, [&by_name[..], &[system, AUTOPILOT_COMPONENT], &id].concat())
        }
        Outgoing::SetParameter(id, value) => (
            PARAM_SET,
            168,
            [&floats(&[value])[..], &[system, AUTOPILOT_COMPONENT], &id, &[PARAM_TYPE_REAL32]].concat(),
        ),
        Outgoing::SetPoint(values) => {
            let (milliseconds, type_mask) = (((time * 1e3) as u32).to_le_bytes(), [0, 0]);
            let target = [system, AUTOPILOT_COMPONENT, FRAME_LOCAL_NED];
            (SET_POSITION_TARGET_LOCAL_NED, 143, [&milliseconds[..], &floats(&values), &type_mask, &target].concat())
        }
    };
    let header = [VERSION_2, payload.len() as u8, 0, 0, sequence, OWN_IDS[0], OWN_IDS[1], id, 0, 0];
    let mut frame = [&header[..], &payload].concat();
    frame.extend(checksum(&frame[1..], seed));
    frame
}

/// Takes the messages of autopilots out of `bytes`, each with its system id, and leaves an unfinished frame.
pub(super) fn decode(bytes: &mut Vec<u8>) -> Vec<(u8, Incoming)> {
    let (mut messages, mut start) = (Vec::new(), 0);
    while let Some((length, message)) = next_frame(&bytes[start..]) {
        start += length;
        messages.extend(message);
    }
    bytes.drain(..start);
    messages
}

/// As `decode`, where no more is to come: what looks like an unfinished frame must not hide a whole one.
pub(super) fn decode_datagram(bytes: &[u8]) -> Vec<(u8, Incoming)> {
    decode(&mut [bytes, &[0; MAX_PAYLOAD as usize + 12]].concat())
}

/// How many bytes to drop, and what they said; `None` where more are needed.
fn next_frame(bytes: &[u8]) -> Option<(usize, Option<(u8, Incoming)>)> {
    // The length of a frame that cannot be checked is not trusted, or noise could swallow good frames.
    const SKIP: Option<(usize, Option<(u8, Incoming)>)> = Some((1, None));
    let (header, system, component, id) = match *bytes {
        [VERSION_1, _, _, system, component, id, ..] => (6, system, component, id),
        // A signature follows the checksum, and is skipped as noise is.
        [VERSION_2, _, 0 | 1, _, _, system, component, id, 0, 0, ..] => (10, system, component, id),
        [] => return None,
        [VERSION_1 | VERSION_2, ..] if bytes.len() < 10 => return None,
        _ => return SKIP,
    };
    let seed = match id {
        _ if bytes[1] > MAX_PAYLOAD => return SKIP,
        HEARTBEAT => 50,
        PARAM_VALUE => 220,
        ATTITUDE | GPS_GLOBAL_ORIGIN => 39,
        LOCAL_POSITION_NED => 185,
        EXTENDED_SYS_STATE => 130,
        _ => return SKIP,
    };
    let end = header + usize::from(bytes[1]);
    if bytes.get(end..end + 2)? != checksum(&bytes[1..end], seed) {
        return SKIP;
    }
    let message = parse(id, &bytes[header..end]).filter(|_| component == AUTOPILOT_COMPONENT);
    Some((end + 2, message.map(|message| (system, message))))
}

fn parse(id: u8, payload: &[u8]) -> Option<Incoming> {
    // MAVLink 2 leaves out zeros at the end.
    let byte = |index: usize| payload.get(index).copied().unwrap_or(0);
    let word = |index: usize| u32::from_le_bytes([0, 1, 2, 3].map(|offset| byte(4 * index + offset)));
    let float = |index: usize| Some(f64::from(f32::from_bits(word(index)))).filter(|value| value.is_finite());
    let vector = |index: usize| Some(DVec3::new(float(index)?, float(index + 1)?, float(index + 2)?));
    let time = f64::from(word(0)) / 1e3;
    Some(match id {
        HEARTBEAT => Incoming::Heartbeat(Heartbeat {
            custom_mode: word(0),
            airframe: byte(4),
            autopilot: byte(5),
            armed: byte(6) & 0x80 != 0,
            status: byte(7),
        }),
        ATTITUDE => Incoming::Attitude { time, roll: float(1)?, pitch: float(2)?, yaw: float(3)? },
        PARAM_VALUE => {
            // What follows a name's end need not be zeros.
            let length = (8..24).take_while(|&index| byte(index) != 0).count();
            let id = std::array::from_fn(|index| if index < length { byte(8 + index) } else { 0 });
            Incoming::Parameter { id, value: float(0)? as f32 }
        }
        LOCAL_POSITION_NED => Incoming::Position { time, position: vector(1)?, velocity: vector(4)? },
        GPS_GLOBAL_ORIGIN => Incoming::Origin(origin(payload)?),
        _ => Incoming::LandedState(byte(1)),
    })
}

/// Zeros mean that the estimator has none yet.
pub(crate) fn origin(payload: &[u8]) -> Option<GeoPoint> {
    let [lat, lon, alt] = [0, 4, 8].map(|at| {
        f64::from(i32::from_le_bytes([0, 1, 2, 3].map(|offset| payload.get(at + offset).copied().unwrap_or(0))))
    });
    GeoPoint::new(lat / 1e7, lon / 1e7, alt / 1e3).ok().filter(|_| lat != 0.0 || lon != 0.0)
}

/// CRC-16/MCRF4XX, ending with the byte that stands for the message's layout.
fn checksum(bytes: &[u8], seed: u8) -> [u8; 2] {
    let shift = |sum: u16, _| (sum >> 1) ^ if sum & 1 == 1 { 0x8408 } else { 0 };
    bytes.iter().chain([&seed]).fold(0xFFFF, |sum, &byte| (0..8).fold(sum ^ u16::from(byte), shift)).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_are_found_amid_noise_however_they_are_split() {
        let mut frame = vec![VERSION_2, 2, 0, 0, 0, 7, 1, EXTENDED_SYS_STATE, 0, 0, 0, 2];
        frame.extend(checksum(&frame[1..], 130));
        let mut damaged = frame.clone();
        damaged[11] = 1;
        let stream = [&[VERSION_2, 200, VERSION_1][..], &frame, &damaged, &frame].concat();
        for size in 1..stream.len() {
            let (mut pending, mut found) = (Vec::new(), Vec::new());
            for chunk in stream.chunks(size) {
                pending.extend(chunk);
                found.extend(decode(&mut pending));
            }
            assert_eq!(found, [(7, Incoming::LandedState(2)); 2], "in chunks of {size}");
        }
        let false_start = [VERSION_1, MAX_PAYLOAD, 0, 0, 0, HEARTBEAT];
        assert_eq!(decode_datagram(&[&false_start[..], &frame].concat()), [(7, Incoming::LandedState(2))]);
    }
}
