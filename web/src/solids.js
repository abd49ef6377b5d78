// The map: boxes coloured by height, which can be cut away from above and picked.
import * as THREE from "three";
import { data, grids, local } from "./report.js";

// Only the three faces towards the camera are drawn. Lowering the top, unlike clipping, leaves cut walls closed.
const vertexShader = `
  attribute vec3 low, high;
  uniform float cut;
  varying vec3 place, facing, fromLow, fromHigh;
  void main() {
    vec3 top = vec3(high.xy, min(high.z, cut));
    vec3 side = step(0.5 * (low + top), cameraPosition);
    place = mix(low, top, mix(1.0 - position, position, side));
    facing = normal * (2.0 * side - 1.0);
    fromLow = place - low;
    fromHigh = top - place;
    gl_Position = low.z > cut ? vec4(2.0, 2.0, 2.0, 1.0) : projectionMatrix * viewMatrix * vec4(place, 1.0);
  }`;
const fragmentShader = `
  uniform vec2 heights;
  varying vec3 place, facing, fromLow, fromHigh;
  void main() {
    float h = 3.0 * clamp((place.z - heights.x) / (heights.y - heights.x), 0.0, 1.0);
    vec3 colour = mix(vec3(0.19, 0.24, 0.40), vec3(0.22, 0.45, 0.53), min(h, 1.0));
    colour = mix(colour, vec3(0.42, 0.65, 0.55), clamp(h - 1.0, 0.0, 1.0));
    colour = mix(colour, vec3(0.84, 0.83, 0.64), clamp(h - 2.0, 0.0, 1.0));
    float light = 0.68 + dot(facing, vec3(0.10, -0.16, 0.32));
    vec3 pixel = fwidth(place) + 1e-6;
    vec3 edge = (1.0 - smoothstep(0.0, 1.2, min(fromLow, fromHigh) / pixel)) * smoothstep(4.0, 14.0, (fromLow + fromHigh) / pixel);
    edge *= 1.0 - abs(facing);
    gl_FragColor = vec4(colour * light * (1.0 - 0.25 * max(edge.x, max(edge.y, edge.z))), 1.0);
  }`;

/** Six numbers for each box: its lowest corner, then its highest. */
function allCorners() {
  const corners = data.boxes.flatMap((box) => box.flatMap((corner) => local(corner).toArray()));
  for (const { anchor, cell, steps } of grids) {
    const base = local(anchor);
    let [x, y, bottom, top] = [0, 0, 0, 0];
    for (let i = 0; i < steps.length; i += 4) {
      [x, y, bottom, top] = [x + steps[i], y + steps[i + 1], bottom + steps[i + 2], top + steps[i + 3]];
      const extendsLast = i > 0 && steps[i] === 0 && steps[i + 1] === 1 && steps[i + 2] === 0 && steps[i + 3] === 0;
      const [west, south] = [base.x + x * cell, base.y + y * cell];
      if (extendsLast) corners[corners.length - 2] = south + cell;
      else corners.push(west, south, base.z + bottom * cell, west + cell, south + cell, base.z + top * cell);
    }
  }
  return corners;
}

export class Solids {
  corners = allCorners();
  extent = new THREE.Box3();
  cut = { value: 1e9 };

  constructor() {
    const tops = [];
    for (const box of this.boxes()) {
      this.extent.union(box);
      tops.push(box.max.z);
    }
    // A few stray voxels should not take up the scale of colours.
    const sorted = Float64Array.from(tops).sort();
    const [lowest, highest] = [0.02, 0.98].map((share) => sorted[Math.floor(share * tops.length)] ?? 0);
    const bottom = tops.length > 1000 ? lowest : Math.min(lowest, this.extent.min.z);
    const heights = { value: new THREE.Vector2(bottom, Math.max(highest, bottom + 0.1)) };

    const geometry = new THREE.InstancedBufferGeometry();
    const faces = [0, 1, 2].map((axis) => (values) => values.map((_, index) => values[(index + 3 - axis) % 3]));
    const square = [[1, 0, 0], [1, 1, 0], [1, 1, 1], [1, 0, 1]];
    const attribute = (values) => new THREE.Float32BufferAttribute(values, 3);
    geometry.setAttribute("position", attribute(faces.flatMap((face) => square.flatMap(face))));
    geometry.setAttribute("normal", attribute(faces.flatMap((face) => square.flatMap(() => face([1, 0, 0])))));
    geometry.setIndex([0, 4, 8].flatMap((first) => [0, 1, 2, 0, 2, 3].map((index) => first + index)));
    const buffer = new THREE.InstancedInterleavedBuffer(new Float32Array(this.corners), 6);
    geometry.setAttribute("low", new THREE.InterleavedBufferAttribute(buffer, 3, 0));
    geometry.setAttribute("high", new THREE.InterleavedBufferAttribute(buffer, 3, 3));
    geometry.instanceCount = tops.length;
    const uniforms = { cut: this.cut, heights };
    this.mesh = new THREE.Mesh(geometry, new THREE.ShaderMaterial({ vertexShader, fragmentShader, uniforms, side: THREE.DoubleSide }));
    this.mesh.frustumCulled = false;
  }

  /** Yields one object again and again. */
  *boxes() {
    const box = new THREE.Box3();
    for (let i = 0; i < this.corners.length; i += 6) {
      box.min.fromArray(this.corners, i);
      box.max.fromArray(this.corners, i + 3);
      yield box;
    }
  }

  /** Where a ray first meets what is shown, and the normal there. */
  hit(ray) {
    const point = new THREE.Vector3();
    let best = null;
    for (const box of this.boxes()) {
      box.max.z = Math.min(box.max.z, this.cut.value);
      if (box.isEmpty() || !ray.intersectBox(box, point)) continue;
      const distance = point.distanceTo(ray.origin);
      if (best && best.distance <= distance) continue;
      const side = (axis) => (Math.abs(point[axis] - box.max[axis]) < 1e-7) - (Math.abs(point[axis] - box.min[axis]) < 1e-7);
      best = { distance, point: point.clone(), normal: new THREE.Vector3(side("x"), side("y"), side("z")).normalize() };
    }
    return best;
  }

  clearance(point) {
    let least = Infinity;
    for (const box of this.boxes()) least = Math.min(least, box.distanceToPoint(point));
    return least;
  }

  /** The height of the lowest solid straight above a point. */
  ceiling({ x, y, z }) {
    let lowest = Infinity;
    for (const { min, max } of this.boxes()) {
      if (min.z > z && min.x <= x && x <= max.x && min.y <= y && y <= max.y) lowest = Math.min(lowest, min.z);
    }
    return lowest;
  }
}
