//! OctoMap's trees: a text header, then the nodes, depth first. A binary tree (.bt) has two bytes for each inner
//! node. A full tree (.ot) has, for every node, its log-odds, its class's own data, and a bit for each child.

use super::{Source, damaged};
use crate::text::excerpt;
use sightpath::{Error, Result};

pub(super) const SIGNATURE: &str = "# Octomap OcTree binary file";
pub(super) const FULL_SIGNATURE: &str = "# Octomap OcTree file";

/// OctoMap trees are 16 levels deep and centred on the origin.
const ROOT_EDGE: i32 = 1 << 16;
const NODES_PER_CHECKPOINT: u64 = 1 << 14;

// A binary tree's node has two bits for each child.
const UNKNOWN: u16 = 0b00;
const OCCUPIED: u16 = 0b10;
const INNER: u16 = 0b11;

/// A tree whose header has been read.
pub(super) struct Octree<'a> {
    source: Source<'a>,
    resolution: f64,
    /// The bytes of a node, if this is a full tree.
    node_bytes: Option<usize>,
    declared_nodes: u64,
    nodes: u64,
    inner_nodes: u64,
}

impl<'a> Octree<'a> {
    pub fn open(mut source: Source<'a>) -> Result<Self> {
        let is_full = match source.lines.next()? {
            Some(line) if line.starts_with(SIGNATURE) => false,
            Some(line) if line.starts_with(FULL_SIGNATURE) => true,
            _ => {
                return Err(Error::invalid(format!(
                    "the first line is neither `{SIGNATURE}` nor `{FULL_SIGNATURE}`; save the tree with OctoMap's \
                     write, writeBinary or convert_octree"
                )));
            }
        };
        let (mut resolution, mut nodes, mut class) = (None, None, None);
        loop {
            let words = source.header_line("data")?;
            let value = words.get(1).map_or("", String::as_str);
            let bad = |what| source.at_line(damaged(format!("`{}` is `{}`, not {what}", words[0], excerpt(value))));
            match words[0].as_str() {
                "data" => break,
                "size" => nodes = Some(value.parse::<u64>().map_err(|_| bad("a count of nodes"))?),
                "res" => {
                    let length = value.parse::<f64>().ok().filter(|length| length.is_finite() && *length > 0.0);
                    resolution = Some(length.ok_or_else(|| bad("a length above zero"))?);
                }
                "id" => class = Some(value.to_owned()),
                _ => {}
            }
        }
        let resolution = resolution.ok_or_else(|| damaged("the header has no `res` line"))?;
        let declared_nodes = nodes.ok_or_else(|| damaged("the header has no `size` line"))?;
        let bytes = source.remaining();
        // In a binary tree, every class writes the same bits.
        let node_bytes = is_full.then(|| full_node_bytes(class.as_deref())).transpose()?;
        if declared_nodes > node_bytes.map_or(bytes / 2 * 8 + 1, |each| bytes / each as u64) {
            return Err(damaged(format!("the header's size is {declared_nodes} nodes, but only {bytes} bytes follow")));
        }
        Ok(Self { source, resolution, node_bytes, declared_nodes, nodes: 0, inner_nodes: 0 })
    }

    /// The edge of the smallest voxel.
    pub fn resolution(&self) -> f64 {
        self.resolution
    }

    /// Gives each leaf's lowest corner and edge, in voxels, and whether it is occupied.
    pub fn for_each_leaf(mut self, mut visit: impl FnMut([i32; 3], u32, bool) -> Result<()>) -> Result<()> {
        if self.declared_nodes > 0 || self.source.remaining() >= 2 {
            self.nodes = 1;
            let corner = [-ROOT_EDGE / 2; 3];
            match self.node_bytes {
                Some(bytes) => self.read_full_node(bytes, corner, ROOT_EDGE, &mut visit)?,
                None => self.read_node(corner, ROOT_EDGE, &mut visit)?,
            }
        }
        if self.nodes != self.declared_nodes {
            let (declared, found) = (self.declared_nodes, self.nodes);
            return Err(damaged(format!("the header's size is {declared} nodes, but the tree has {found}")));
        }
        Ok(())
    }

    fn read_node(
        &mut self,
        corner: [i32; 3],
        edge: i32,
        visit: &mut impl FnMut([i32; 3], u32, bool) -> Result<()>,
    ) -> Result<()> {
        self.enter_inner_node(edge)?;
        let mut bytes = [0; 2];
        self.source.lines.read_bytes(&mut bytes)?;
        let (children, half) = (u16::from_le_bytes(bytes), edge / 2);
        for child in 0..8 {
            let code = (children >> (2 * child)) & 0b11;
            if code == UNKNOWN {
                continue;
            }
            self.nodes += 1;
            let corner = child_corner(corner, child, half);
            match code {
                INNER => self.read_node(corner, half, visit)?,
                _ => visit(corner, half as u32, code == OCCUPIED)?,
            }
        }
        Ok(())
    }

    fn read_full_node(
        &mut self,
        length: usize,
        corner: [i32; 3],
        edge: i32,
        visit: &mut impl FnMut([i32; 3], u32, bool) -> Result<()>,
    ) -> Result<()> {
        let mut bytes = [0; 8];
        self.source.lines.read_bytes(&mut bytes[..length])?;
        let children = bytes[length - 1];
        if children == 0 {
            let log_odds = f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
            if log_odds.is_nan() {
                return Err(damaged("a leaf's occupancy is not a number"));
            }
            // The file holds no threshold. OctoMap's default is a probability of 0.5, inclusive.
            let occupied = log_odds >= 0.0;
            if edge < ROOT_EDGE {
                return visit(corner, edge as u32, occupied);
            }
            // The root alone is not aligned to its own edge.
            return (0..8)
                .try_for_each(|child| visit(child_corner(corner, child, edge / 2), edge as u32 / 2, occupied));
        }
        self.enter_inner_node(edge)?;
        for child in (0..8).filter(|child| (children >> child) & 1 == 1) {
            self.nodes += 1;
            self.read_full_node(length, child_corner(corner, child, edge / 2), edge / 2, visit)?;
        }
        Ok(())
    }

    fn enter_inner_node(&mut self, edge: i32) -> Result<()> {
        if edge == 1 {
            return Err(damaged("the tree is deeper than OctoMap's 16 levels"));
        }
        if self.inner_nodes.is_multiple_of(NODES_PER_CHECKPOINT) {
            self.source.checkpoint()?;
        }
        self.inner_nodes += 1;
        Ok(())
    }
}

fn child_corner(corner: [i32; 3], child: i32, edge: i32) -> [i32; 3] {
    std::array::from_fn(|axis| corner[axis] + ((child >> axis) & 1) * edge)
}

fn full_node_bytes(class: Option<&str>) -> Result<usize> {
    match class {
        // OcTreeStamped does not save its stamps, and `1` is OcTree's old name.
        Some("OcTree" | "OcTreeStamped" | "1") => Ok(5),
        Some("ColorOcTree") => Ok(8),
        Some(other) => Err(Error::invalid(format!(
            "the tree's class is `{}`, and only OcTree, ColorOcTree and OcTreeStamped are read; save it as .bt with \
             writeBinary",
            excerpt(other)
        ))),
        None => Err(damaged("the header has no `id` line")),
    }
}
