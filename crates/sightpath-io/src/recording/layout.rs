//! Which column holds what.

use super::names::{self, Quantity};
use crate::table::{Heading, Table};
use crate::text::excerpt;
use sightpath::{Error, Result};

const TUM: [&str; 8] = ["timestamp", "x", "y", "z", "qx", "qy", "qz", "qw"];
const REQUIRED: [(Quantity, &str); 4] =
    [(Quantity::Time, "t"), (Quantity::Position(0), "x"), (Quantity::Position(1), "y"), (Quantity::Position(2), "z")];

pub(super) struct Column {
    pub index: usize,
    pub name: String,
    pub quantity: Quantity,
    /// To metres, radians and seconds; `None` where the name states no unit.
    pub scale: Option<f64>,
}

pub(super) struct Layout {
    /// Those that are read.
    pub columns: Vec<Column>,
    /// How many there are in all.
    pub width: usize,
    /// Those of the latitude, the longitude and the altitude.
    pub on_earth: Option<[usize; 3]>,
    /// Whether the names say north, east and down.
    pub is_ned: bool,
}

impl Layout {
    /// `table` is at its first row.
    pub fn find(headings: &[Heading], table: &Table) -> Result<Self> {
        let header = headings.iter().rposition(|heading| is_header(heading, table.width()));
        let Some(index) = header else { return Self::headerless(table) };
        if let Some(stray) = headings[index + 1..].iter().find(|heading| !heading.is_comment) {
            return Err(Error::invalid(format!(
                "line {}: `{}` is below the header but is not a row of numbers; mend or remove it, and put any units \
                 in the header, as in `x [mm]`",
                stray.line,
                excerpt(&stray.cells.join(" "))
            )));
        }
        let header = &headings[index];
        // As in `# columns: t x y z`.
        let label = header.cells.iter().rposition(|cell| header.is_comment && cell.ends_with(':'));
        let mut cells = &header.cells[label.map_or(0, |label| label + 1)..];
        // A remark may follow the names in a TUM file's comment.
        if let Some((named, remark)) = cells.split_at_checked(table.width()).filter(|_| header.is_comment)
            && named.iter().all(|name| names::quantity(name).is_some())
            && remark.iter().all(|word| names::quantity(word).is_none())
            && named.len() == TUM.len()
        {
            cells = named;
        }
        Self::named(cells).map_err(|error| {
            // A line of units or a damaged row may have been taken for the header.
            let fuller = headings[..index].iter().rfind(|heading| known_names(heading) >= REQUIRED.len());
            let hint = fuller.map(|above| {
                format!(". If line {} is the header, remove what is between it and the numbers", above.line)
            });
            Error::invalid(format!("line {}: {error}{}", header.line, hint.unwrap_or_default()))
        })
    }

    pub fn column(&self, quantity: Quantity) -> Option<&Column> {
        self.columns.iter().find(|column| column.quantity == quantity)
    }

    pub fn has(&self, quantity: Quantity) -> bool {
        self.column(quantity).is_some()
    }

    fn headerless(table: &Table) -> Result<Self> {
        let width = table.width();
        if width != TUM.len() {
            return Err(table.error(format!(
                "there is no header, and {width} columns are not TUM's 8 (t x y z qx qy qz qw); add a first line \
                 that names them, such as t,x,y,z"
            )));
        }
        if table.has_doubtful_commas() {
            return Err(table.error(
                "this may be 8 whole numbers or 4 with decimal commas; add a first line that names the columns",
            ));
        }
        Self::named(&TUM.map(str::to_owned))
    }

    fn named(header: &[String]) -> Result<Self> {
        let [lat, lon, alt] =
            ["lat", "lon", "alt"].map(|name| header.iter().position(|cell| cell.eq_ignore_ascii_case(name)));
        let on_earth = lat.zip(lon).zip(alt).map(|((lat, lon), alt)| [lat, lon, alt]);
        let renamed = names::from_ned(header);
        let mut layout = Self { columns: Vec::new(), width: header.len(), on_earth, is_ned: renamed.is_some() };
        for (index, name) in renamed.as_deref().unwrap_or(header).iter().enumerate() {
            let Some(quantity) = names::quantity(name) else { continue };
            if let Some(first) = layout.column(quantity) {
                let (first, second) = (excerpt(&first.name), excerpt(name));
                return Err(Error::invalid(format!(
                    "columns `{first}` and `{second}` name the same quantity; remove or rename one"
                )));
            }
            layout.columns.push(Column { index, name: name.clone(), quantity, scale: names::scale(name)? });
        }
        if let Some((_, missing)) = REQUIRED.iter().find(|(quantity, _)| !layout.has(*quantity)) {
            return Err(Error::invalid(format!(
                "the header `{}` has no column for {missing}; name time and position t, x, y and z, with any unit \
                 in brackets",
                excerpt(&header.join(","))
            )));
        }
        layout.drop_unused();
        Ok(layout)
    }

    /// Drops parts of vectors, and a quaternion beside a yaw.
    fn drop_unused(&mut self) {
        let whole = |vector: fn(usize) -> Quantity, axes: usize| (0..axes).all(|axis| self.has(vector(axis)));
        let (velocity, acceleration) = (whole(Quantity::Velocity, 3), whole(Quantity::Acceleration, 3));
        let quaternion = whole(Quantity::Quaternion, 4) && !self.has(Quantity::Yaw);
        let tilt = [Quantity::Roll, Quantity::Pitch, Quantity::Yaw].into_iter().all(|angle| self.has(angle));
        self.columns.retain(|column| match column.quantity {
            Quantity::Velocity(_) => velocity,
            Quantity::Acceleration(_) => acceleration,
            Quantity::Quaternion(_) => quaternion,
            Quantity::Roll | Quantity::Pitch => tilt,
            _ => true,
        });
    }
}

fn known_names(heading: &Heading) -> usize {
    heading.cells.iter().filter(|cell| names::quantity(cell).is_some()).count()
}

/// Tells names of columns from titles and remarks, which may mention a few of them.
fn is_header(heading: &Heading, width: usize) -> bool {
    let (known, fits) = (known_names(heading), heading.cells.len() == width);
    if heading.is_comment { known >= if fits { 3 } else { REQUIRED.len() } } else { fits || known >= 2 }
}
