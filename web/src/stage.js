// The camera, the renderer and the labels. A frame is drawn only when something has changed.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { add } from "./report.js";

export class Stage {
  scene = new THREE.Scene();
  camera = new THREE.PerspectiveCamera(35);
  tags = [];

  constructor(element) {
    this.element = element;
    this.canvas = add(element, "canvas");
    const context = this.canvas.getContext("webgl2", { antialias: true });
    this.renderer = context && new THREE.WebGLRenderer({ canvas: this.canvas, context, alpha: true });
    this.camera.up.set(0, 0, 1);
    this.controls = new OrbitControls(this.camera, this.canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => this.redraw());
    const sun = new THREE.DirectionalLight(0xffffff, 2);
    sun.position.set(1, -2, 3);
    this.scene.add(sun, new THREE.AmbientLight(0xffffff, 1.4));
    // Resizing clears the canvas after this frame's drawing, so waiting for the next would show it blank.
    new ResizeObserver(() => {
      this.resize();
      this.draw();
    }).observe(element);
  }

  resize() {
    const [width, height] = [this.element.clientWidth || 1, this.element.clientHeight || 1];
    this.camera.aspect = width / height;
    this.renderer?.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.redraw();
  }

  redraw() {
    this.pending ||= requestAnimationFrame(() => {
      this.pending = 0;
      this.draw();
    });
  }

  draw() {
    const { camera, element } = this;
    const distance = this.controls.getDistance();
    [camera.near, camera.far] = [distance / 50, distance * 50 + 2000];
    camera.updateProjectionMatrix();
    this.renderer?.render(this.scene, camera);
    for (const [tag, object] of this.tags) {
      const { x, y, z } = object.position.clone().project(camera);
      tag.hidden = Math.abs(z) > 1;
      tag.style.left = `${((1 + x) / 2) * element.clientWidth}px`;
      tag.style.top = `${((1 - y) / 2) * element.clientHeight}px`;
    }
  }

  label(object, text, colour, below) {
    const tag = add(this.element, "span", { className: "tag", textContent: text });
    Object.assign(tag.style, { color: colour, transform: `translate(-50%, ${below ? 12 : -32}px)` });
    this.tags.push([tag, object]);
  }

  /** Fills the view with a box, seen from a direction. */
  frame(box, direction) {
    this.resize();
    const halfAngle = Math.atan(Math.tan((this.camera.fov * Math.PI) / 360) * Math.min(1.25, this.camera.aspect));
    const distance = box.getSize(new THREE.Vector3()).length() / 2 / Math.sin(halfAngle);
    box.getCenter(this.controls.target);
    this.camera.position.copy(this.controls.target).addScaledVector(direction.clone().normalize(), distance);
    this.controls.update();
  }

  centre(point) {
    this.camera.position.add(point).sub(this.controls.target);
    this.controls.target.copy(point);
    this.controls.update();
  }

  /** Calls back with the ray under each click that was not a drag. */
  onClick(listener) {
    let pressed;
    this.canvas.addEventListener("pointerdown", (event) => (pressed = event));
    this.canvas.addEventListener("pointerup", (event) => {
      if (event.button !== 0 || !pressed || Math.hypot(event.x - pressed.x, event.y - pressed.y) > 4) return;
      const { left, top, width, height } = this.canvas.getBoundingClientRect();
      const caster = new THREE.Raycaster();
      this.camera.updateMatrixWorld();
      caster.setFromCamera({ x: (2 * (event.x - left)) / width - 1, y: 1 - (2 * (event.y - top)) / height }, this.camera);
      listener(caster.ray);
    });
  }
}
