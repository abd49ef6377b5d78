//! Finds the closed solids of a mesh.

use super::MeshKind;
use crate::Aabb;
use rustc_hash::FxHashMap;

const OPEN: u32 = u32::MAX;

/// How to tell a solid's inside from the surfaces that a line crosses. Later rules ask less of the mesh.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rule {
    /// Its triangles all face the same way, in or out.
    Winding,
    /// An even number of triangles meet at each edge.
    Parity,
    /// It has inner walls, so all between its lowest and highest surface counts.
    Outermost,
}

impl Rule {
    pub fn is_inside(self, crossed: usize, winding: i32) -> bool {
        match self {
            Self::Winding => winding != 0,
            Self::Parity => crossed % 2 == 1,
            Self::Outermost => true,
        }
    }
}

pub(super) struct Solids {
    /// For each triangle, the solid that it bounds, or `OPEN`.
    owners: Vec<u32>,
    rules: FxHashMap<u32, Rule>,
}

/// One triangle's use of an edge between two welded vertices, the lower first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Side {
    ends: [u32; 2],
    triangle: u32,
    reversed: bool,
}

impl Solids {
    pub fn find(vertices: &[[f64; 3]], triangles: &[[u32; 3]], kind: MeshKind) -> Self {
        let faces = welded(vertices, triangles);
        let proper: Vec<bool> = faces.iter().map(|[a, b, c]| a != b && b != c && a != c).collect();
        let (mut roots, mut rules) = shells(&faces, proper.clone());
        // A face is also repeated where two solids touch. Only in a two-sided surface is every face.
        let (repeats, mut unpaired) = (repeats(&faces), FxHashMap::<u32, i64>::default());
        roots
            .iter()
            .zip(&repeats)
            .for_each(|(&root, &repeat)| *unpaired.entry(root).or_default() += if repeat { -1 } else { 1 });
        let is_back = |triangle: usize| repeats[triangle] && unpaired[&roots[triangle]] <= 0;
        let fronts: Vec<bool> = (0..faces.len()).map(|triangle| proper[triangle] && !is_back(triangle)).collect();
        if fronts != proper {
            (roots, rules) = shells(&faces, fronts);
        }
        if kind == MeshKind::Room {
            keep_furniture(&mut rules, &roots, vertices, triangles);
        }
        Self {
            owners: roots.into_iter().map(|root| if rules.contains_key(&root) { root } else { OPEN }).collect(),
            rules,
        }
    }

    pub fn any(&self) -> bool {
        !self.rules.is_empty()
    }

    pub fn of(&self, triangle: usize) -> Option<u32> {
        Some(self.owners[triangle]).filter(|&owner| owner != OPEN)
    }

    pub fn rule(&self, solid: u32) -> Rule {
        self.rules[&solid]
    }
}

/// The triangles, with one index for all vertices at one place. STL files repeat each vertex for each triangle.
fn welded(vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> Vec<[u32; 3]> {
    let mut first_at = FxHashMap::default();
    let place = |vertex: &[f64; 3]| vertex.map(|value| (value * 1e6).round() as i64);
    let first: Vec<u32> =
        (0..).zip(vertices).map(|(index, vertex)| *first_at.entry(place(vertex)).or_insert(index)).collect();
    triangles.iter().map(|triangle| triangle.map(|vertex| first[vertex as usize])).collect()
}

/// Which faces have the same corners as an earlier one.
fn repeats(faces: &[[u32; 3]]) -> Vec<bool> {
    let mut seen = rustc_hash::FxHashSet::default();
    let is_known = |mut face: [u32; 3]| {
        face.sort_unstable();
        !seen.insert(face)
    };
    faces.iter().copied().map(is_known).collect()
}

/// For each face, the first face of its shell; and the rule of each closed shell. `closed` marks the faces to consider.
fn shells(faces: &[[u32; 3]], mut closed: Vec<bool>) -> (Vec<u32>, FxHashMap<u32, Rule>) {
    let sides_of = |triangle: usize| {
        let face = faces[triangle];
        [0, 1, 2].map(|at| (face[at], face[(at + 1) % 3])).map(|(a, b)| Side {
            ends: [a.min(b), a.max(b)],
            triangle: triangle as u32,
            reversed: a > b,
        })
    };
    let mut sides: Vec<Side> = (0..faces.len()).filter(|&triangle| closed[triangle]).flat_map(sides_of).collect();
    sides.sort_unstable();

    // Sheets are peeled off from their free edges inward, which leaves the solids that they are attached to.
    let edges = || sides.chunk_by(|a, b| a.ends == b.ends);
    let mut free: Vec<u32> = edges().filter(|edge| edge.len() == 1).map(|edge| edge[0].triangle).collect();
    while let Some(triangle) = free.pop() {
        if std::mem::take(&mut closed[triangle as usize]) {
            for ends in sides_of(triangle as usize).map(|side| side.ends) {
                let sharing =
                    sides[sides.partition_point(|side| side.ends < ends)..].iter().take_while(|side| side.ends == ends);
                let mut left = sharing.filter(|side| closed[side.triangle as usize]);
                if let (Some(only), None) = (left.next(), left.next()) {
                    free.push(only.triangle);
                }
            }
        }
    }
    sides.retain(|side| closed[side.triangle as usize]);

    let mut owners: Vec<u32> = (0..faces.len() as u32).collect();
    for pair in sides.windows(2).filter(|pair| pair[0].ends == pair[1].ends) {
        let [a, b] = [0, 1].map(|at| root(&mut owners, pair[at].triangle));
        owners[a.max(b) as usize] = a.min(b);
    }
    let mut rules = FxHashMap::default();
    for edge in sides.chunk_by(|a, b| a.ends == b.ends) {
        let balanced = 2 * edge.iter().filter(|side| side.reversed).count() == edge.len();
        let needed = if balanced {
            Rule::Winding
        } else if edge.len() % 2 == 0 {
            Rule::Parity
        } else {
            Rule::Outermost
        };
        let rule = rules.entry(root(&mut owners, edge[0].triangle)).or_insert(needed);
        *rule = needed.max(*rule);
    }
    ((0..faces.len() as u32).map(|triangle| root(&mut owners, triangle)).collect(), rules)
}

fn root(owners: &mut [u32], mut at: u32) -> u32 {
    while owners[at as usize] != at {
        owners[at as usize] = owners[owners[at as usize] as usize];
        at = owners[at as usize];
    }
    at
}

/// Keeps as solids only those that lie within another and take up little of it. The inner face of a thick wall
/// lies within the outer one too, but takes up most of it.
fn keep_furniture(rules: &mut FxHashMap<u32, Rule>, roots: &[u32], vertices: &[[f64; 3]], triangles: &[[u32; 3]]) {
    /// Only the largest hulls are tried as rooms, or the time would grow with the square of their number.
    const MOST_ROOMS: usize = 1000;
    /// A room has over this many times the volume of its furniture: twice the size along each axis.
    const ROOM_RATIO: f64 = 8.0;
    let mut hulls: FxHashMap<u32, Aabb> = FxHashMap::default();
    for (root, triangle) in roots.iter().zip(triangles).filter(|(root, _)| rules.contains_key(root)) {
        for corner in triangle.map(|vertex| Aabb::at(vertices[vertex as usize].into())) {
            hulls.entry(*root).and_modify(|hull| *hull = hull.union(&corner)).or_insert(corner);
        }
    }
    let volume = |hull: &Aabb| hull.size().element_product();
    let mut largest: Vec<Aabb> = hulls.values().copied().collect();
    largest.sort_by(|a, b| volume(b).total_cmp(&volume(a)));
    largest.truncate(MOST_ROOMS);
    rules.retain(|solid, _| {
        let own = &hulls[solid];
        largest
            .iter()
            .any(|room| room.contains(own.min) && room.contains(own.max) && ROOM_RATIO * volume(own) < volume(room))
    });
}
