//! The points of a `sensor_msgs/PointCloud2`, however the message arrived.

use crate::text::excerpt;
use sightpath::{Error, Result};

const BATCH: usize = 4096;

/// A `sensor_msgs/PointField`.
#[doc(hidden)]
pub struct PointField<'a> {
    pub name: &'a str,
    pub offset: u32,
    pub datatype: u8,
}

/// The parts of the message that place its points.
#[doc(hidden)]
pub struct PointCloud2<'a> {
    pub height: u32,
    pub width: u32,
    pub fields: Vec<PointField<'a>>,
    pub is_bigendian: bool,
    pub point_step: u32,
    pub row_step: u32,
    pub data: &'a [u8],
}

/// Reads one coordinate from the bytes that begin with it.
type Decode = fn(&[u8]) -> f64;

impl PointCloud2<'_> {
    /// Gives the finite points in batches. `is_dense` is not trusted.
    pub fn for_each_batch(&self, mut visit: impl FnMut(&[[f64; 3]]) -> Result<()>) -> Result<()> {
        let mut batch = Vec::with_capacity(BATCH);
        for point in self.values(["x", "y", "z"])?.filter(|point| point.iter().all(|value| value.is_finite())) {
            batch.push(point);
            if batch.len() == BATCH {
                visit(&batch)?;
                batch.clear();
            }
        }
        if batch.is_empty() { Ok(()) } else { visit(&batch) }
    }

    /// These fields of every point, row by row.
    pub fn values<const N: usize>(&self, names: [&str; N]) -> Result<impl Iterator<Item = [f64; N]> + use<'_, N>> {
        let mut fields: [(usize, Decode); N] = [(0, |_| 0.0); N];
        let (mut step, mut row_step) = (1, 1);
        if self.width > 0 && self.height > 0 {
            for (field, name) in fields.iter_mut().zip(names) {
                *field = self.axis(name)?;
            }
            (step, row_step) = (self.point_step as usize, self.row_step()?);
        } else if !self.data.is_empty() {
            return Err(self.wrong_size());
        }
        let points = self.data.chunks(row_step).flat_map(move |row| row.chunks_exact(step).take(self.width as usize));
        Ok(points.map(move |bytes| fields.map(|(offset, decode)| decode(&bytes[offset..]))))
    }

    fn row_step(&self) -> Result<usize> {
        let packed = u64::from(self.width) * u64::from(self.point_step);
        // Some drivers leave row_step zero or stale, which is harmless where the data have no room for padding.
        let fits = |step: &u64| *step >= packed && step.checked_mul(self.height.into()) == Some(self.data.len() as u64);
        [packed, self.row_step.into()].into_iter().find(fits).map(|step| step as usize).ok_or_else(|| self.wrong_size())
    }

    fn wrong_size(&self) -> Error {
        let Self { width, height, point_step, row_step, .. } = self;
        malformed(format!(
            "the cloud claims {width} × {height} points with point_step {point_step} and row_step {row_step}, but has \
             {} bytes of data",
            self.data.len()
        ))
    }

    fn axis(&self, name: &str) -> Result<(usize, Decode)> {
        let mut matches = self.fields.iter().filter(|field| field.name.eq_ignore_ascii_case(name));
        let Some(field) = matches.next() else {
            let names = excerpt(&self.fields.iter().map(|field| field.name).collect::<Vec<_>>().join(" "));
            return Err(Error::invalid(format!(
                "the cloud has no field `{name}`, only `{names}`; choose a topic with x, y and z"
            )));
        };
        if matches.next().is_some() {
            return Err(malformed(format!("the cloud has two fields named `{name}`")));
        }
        let (size, decode) = number_type(field.datatype, self.is_bigendian)
            .ok_or_else(|| malformed(format!("field `{name}` has the unknown datatype {}", field.datatype)))?;
        if u64::from(field.offset) + size as u64 > self.point_step.into() {
            let (offset, step) = (field.offset, self.point_step);
            return Err(malformed(format!("field `{name}` at offset {offset} ends past the point_step of {step}")));
        }
        Ok((field.offset as usize, decode))
    }
}

/// The size and the decoder of one of `PointField`'s constants.
fn number_type(datatype: u8, is_bigendian: bool) -> Option<(usize, Decode)> {
    macro_rules! of {
        ($type:ty) => {{
            let big: Decode = |bytes| bytes.first_chunk().map_or(f64::NAN, |b| <$type>::from_be_bytes(*b) as f64);
            let little: Decode = |bytes| bytes.first_chunk().map_or(f64::NAN, |b| <$type>::from_le_bytes(*b) as f64);
            Some((size_of::<$type>(), if is_bigendian { big } else { little }))
        }};
    }
    match datatype {
        1 => of!(i8),
        2 => of!(u8),
        3 => of!(i16),
        4 => of!(u16),
        5 => of!(i32),
        6 => of!(u32),
        7 => of!(f32),
        8 => of!(f64),
        _ => None,
    }
}

fn malformed(cause: String) -> Error {
    Error::invalid(format!("{cause}; mend the node that published it"))
}
