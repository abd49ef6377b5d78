use super::{assert_refused, read};

pub(super) fn tree(size: u64, nodes: &[u16]) -> Vec<u8> {
    let header = format!("# Octomap OcTree binary file\n# a comment\nid OcTree\nsize {size}\nres 0.25\ndata\n");
    header.bytes().chain(nodes.iter().flat_map(|node| node.to_le_bytes())).collect()
}

/// The root has a free first octant; its last octant leads down to the voxels at the origin.
pub(super) fn small_tree() -> Vec<u8> {
    tree(19, &[&[0xc001][..], &[0b11; 14], &[0b01_00_10_00]].concat())
}

#[test]
fn leaves_have_their_place_size_and_state() {
    let contents = read(small_tree()).unwrap();
    assert_eq!(contents.resolution, 0.25);
    assert_eq!(contents.leaves, [([-32768; 3], 32768, false), ([1, 0, 0], 1, true), ([1, 1, 0], 1, false)]);
}

#[test]
fn a_body_may_begin_with_a_newline_byte() {
    assert_eq!(read(tree(3, &[u16::from(b'\n')])).unwrap().leaves.len(), 2);
}

#[test]
fn an_empty_tree_has_no_leaves() {
    assert_eq!(read(tree(0, &[])).unwrap().leaves, []);
}

#[test]
fn broken_trees_are_refused() {
    assert_refused(tree(18, &[0b11; 17]), "deeper than");
    assert_refused(tree(5, &[0b10]), "size is 5 nodes, but the tree has 2");
    assert_refused(tree(0, &[0b10]), "size is 0 nodes, but the tree has 2");
    assert_refused(tree(9_000_000_000, &[0b10]), "only 2 bytes follow");
    assert_refused("# Octomap OcTree binary file\nsize 0\nres -1\ndata\n", "line 3: `res` is `-1`");
    assert_refused("# Octomap OcTree binary file\nsize 0\ndata\n", "no `res` line");
}

/// The same leaves as [`small_tree`], with `extra` bytes of the class's own in each node.
pub(super) fn full_tree(class: &str, extra: usize) -> Vec<u8> {
    let nodes = [&[(1.0, 0x81), (-2.0, 0)][..], &[(1.0, 1); 14], &[(1.0, 0b1010), (0.0, 0), (-0.1, 0)]].concat();
    let body =
        nodes.iter().flat_map(|&(odds, children)| [&f32::to_le_bytes(odds), &[10; 3][..extra], &[children]].concat());
    format!("# Octomap OcTree file\nid {class}\nsize 19\nres 0.25\ndata\n").bytes().chain(body).collect()
}

#[test]
fn full_trees_read_as_binary_ones() {
    for (class, extra) in [("OcTree", 0), ("OcTreeStamped", 0), ("ColorOcTree", 3)] {
        assert_eq!(read(full_tree(class, extra)), read(small_tree()), "{class}");
    }
    assert_refused(full_tree("CountingOcTree", 0), "class is `CountingOcTree`");
    assert_refused(full_tree("ColorOcTree", 0), "only 95 bytes follow");
}
