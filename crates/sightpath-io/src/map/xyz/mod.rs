//! Clouds as text, one point a row: XYZ, CSV, and PTS, which puts a count before each scan.

mod columns;

use super::{Sink, Source, damaged};
use crate::table::{Heading, Table};
use crate::text::{Lines, excerpt};
use columns::{Columns, NAME_THEM};
use sightpath::{Error, Result, Stage};

const BATCH: usize = 4096;

/// Whether a file's start is a table of numbers, and not a format whose lines begin with keywords.
pub(super) fn is_cloud(head: &[u8]) -> bool {
    let Ok((mut table, headings)) = Lines::new(head).and_then(|lines| Table::open(lines, 3)) else { return false };
    let is_binary = headings.iter().flat_map(|heading| &heading.cells).any(|cell| cell.contains('\0'));
    let is_named = |width| Columns::find(&headings, width).is_ok_and(|columns| columns.named.is_some());
    !is_binary && table.advance() == Ok(true) && (table.number(0, "x").is_ok() || is_named(table.width()))
}

pub(super) fn read(source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let (mut table, headings) = Table::open(source.lines, 3)?;
    refuse_lookalikes(&headings)?;
    let mut has_row = table.advance()?;
    let columns = Columns::find(&headings, table.width())?;
    sink.declare(columns.declared)?;
    let mut scan = Scan::first(&headings)?;
    let mut doubts = Doubts::new(&columns, table.width());
    let mut batch = Vec::with_capacity(BATCH);
    while has_row {
        if let Some(claimed) = scan.claimed.filter(|_| table.width() == 1).and_then(|_| count(table.text(0))) {
            scan.finish().map_err(|error| table.error(error.to_string()))?;
            scan = Scan { claimed: Some(claimed), ..Scan::default() };
        } else {
            if scan.rows.is_multiple_of(BATCH as u64) {
                source.control.checkpoint(Stage::Load, table.position())?;
            }
            scan.rows += 1;
            // A header may name only the first columns.
            let width = *scan.width.get_or_insert_with(|| table.width().max(columns.named.unwrap_or(3)));
            table.require_width(width)?;
            if !columns.indices.contains(&0) {
                refuse_summary(&table)?;
            }
            if let Some(point) = read_point(&mut table, columns.indices)? {
                doubts.observe(&table, point);
                batch.push(point);
            }
            if batch.len() == BATCH {
                sink.points(&batch)?;
                batch.clear();
            }
        }
        has_row = table.advance()?;
    }
    scan.finish()?;
    doubts.finish()?;
    if let Some(warning) = columns.warning {
        sink.warn(warning);
    }
    sink.points(&batch)
}

/// `None` for a point that is not finite, or whose three cells are empty, as pandas writes NaN.
fn read_point(table: &mut Table<'_>, columns: [usize; 3]) -> Result<Option<[f64; 3]>> {
    if columns.iter().all(|&column| table.text(column).is_empty()) {
        return Ok(None);
    }
    let point = [table.number(columns[0], "x")?, table.number(columns[1], "y")?, table.number(columns[2], "z")?];
    Ok(point.iter().all(|value| value.is_finite()).then_some(point))
}

/// A spreadsheet's row of totals would be read as a point far from the others.
fn refuse_summary(table: &Table<'_>) -> Result<()> {
    let label = table.text(0).trim_end_matches(':');
    let summaries = ["total", "totals", "grand total", "sum", "mean", "average"];
    if summaries.iter().any(|word| word.eq_ignore_ascii_case(label)) {
        return Err(table.error(format!("the row `{label}` sums up the others and is no point; remove it")));
    }
    Ok(())
}

/// Other formats whose bodies are rows of numbers.
fn refuse_lookalikes(headings: &[Heading]) -> Result<()> {
    for word in headings.iter().filter_map(|heading| heading.cells.first()) {
        let what = match word.to_ascii_lowercase().as_str() {
            "ncols" | "dsaa" => "a raster of heights; convert it with `gdal_translate -of XYZ`",
            "off" | "coff" | "noff" => "an OFF mesh; save it as PLY, STL or OBJ",
            "vtk" => "a VTK file; save it as PLY",
            _ => continue,
        };
        return Err(Error::invalid(format!("`{}` shows that this is {what}", excerpt(word))));
    }
    Ok(())
}

fn count(cell: &str) -> Option<u64> {
    cell.parse().ok()
}

/// The rows since the last count line.
#[derive(Default)]
struct Scan {
    claimed: Option<u64>,
    rows: u64,
    width: Option<usize>,
}

impl Scan {
    fn first(headings: &[Heading]) -> Result<Self> {
        let lone = headings.iter().filter(|heading| !heading.is_comment && heading.cells.len() == 1);
        let counts: Vec<_> = lone.filter_map(|heading| count(&heading.cells[0])).collect();
        if counts.iter().filter(|&&count| count > 0).count() > 1 {
            return Err(Error::invalid(
                "two counts stand above the points, as in PTX, whose scans are not in one frame; export as PTS or LAS",
            ));
        }
        Ok(Self { claimed: counts.last().copied(), ..Self::default() })
    }

    fn finish(&self) -> Result<()> {
        match self.claimed {
            Some(claimed) if claimed != self.rows => {
                Err(damaged(format!("a count line says {claimed} points, but {} follow it", self.rows)))
            }
            _ => Ok(()),
        }
    }
}

/// Other readings of the rows, each held until a row rules it out.
struct Doubts {
    /// That the column read first numbers the rows, and the true coordinates come after it.
    index: bool,
    first_axis: usize,
    decimal_commas: bool,
    rows: u64,
    low: [f64; 3],
    high: [f64; 3],
    has_unit: bool,
}

impl Doubts {
    fn new(columns: &Columns, width: usize) -> Self {
        let first_axis = columns.indices.iter().position(|&column| column == 0);
        let has_unnamed = width > columns.named.unwrap_or(3);
        Self {
            index: has_unnamed && first_axis.is_some(),
            first_axis: first_axis.unwrap_or(0),
            decimal_commas: has_unnamed && (width >= 6 || columns.named.is_some()),
            rows: 0,
            low: [f64::INFINITY; 3],
            high: [f64::NEG_INFINITY; 3],
            has_unit: columns.declared.horizontal.is_some(),
        }
    }

    #[inline]
    fn observe(&mut self, table: &Table<'_>, point: [f64; 3]) {
        let first = point[self.first_axis];
        self.index = self.index && first >= 0.0 && first.fract() == 0.0 && first > self.high[self.first_axis];
        self.decimal_commas = self.decimal_commas && table.has_doubtful_commas();
        self.low = std::array::from_fn(|axis| self.low[axis].min(point[axis]));
        self.high = std::array::from_fn(|axis| self.high[axis].max(point[axis]));
        self.rows += 1;
    }

    fn finish(&self) -> Result<()> {
        let cause = if self.index && self.rows >= 3 {
            format!("the first column counts upwards, as an index or a time does; {NAME_THEM}, leaving none out")
        } else if self.decimal_commas && self.rows > 0 {
            format!(
                "no number has a decimal point, so the commas may be decimal commas; save with decimal points, or \
                 {NAME_THEM}, leaving none out"
            )
        } else if self.looks_like_degrees() {
            "x and y span a tiny fraction of z, as latitude and longitude in degrees do; project the cloud to metres, \
             such as UTM, or if it is in metres, name the columns `x [m]`, `y [m]` and `z [m]`"
                .to_owned()
        } else {
            return Ok(());
        };
        Err(Error::invalid(cause))
    }

    fn looks_like_degrees(&self) -> bool {
        let [x, y, height] = std::array::from_fn(|axis| self.high[axis] - self.low[axis]);
        let in_range = self.low[..2].iter().chain(&self.high[..2]).all(|value| value.abs() <= 360.0);
        !self.has_unit && in_range && x.min(y) > 0.0 && x.max(y) < 1.0 && height > 100.0 * x.max(y)
    }
}
