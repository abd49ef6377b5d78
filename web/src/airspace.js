// Fences and terrain.
import * as THREE from "three";
import { colours, data, local } from "./report.js";

/** Walls and their outlines. Where a fence is open, they end at these heights. */
export function fences(keepsIn, [bottom, top]) {
  const [walls, edges] = [[], []];
  for (const { rings, levels } of data.fences.filter((fence) => fence.keepsIn === keepsIn)) {
    const [floor, ceiling] = levels.map((z) => (z == null ? null : local([0, 0, z]).z));
    const heights = [floor ?? Math.min(bottom, ceiling ?? bottom), ceiling ?? Math.max(top, floor ?? top)];
    for (const ring of rings) {
      ring.forEach((corner, index) => {
        const [a, b, c, d] = heights.flatMap((z) => [corner, ring[(index + 1) % ring.length]].map((end) => local([...end, 0]).setZ(z)));
        walls.push(a, b, d, a, d, c);
        edges.push(a, b, c, d);
      });
    }
  }
  const style = (opacity) => ({ color: keepsIn ? colours.good : colours.found, opacity, transparent: true, depthWrite: false });
  const geometry = (points) => new THREE.BufferGeometry().setFromPoints(points);
  return new THREE.Group().add(
    new THREE.Mesh(geometry(walls), new THREE.MeshBasicMaterial({ ...style(0.12), side: THREE.DoubleSide })),
    new THREE.LineSegments(geometry(edges), new THREE.LineBasicMaterial(style(0.8))),
  );
}

/** The ground as one surface, with holes where it is unknown. */
export function terrain() {
  const { corner, step, columns, heights } = data.terrain;
  const known = heights.find((height) => height != null) ?? 0;
  const nodes = heights.map((height, node) => local([corner[0] + step[0] * (node % columns), corner[1] + step[1] * Math.floor(node / columns), height ?? known]));
  const cells = [...heights.keys()].filter((node) => (node + 1) % columns && [0, 1, columns, columns + 1].every((offset) => heights[node + offset] != null));
  const geometry = new THREE.BufferGeometry().setFromPoints(nodes);
  geometry.setIndex(cells.flatMap((node) => [0, 1, columns + 1, 0, columns + 1, columns].map((offset) => node + offset)));
  geometry.computeVertexNormals();
  geometry.computeBoundingBox();
  return new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ color: colours.ground, side: THREE.DoubleSide }));
}
