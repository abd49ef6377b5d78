//! OctoMap's binary tree (.bt): a text header, then two bytes for each inner node, depth first.

use super::{Source, damaged};
use crate::text::excerpt;
use sightpath::{Error, Result};

pub(super) const SIGNATURE: &str = "# Octomap OcTree binary file";

/// OctoMap trees are 16 levels deep and centred on the origin.
const ROOT_EDGE: i32 = 1 << 16;
const NODES_PER_CHECKPOINT: u64 = 1 << 14;

// A node has two bits for each child.
const UNKNOWN: u16 = 0b00;
const OCCUPIED: u16 = 0b10;
const INNER: u16 = 0b11;

/// A tree whose header has been read.
pub(super) struct Octree<'a> {
    source: Source<'a>,
    resolution: f64,
    declared_nodes: u64,
    nodes: u64,
    inner_nodes: u64,
}

impl<'a> Octree<'a> {
    pub fn open(mut source: Source<'a>) -> Result<Self> {
        if !source.lines.next()?.is_some_and(|line| line.starts_with(SIGNATURE)) {
            return Err(Error::invalid(format!(
                "the first line is not `{SIGNATURE}`; save the tree with OctoMap's writeBinary or convert_octree"
            )));
        }
        let (mut resolution, mut nodes) = (None, None);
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
                // `id` names a tree class, but each of OctoMap's own classes writes the same bits.
                _ => {}
            }
        }
        let resolution = resolution.ok_or_else(|| damaged("the header has no `res` line"))?;
        let declared_nodes = nodes.ok_or_else(|| damaged("the header has no `size` line"))?;
        let bytes = source.remaining();
        if declared_nodes.saturating_sub(1) > bytes / 2 * 8 {
            return Err(damaged(format!("the header's size is {declared_nodes} nodes, but only {bytes} bytes follow")));
        }
        Ok(Self { source, resolution, declared_nodes, nodes: 0, inner_nodes: 0 })
    }

    /// The edge of the smallest voxel.
    pub fn resolution(&self) -> f64 {
        self.resolution
    }

    /// Gives each leaf's lowest corner and edge, in voxels, and whether it is occupied.
    pub fn for_each_leaf(mut self, mut visit: impl FnMut([i32; 3], u32, bool) -> Result<()>) -> Result<()> {
        if self.declared_nodes > 0 || self.source.remaining() >= 2 {
            self.nodes = 1;
            self.read_node([-ROOT_EDGE / 2; 3], ROOT_EDGE, &mut visit)?;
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
        if edge == 1 {
            return Err(damaged("the tree is deeper than OctoMap's 16 levels"));
        }
        if self.inner_nodes.is_multiple_of(NODES_PER_CHECKPOINT) {
            self.source.checkpoint()?;
        }
        self.inner_nodes += 1;
        let mut bytes = [0; 2];
        self.source.lines.read_bytes(&mut bytes)?;
        let (children, half) = (u16::from_le_bytes(bytes), edge / 2);
        for child in 0..8 {
            let code = (children >> (2 * child)) & 0b11;
            if code == UNKNOWN {
                continue;
            }
            self.nodes += 1;
            let corner = std::array::from_fn(|axis| corner[axis] + ((child >> axis) & 1) * half);
            match code {
                INNER => self.read_node(corner, half, visit)?,
                _ => visit(corner, half as u32, code == OCCUPIED)?,
            }
        }
        Ok(())
    }
}
