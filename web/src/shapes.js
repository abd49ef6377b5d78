// What is drawn on the map: lines, markers, the vehicle and its view.
import * as THREE from "three";
import { Line2 } from "three/addons/lines/Line2.js";
import { LineGeometry } from "three/addons/lines/LineGeometry.js";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { colours, data } from "./report.js";

const { radius } = data.vehicle;
const veil = (color, opacity) => ({ color, opacity, transparent: true, depthWrite: false });

/** A line `linewidth` pixels wide, which shows faintly through what hides it. */
export function line(points, color, linewidth) {
  const group = new THREE.Group();
  if (points.length < 2) return group;
  const geometry = new LineGeometry().setPositions(points.flatMap((point) => point.toArray()));
  for (const style of [{ ...veil(color, 0.22), depthFunc: THREE.GreaterDepth }, veil(color, 1)]) {
    const stroke = new Line2(geometry, new LineMaterial({ ...style, linewidth }));
    stroke.renderOrder = linewidth;
    group.add(stroke);
  }
  return group;
}

export function ball(at, color, size, opacity = 0.95) {
  const mesh = new THREE.Mesh(new THREE.SphereGeometry(size, 24, 16), new THREE.MeshBasicMaterial({ ...veil(color, opacity), depthTest: false }));
  mesh.position.copy(at);
  return mesh;
}

export function outline(box, color, opacity) {
  const edges = new THREE.EdgesGeometry(new THREE.BoxGeometry(...box.getSize(new THREE.Vector3())));
  return new THREE.LineSegments(edges.translate(...box.getCenter(new THREE.Vector3())), new THREE.LineBasicMaterial(veil(color, opacity)));
}

export function dots(points, color, size = 4) {
  return new THREE.Points(new THREE.BufferGeometry().setFromPoints(points), new THREE.PointsMaterial({ color, size, sizeAttenuation: false }));
}

/** A grid under a box, with the side of its squares. */
export function floor(box) {
  const size = box.getSize(new THREE.Vector3());
  const side = Math.max(size.x, size.y);
  const square = 10 ** Math.round(Math.log10(side / 25));
  const count = Math.ceil(side / square);
  const grid = new THREE.GridHelper(count * square, count, 0x2c3849, 0x2c3849).rotateX(Math.PI / 2);
  box.getCenter(grid.position).setZ(box.min.z);
  return [grid, square];
}

/** A quadrotor that fits the vehicle's radius; its front rotors have the colour. Nothing hides it. */
export function quadrotor(color) {
  const group = new THREE.Group();
  group.renderOrder = 1;
  const paint = (color) => new THREE.MeshLambertMaterial({ ...veil(color, 1), depthTest: false });
  const part = (geometry, color) => group.add(new THREE.Mesh(geometry, paint(color)));
  part(new THREE.BoxGeometry(0.55, 0.34, 0.2), "#ffffff");
  for (const turn of [1, -1, 3, -3].map((eighths) => (eighths * Math.PI) / 4)) {
    part(new THREE.BoxGeometry(0.64, 0.08, 0.06).translate(0.32, 0, 0).rotateZ(turn), "#ffffff");
    part(new THREE.TorusGeometry(0.3, 0.055, 8, 24).translate(0.64, 0, 0.07).rotateZ(turn), Math.abs(turn) < 1 ? color : "#ffffff");
  }
  group.scale.setScalar(radius);
  return group;
}

/** The edges of each sensor's view, in the main one's frame, out to `farthest`. Also returns what tints them. */
export function fieldsOfView(farthest) {
  const fields = [data.sensor, ...data.sensor.also].map((sensor) => fieldOfView(sensor, Math.min(sensor.range, farthest)));
  return [new THREE.Group().add(...fields.map(([group]) => group)), (color) => fields.forEach(([, tint]) => tint(color))];
}

function fieldOfView({ vertical, horizontal, pinhole, turn = [0, 0, 0, 1] }, reach) {
  const ray = (azimuth, elevation) => {
    const [cos, sin] = [Math.cos(elevation), Math.sin(elevation)];
    return new THREE.Vector3(cos * Math.cos(azimuth), cos * Math.sin(azimuth), pinhole ? sin * Math.cos(azimuth) : sin).setLength(reach);
  };
  const arc = (at) => Array.from({ length: 65 }, (_, step) => at(step / 64));
  const rims = vertical.map((elevation) => arc((share) => ray((share - 0.5) * horizontal, elevation)));
  if (horizontal < 2 * Math.PI - 1e-6) {
    rims.push(...[-0.5, 0.5].map((side) => arc((share) => ray(side * horizontal, THREE.MathUtils.lerp(...vertical, share)))));
  }
  const apex = new THREE.Vector3();
  const fans = rims.flatMap((rim) => rim.slice(1).flatMap((point, index) => [apex, rim[index], point]));
  const group = new THREE.Group();
  group.quaternion.set(...turn);
  const skin = new THREE.MeshBasicMaterial({ ...veil(colours.view, 0.11), side: THREE.DoubleSide });
  const wire = new THREE.LineBasicMaterial(veil(colours.view, 0.7));
  group.add(new THREE.Mesh(new THREE.BufferGeometry().setFromPoints(fans), skin));
  for (const rim of rims) group.add(new THREE.Line(new THREE.BufferGeometry().setFromPoints(rim), wire));
  return [group, (color) => [skin, wire].forEach((material) => material.color.set(color))];
}
