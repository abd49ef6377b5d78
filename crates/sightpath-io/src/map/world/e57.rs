//! E57: scans, each placed by its pose.

use crate::map::{Declared, Sink, Source};
use crate::text::{damaged, excerpt, unreadable};
use e57::{CartesianCoordinate, E57Reader, RecordDataType};
use glam::DVec3;
use sightpath::{Error, Result};
use std::fs::File;
use std::io::BufReader;

const BATCH: usize = 1 << 13;

pub(in crate::map) fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let mut header = [0; 48];
    source.lines.read_bytes(&mut header)?;
    let [claimed, page] = [2, 5].map(|word| u64::from_le_bytes(header.as_chunks().0[word]));
    if claimed > source.size || !(8..=1 << 20).contains(&page) {
        return Err(damaged(format!("it claims {claimed} bytes in pages of {page}, but has {}", source.size)));
    }
    let open = || File::open(source.path).map(BufReader::new).map_err(unreadable);
    // The crate parses this with no limit on depth.
    crate::xml::parse(&String::from_utf8_lossy(&E57Reader::raw_xml(open()?).map_err(broken)?))?;
    let mut file = E57Reader::new(open()?).map_err(broken)?;
    sink.declare(Declared { horizontal: Some(1.0), ..Declared::default() })?;
    let (scans, mut batch) = (file.pointclouds(), Vec::with_capacity(BATCH));
    sink.detail("scans", scans.len().to_string());
    if scans.iter().map(|scan| u128::from(scan.records)).sum::<u128>() > 8 * u128::from(source.size) {
        return Err(damaged("its scans claim more points than it has bits"));
    }
    for (scan, number) in scans.iter().zip(1..).filter(|(scan, _)| scan.records > 0) {
        // The crate would make up points without end from records of no bits.
        let is_constant = |kind: &RecordDataType| matches!(kind, RecordDataType::Integer { min, max } | RecordDataType::ScaledInteger { min, max, .. } if min >= max);
        if !(scan.has_cartesian() || scan.has_spherical())
            || scan.prototype.iter().all(|record| is_constant(&record.data_type))
        {
            return Err(Error::invalid(format!("scan {number} has no coordinates that vary; export it again")));
        }
        let mut points = file.pointcloud_simple(scan).map_err(broken)?;
        points.intensity_to_color(false);
        for (index, point) in points.enumerate() {
            if let CartesianCoordinate::Valid { x, y, z } = point.map_err(broken)?.cartesian {
                batch.extend(DVec3::new(x, y, z).is_finite().then_some([x, y, z]));
            }
            if index % BATCH == BATCH - 1 {
                source.checkpoint()?;
                sink.points(&batch)?;
                batch.clear();
            }
        }
    }
    sink.points(&batch)
}

fn broken(error: e57::Error) -> Error {
    damaged(excerpt(&error.to_string()))
}
