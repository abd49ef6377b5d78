//! The ROS messages that are read, in ROS 1's encoding and in ROS 2's CDR.

use crate::map::{PointCloud2, PointField};
use crate::text::{damaged, excerpt};
use sightpath::{Error, Result};

const MAX_FIELDS: u32 = 1 << 12;

/// A `std_msgs/Header`.
#[derive(Clone, Copy)]
pub(crate) struct Header<'a> {
    /// In seconds.
    pub stamp: f64,
    pub frame: &'a str,
}

/// A `geometry_msgs/TransformStamped`, whose header names the parent.
pub(crate) struct Transform<'a> {
    pub header: Header<'a>,
    pub child: &'a str,
    /// The translation, then the quaternion.
    pub pose: [f64; 7],
}

/// A cursor over one message.
pub(crate) struct Message<'a> {
    bytes: &'a [u8],
    position: usize,
    /// CDR aligns each number to its size, ends strings with a zero, and has no `seq` in headers.
    is_cdr: bool,
    is_big_endian: bool,
}

impl<'a> Message<'a> {
    pub fn new(encoding: &str, bytes: &'a [u8]) -> Result<Self> {
        match (encoding, bytes) {
            ("ros1", _) => Ok(Self { bytes, position: 0, is_cdr: false, is_big_endian: false }),
            ("cdr", [0, order @ (0 | 1), _, _, bytes @ ..]) => {
                Ok(Self { bytes, position: 0, is_cdr: true, is_big_endian: *order == 0 })
            }
            ("cdr", _) => Err(Error::invalid(
                "the message is not plain CDR; if the bag was recorded with `--compression-mode message`, unpack it \
                 with `ros2 bag convert`",
            )),
            _ => Err(Error::invalid(format!("the encoding is `{}`; record as ros1 or cdr", excerpt(encoding)))),
        }
    }

    pub fn cloud(mut self) -> Result<(PointCloud2<'a>, Header<'a>)> {
        let header = self.header()?;
        let (height, width, count) = (self.u32()?, self.u32()?, self.u32()?);
        if count > MAX_FIELDS {
            return Err(damaged(format!("the cloud claims {count} fields")));
        }
        let fields = (0..count).map(|_| self.field()).collect::<Result<_>>()?;
        let (is_bigendian, point_step, row_step, data) = (self.u8()? != 0, self.u32()?, self.u32()?, self.sequence()?);
        Ok((PointCloud2 { height, width, fields, is_bigendian, point_step, row_step, data }, header))
    }

    pub fn for_each_transform(mut self, mut visit: impl FnMut(Transform<'a>)) -> Result<()> {
        for _ in 0..self.u32()? {
            visit(self.transform()?);
        }
        Ok(())
    }

    pub fn transform(&mut self) -> Result<Transform<'a>> {
        Ok(Transform { header: self.header()?, child: self.frame()?, pose: self.doubles()? })
    }

    pub fn doubles<const N: usize>(&mut self) -> Result<[f64; N]> {
        let mut values = [0.0; N];
        for value in &mut values {
            *value = f64::from_le_bytes(self.number()?);
        }
        Ok(values)
    }

    pub fn floats<const N: usize>(&mut self) -> Result<[f64; N]> {
        let mut values = [0.0; N];
        for value in &mut values {
            *value = f32::from_le_bytes(self.number()?).into();
        }
        Ok(values)
    }

    fn field(&mut self) -> Result<PointField<'a>> {
        let (name, offset, datatype, _count) = (self.string()?, self.u32()?, self.u8()?, self.u32()?);
        Ok(PointField { name, offset, datatype })
    }

    pub fn header(&mut self) -> Result<Header<'a>> {
        if !self.is_cdr {
            let _sequence = self.u32()?;
        }
        Ok(Header { stamp: f64::from(self.u32()?) + f64::from(self.u32()?) * 1e-9, frame: self.frame()? })
    }

    /// As in tf2, a leading slash means nothing.
    pub fn frame(&mut self) -> Result<&'a str> {
        Ok(self.string()?.trim_start_matches('/'))
    }

    fn string(&mut self) -> Result<&'a str> {
        let text = str::from_utf8(self.sequence()?).map_err(|_| damaged("a name is not text"))?;
        Ok(text.trim_end_matches('\0'))
    }

    fn sequence(&mut self) -> Result<&'a [u8]> {
        let length = self.u32()?;
        self.take(length as usize)
    }

    pub fn u8(&mut self) -> Result<u8> {
        self.number().map(u8::from_le_bytes)
    }

    fn u32(&mut self) -> Result<u32> {
        self.number().map(u32::from_le_bytes)
    }

    /// The least significant byte first.
    pub fn number<const N: usize>(&mut self) -> Result<[u8; N]> {
        if self.is_cdr {
            self.position = self.position.next_multiple_of(N);
        }
        let mut bytes = [0; N];
        bytes.copy_from_slice(self.take(N)?);
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let rest = self.bytes.get(self.position..).unwrap_or_default();
        let too_short = || damaged(format!("the message needs {count} more bytes, but has {}", rest.len()));
        let bytes = rest.get(..count).ok_or_else(too_short)?;
        self.position += count;
        Ok(bytes)
    }
}
