//! The level outline of a fence: a circle, or a polygon with holes.

use super::boxes::BoxTree;
use crate::Aabb;
use glam::DVec2;

/// In metres: the mean width of a loop that is only rounding, as six decimals of a degree make it.
const SLIVER_WIDTH: f64 = 0.1;
/// Each is met twice, and costs a pass over the corners.
const MAX_SLIVERS: usize = 200;

type Edge = [DVec2; 2];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Outline {
    Circle {
        centre: DVec2,
        radius: f64,
    },
    /// A point is inside if an odd number of rings go round it.
    Polygon {
        rings: Vec<Vec<[f64; 2]>>,
        edges: BoxTree<(Aabb, Edge)>,
    },
}

fn hull_of([from, to]: Edge) -> Aabb {
    Aabb::between(from.min(to).extend(0.0), from.max(to).extend(0.0))
}

fn nearest_on([from, to]: Edge, point: DVec2) -> DVec2 {
    let way = to - from;
    from + way * ((point - from).dot(way) / way.length_squared().max(1e-300)).clamp(0.0, 1.0)
}

/// Whether each has the other's ends strictly on its two sides.
fn cross(one: Edge, other: Edge) -> bool {
    let parts = |[from, to]: Edge, [a, b]: Edge| (to - from).perp_dot(a - from) * (to - from).perp_dot(b - from) < 0.0;
    parts(one, other) && parts(other, one)
}

impl Outline {
    pub fn polygon(rings: Vec<Vec<[f64; 2]>>) -> Self {
        let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges = edges.map(|(&from, &to)| [from, to].map(DVec2::from)).map(|edge| (hull_of(edge), edge));
        Self::Polygon { edges: BoxTree::new(edges.collect()), rings }
    }

    /// A place where two of its edges cross, if any do.
    pub fn crossing(&self) -> Option<DVec2> {
        let Self::Polygon { edges, rings } = self else { return None };
        let mut slivers = 0;
        edges.all().iter().find_map(|&(hull, edge @ [from, to])| {
            let mut found = None;
            edges.for_each_touching(&hull, |&(_, other @ [a, b])| {
                if found.is_none() && cross(edge, other) {
                    let at = from.lerp(to, (a - from).perp_dot(b - a) / (to - from).perp_dot(b - a));
                    slivers += 1;
                    found = Some(at).filter(|_| {
                        slivers > MAX_SLIVERS || !rings.iter().any(|ring| cuts_off_sliver(ring, [edge, other], at))
                    });
                }
            });
            found
        })
    }

    pub fn hull(&self) -> [DVec2; 2] {
        match self {
            Self::Circle { centre, radius } => [centre - *radius, centre + *radius],
            Self::Polygon { rings, .. } => rings
                .iter()
                .flatten()
                .fold([DVec2::MAX, DVec2::MIN], |[low, high], &point| [low.min(point.into()), high.max(point.into())]),
        }
    }

    /// How far a point lies inside, up to `reach` either way, and the direction in which that grows.
    pub fn depth(&self, point: DVec2, reach: f64) -> (f64, DVec2) {
        let edges = match self {
            Self::Circle { centre, radius } => {
                let (way, distance) = (centre - point).normalize_and_length();
                return ((radius - distance).clamp(-reach, reach), way);
            }
            Self::Polygon { edges, .. } => edges,
        };
        let (mut distance, mut nearest) = (reach, None);
        edges.for_each_touching(&hull_of([point; 2]).grown(reach), |&(_, edge)| {
            let gap = nearest_on(edge, point).distance(point);
            if gap < distance {
                (distance, nearest) = (gap, Some(edge));
            }
        });
        let side = if is_inside(edges, point) { 1.0 } else { -1.0 };
        let inward = |edge: Edge| match (point - nearest_on(edge, point)).normalize_and_length() {
            (away, gap) if gap > 1e-7 => away * side,
            _ => {
                let normal = (edge[1] - edge[0]).perp().normalize_or_zero();
                if is_inside(edges, point + normal * 1e-5) { normal } else { -normal }
            }
        };
        (side * distance, nearest.map_or(DVec2::ZERO, inward))
    }

    /// The least distance from a line to the outline, up to `reach`.
    pub fn gap_to(&self, line: Edge, reach: f64) -> f64 {
        match self {
            Self::Circle { centre, radius } => {
                let farthest = line[0].distance(*centre).max(line[1].distance(*centre));
                (nearest_on(line, *centre).distance(*centre) - radius).max(radius - farthest).clamp(0.0, reach)
            }
            Self::Polygon { edges, .. } => {
                let mut least = reach;
                edges.for_each_touching(&hull_of(line).grown(reach), |&(_, edge)| {
                    let pairs = [(edge, line[0]), (edge, line[1]), (line, edge[0]), (line, edge[1])];
                    let gaps = pairs.map(|(segment, point)| nearest_on(segment, point).distance(point));
                    least = if cross(edge, line) { 0.0 } else { gaps.into_iter().fold(least, f64::min) };
                });
                least
            }
        }
    }
}

/// Rounded coordinates make a spike or a hairline gap cross itself, which leaves no doubt about the inside.
fn cuts_off_sliver(ring: &[[f64; 2]], edges: [Edge; 2], crossing: DVec2) -> bool {
    let corner = |index: usize| DVec2::from(ring[index % ring.len()]);
    let [Some(one), Some(other)] =
        edges.map(|edge| (0..ring.len()).find(|&index| [corner(index), corner(index + 1)] == edge))
    else {
        return false;
    };
    [(one, other), (other, one)].into_iter().any(|(from, to)| {
        let corners = (1..=(to + ring.len() - from) % ring.len()).map(|step| corner(from + step) - crossing);
        let closed = Vec::from_iter([DVec2::ZERO].into_iter().chain(corners).chain([DVec2::ZERO]));
        let sum = |of: fn(DVec2, DVec2) -> f64| closed.windows(2).map(|pair| of(pair[0], pair[1])).sum::<f64>();
        sum(|a, b| a.perp_dot(b).abs()) <= SLIVER_WIDTH * sum(DVec2::distance)
    })
}

fn is_inside(edges: &BoxTree<(Aabb, Edge)>, point: DVec2) -> bool {
    let mut is_inside = false;
    edges.for_each_touching(&hull_of([point, DVec2::new(f64::MAX, point.y)]), |&(_, [from, to])| {
        is_inside ^=
            (from.y > point.y) != (to.y > point.y) && ((to - from).perp_dot(point - from) > 0.0) == (to.y > from.y);
    });
    is_inside
}
