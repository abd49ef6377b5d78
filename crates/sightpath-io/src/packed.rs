//! Little-endian numbers, wherever in a record they lie.

/// Each integer has its size in bytes.
#[derive(Clone, Copy)]
pub(crate) enum Number {
    Signed(usize),
    Unsigned(usize),
    Float,
    #[cfg_attr(not(feature = "logs"), expect(dead_code))]
    Double,
}

impl Number {
    pub fn size(self) -> usize {
        match self {
            Self::Signed(size) | Self::Unsigned(size) => size,
            Self::Float => 4,
            Self::Double => 8,
        }
    }

    /// NaN past the record's end.
    pub fn at(self, record: &[u8], offset: usize) -> f64 {
        let Some(bytes) = record.get(offset..offset + self.size()) else { return f64::NAN };
        let bits = bytes.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        match self {
            Self::Signed(size) => ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
            Self::Unsigned(_) => bits as f64,
            Self::Float => f32::from_bits(bits as u32).into(),
            Self::Double => f64::from_bits(bits),
        }
    }
}
