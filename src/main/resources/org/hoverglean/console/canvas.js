// What is too plentiful for a shape each: the grid, and the sensors.

import { byId, setText } from "./dom.js";
import { map, near, placeOf } from "./map.js";

const EQUATOR_M = 40_075_017;
const LEAST_GRID_PIXELS = 60;
/** With more in view, sensors are small squares: quicker to draw, and they do not merge. */
const MOST_ROUND_DOTS = 1500;

/** A canvas that covers the map, and is painted again at most once a frame. */
export class Sheet extends L.Layer {
  /** @param {string} pane @param {(context: CanvasRenderingContext2D, view: L.Bounds, world: number) => void} paint given the view and the world's width in pixels */
  constructor(pane, paint) {
    super();
    this.pane = pane;
    this.paint = paint;
    this.canvas = document.createElement("canvas");
    this.frame = 0;
  }

  onAdd() {
    map.getPane(this.pane)?.append(this.canvas);
    this.canvas.style.position = "absolute";
    map.on("move zoom resize", this.refresh, this);
    this.refresh();
    return this;
  }

  onRemove() {
    this.canvas.remove();
    map.off("move zoom resize", this.refresh, this);
    return this;
  }

  /** It has no extent of its own, when a group is fitted. */
  getBounds() {
    return L.latLngBounds([]);
  }

  refresh() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const { x, y } = map.getSize();
      const context = this.canvas.getContext("2d");
      if (!context || !this.canvas.isConnected) return;
      const [width, height] = [Math.round(x * devicePixelRatio), Math.round(y * devicePixelRatio)];
      if (this.canvas.width !== width || this.canvas.height !== height) {
        Object.assign(this.canvas, { width, height });
        Object.assign(this.canvas.style, { width: `${x}px`, height: `${y}px` });
      }
      L.DomUtil.setPosition(this.canvas, map.containerPointToLayerPoint([0, 0]));
      context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
      context.clearRect(0, 0, x, y);
      this.paint(context, map.getPixelBounds(), 256 * 2 ** map.getZoom());
    });
  }
}

Object.assign(map.createPane("grid").style, { zIndex: 300, pointerEvents: "none" });
Object.assign(map.createPane("sensors").style, { zIndex: 450, pointerEvents: "none" });

let gridText = "";
/** The latitude whose scale the grid has. It is held, or the lines would crawl during a pan. */
let gridLatitude = 0;

/** @param {L.LatLng} point */
function showWhere(point) {
  const [lat, lon] = placeOf(point);
  setText(byId("where"), `${lat.toFixed(5)}, ${lon.toFixed(5)} · ${gridText} · N ↑`);
}

new Sheet("grid", (context, view, world) => {
  const centre = map.getCenter();
  if (Math.abs(centre.lat - gridLatitude) > 0.1) gridLatitude = centre.lat;
  const metresPerPixel = (EQUATOR_M * Math.cos((gridLatitude * Math.PI) / 180)) / world;
  const least = LEAST_GRID_PIXELS * metresPerPixel;
  const decade = 10 ** Math.floor(Math.log10(least));
  const metres = decade * ([1, 2, 5].find((step) => step * decade >= least) ?? 10);
  const step = metres / metresPerPixel;
  const { x: left, y: top } = view.getTopLeft();
  const { x: width, y: height } = view.getSize();
  context.fillStyle = "#10181d26";
  for (let x = -(left % step); x < width; x += step) context.fillRect(Math.round(x), 0, 1, height);
  for (let y = -(top % step); y < height; y += step) context.fillRect(0, Math.round(y), width, 1);
  gridText = `grid ${metres < 1000 ? `${metres} m` : `${metres / 1000} km`}`;
  showWhere(centre);
}).addTo(map);
map.on("mousemove", (event) => showWhere(event.latlng));

/** Sensors: filled once they are heard, and hollow where a register only says that they lie. */
export class Dots {
  /** @param {boolean} heard */
  constructor(heard, radius = heard ? 3.5 : 2.5) {
    this.radius = radius;
    this.heard = heard;
    /** On a world one unit wide. @type {L.Point[]} */
    this.points = [];
    /** @type {ImageData | undefined} */
    this.image = undefined;
    this.limit = Number.POSITIVE_INFINITY;
    this.layer = new Sheet("sensors", (context, view, world) => this.paint(context, view, world));
    this.layer.canvas.className = heard ? "heard" : "registered";
  }

  /** @param {Place[]} places */
  add(places) {
    for (const place of places) this.points.push(map.project(near(place), 0).divideBy(256));
    if (places.length) this.layer.refresh();
    return this;
  }

  /** Shows only so many, in the order in which they were added. @param {number} limit */
  showFirst(limit) {
    if (limit !== this.limit) this.layer.refresh();
    this.limit = limit;
  }

  /** @param {CanvasRenderingContext2D} context @param {L.Bounds} view @param {number} world */
  paint(context, view, world) {
    const { x: left, y: top } = view.getTopLeft();

    const { x: right, y: bottom } = view.getBottomRight().divideBy(world);
    const corner = view.getTopLeft().divideBy(world);
    const visible = this.points.filter(
      ({ x, y }, index) => index < this.limit && x >= corner.x && y >= corner.y && x <= right && y <= bottom,
    );
    if (visible.length > MOST_ROUND_DOTS) return this.stipple(context, visible, view, world);
    context.fillStyle = this.heard ? "#10181d" : "#fff";
    context.strokeStyle = this.heard ? "#fff" : "#3d4a52";
    for (const { x, y } of visible) {
      context.beginPath();
      context.arc(x * world - left, y * world - top, this.radius, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
  }

  /** Sets pixels, which is several times quicker than drawing. @param {CanvasRenderingContext2D} context @param {L.Point[]} points @param {L.Bounds} view @param {number} world */
  stipple(context, points, view, world) {
    const { x: left, y: top } = view.getTopLeft();
    const { width, height } = context.canvas;
    const ratio = devicePixelRatio;
    const side = Math.round((this.heard ? 2 : 1) * ratio);
    if (this.image?.width !== width || this.image.height !== height)
      this.image = new ImageData(width, height);
    const pixels = this.image.data.fill(0);
    for (const point of points) {
      const x = Math.min(width - side, Math.floor((point.x * world - left) * ratio));
      const y = Math.floor((point.y * world - top) * ratio);
      for (let row = y; row < y + side; row++) {
        for (let column = x; column < x + side; column++) pixels[4 * (row * width + column) + 3] = 255;
      }
    }
    context.putImageData(this.image, 0, 0);
  }
}
