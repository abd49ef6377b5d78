//! UDP, TCP and serial links. None of them waits for long, so that set-points keep their rate.

use super::wire::{self, Incoming, Outgoing, Sender};
use serial2::SerialPort;
use sightpath::{Error, Result};
use std::io::{self, ErrorKind, Read, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream, ToSocketAddrs, UdpSocket};
use std::time::Duration;

const FORMS: &str = "give udpin:HOST:PORT, udpout:HOST:PORT, tcpout:HOST:PORT or serial:DEVICE:BAUD";
/// A flood of packets must not hold up the next set-point.
const MAX_READS: usize = 2000;
/// Slower lines cannot carry the set-points.
const MIN_BAUD: u32 = 57_600;

/// An open connection to an autopilot.
#[derive(Debug)]
pub struct Link {
    channel: Channel,
    /// Bytes that are not yet a whole frame.
    pending: Vec<u8>,
    sequence: u8,
}

#[derive(Debug)]
enum Channel {
    UdpIn(UdpSocket),
    UdpOut(UdpSocket),
    Tcp(TcpStream),
    Serial(SerialPort),
}

impl Link {
    /// Opens `udpin:HOST:PORT` (which listens), `udpout:HOST:PORT`, `tcpout:HOST:PORT` or `serial:DEVICE:BAUD`.
    ///
    /// Fails if the address is malformed, or cannot be opened.
    pub fn open(address: &str) -> Result<Self> {
        let channel = Channel::open(address).map_err(|error| Error::invalid(format!("{address}: {error}")))?;
        Ok(Self { channel, pending: Vec::new(), sequence: 0 })
    }

    /// All that autopilots have sent since the last call.
    pub(super) fn receive(&mut self) -> io::Result<Vec<(Sender, Incoming)>> {
        let (mut messages, mut buffer) = (Vec::new(), [0; 8192]);
        for _ in 0..MAX_READS {
            let read = match &mut self.channel {
                Channel::UdpIn(socket) | Channel::UdpOut(socket) => {
                    socket.recv_from(&mut buffer).map(|(count, address)| (count, Some(address)))
                }
                Channel::Tcp(stream) => stream.read(&mut buffer).map(|count| (count, None)),
                Channel::Serial(port) => port.read(&mut buffer).map(|count| (count, None)),
            };
            let (count, address) = match read {
                Ok((0, None)) => return Err(io::Error::other("the other end closed it")),
                Ok(read) => read,
                Err(error) if self.is_passing(&error) => break,
                Err(error) => return Err(error),
            };
            let decoded = if address.is_some() {
                wire::decode_datagram(&buffer[..count])
            } else {
                self.pending.extend(&buffer[..count]);
                wire::decode(&mut self.pending)
            };
            messages.extend(decoded.into_iter().map(|(system, message)| (Sender { system, address }, message)));
        }
        Ok(messages)
    }

    pub(super) fn send_all(&mut self, messages: Vec<Outgoing>, vehicle: Option<Sender>, now: f64) -> io::Result<()> {
        let (system, address) = vehicle.map_or((0, None), |vehicle| (vehicle.system, vehicle.address));
        messages.into_iter().try_for_each(|message| {
            self.sequence = self.sequence.wrapping_add(1);
            self.send(&wire::encode(message, system, self.sequence, now), address)
        })
    }

    /// A frame that does not fit is lost, as on any radio: queued, it would come too late.
    fn send(&mut self, frame: &[u8], to: Option<SocketAddr>) -> io::Result<()> {
        let sent = match &mut self.channel {
            Channel::UdpIn(socket) => to.map_or(Ok(0), |address| socket.send_to(frame, address)),
            Channel::UdpOut(socket) => socket.send(frame),
            Channel::Tcp(stream) => stream.write(frame),
            Channel::Serial(port) => port.write(frame),
        };
        sent.map(drop).or_else(|error| if self.is_passing(&error) { Ok(()) } else { Err(error) })
    }

    /// UDP has no connection to lose: its errors show as stale telemetry.
    fn is_passing(&self, error: &io::Error) -> bool {
        matches!(self.channel, Channel::UdpIn(_) | Channel::UdpOut(_))
            || matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted)
    }
}

impl Channel {
    fn open(address: &str) -> io::Result<Self> {
        let (kind, place) = address.split_once(':').unwrap_or_default();
        let resolve = || {
            let found = place.to_socket_addrs().map_err(|error| io::Error::other(format!("{error}; {FORMS}")))?;
            // Autopilots listen on IPv4, though `localhost` may name IPv6 first.
            found.min_by_key(SocketAddr::is_ipv6).ok_or_else(|| io::Error::other("the host has no address"))
        };
        let advise = |remedy: &'static str| move |error: io::Error| io::Error::other(format!("{error}; {remedy}"));
        match kind.to_ascii_lowercase().as_str() {
            "udpin" => {
                let socket = UdpSocket::bind(resolve()?).map_err(advise("give a free port of this computer"))?;
                socket.set_nonblocking(true)?;
                Ok(Self::UdpIn(socket))
            }
            "udpout" => {
                let peer = resolve()?;
                let own: IpAddr =
                    if peer.is_ipv4() { Ipv4Addr::UNSPECIFIED.into() } else { Ipv6Addr::UNSPECIFIED.into() };
                let socket = UdpSocket::bind((own, 0))?;
                socket.connect(peer).map_err(advise("give the vehicle's own address"))?;
                socket.set_nonblocking(true)?;
                Ok(Self::UdpOut(socket))
            }
            "tcpout" | "tcp" => {
                let stream = TcpStream::connect_timeout(&resolve()?, Duration::from_secs(5))
                    .map_err(advise("check that the autopilot is listening there"))?;
                stream.set_nodelay(true)?;
                stream.set_nonblocking(true)?;
                Ok(Self::Tcp(stream))
            }
            "serial" => {
                let parts = place.rsplit_once(':').and_then(|(device, baud)| Some((device, baud.parse::<u32>().ok()?)));
                let (device, baud) = parts
                    .filter(|&(_, baud)| baud >= MIN_BAUD)
                    .ok_or_else(|| io::Error::other(format!("give serial:DEVICE:BAUD, at {MIN_BAUD} baud or more")))?;
                let mut port = SerialPort::open(device, baud).map_err(advise("check the device, and your access"))?;
                port.set_read_timeout(Duration::from_millis(1))?;
                port.set_write_timeout(Duration::from_millis(5))?;
                port.discard_buffers()?;
                Ok(Self::Serial(port))
            }
            _ => Err(io::Error::other(format!("this is not an address; {FORMS}"))),
        }
    }
}
