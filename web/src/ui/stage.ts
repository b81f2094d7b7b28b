import { select } from 'd3-selection';
import { type ZoomBehavior, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { twoColors } from '../../../wasm/io/points/dataset';
import { isSky } from '../../../wasm/io/read/columns/sky';
import { fetchBorders } from '../canvas/borders';
import {
  along,
  type Camera,
  crowdInView,
  makeCamera,
  nearestPoint,
  placeAt,
  screenX,
  screenY,
  type Turn,
} from '../canvas/camera';
import { coordinatesAt, fitProjection, layOut } from '../canvas/layout';
import { paletteFor } from '../canvas/palette';
import { Renderer } from '../canvas/renderer';
import type { Scene } from '../canvas/scene';
import { answerIsImminent, matchingAnswer, state, update, watch } from '../state/store';

export type Spot = [x: number, y: number];

const FIRST_TURN: Turn = { yaw: 0.45, pitch: 0.3 };
const ZOOM_RANGE: [number, number] = [0.2, 1e7];
/** With less room than this for each point, in square pixels, a drag is meant to pan. */
const CROWDED_AREA = 150;
/** A link that is brought into view looks at least this many pixels long, and keeps off the edges. */
const REVEALED = { length: 40, margin: 60 };

/** The canvas: what it shows, from where, and which point is under which pixel. */
export class Stage {
  readonly canvas: HTMLCanvasElement;
  readonly renderer: Renderer;
  readonly zoom: ZoomBehavior<HTMLCanvasElement, unknown> = zoom();
  private turn = FIRST_TURN;
  private scene: Scene | null = null;
  private camera: Camera | null = null;
  private borders: Float32Array[] | null = null;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
    this.renderer = new Renderer(canvas);
    this.zoom.scaleExtent(ZOOM_RANGE).on('zoom', () => this.aim());
    select(canvas).call(this.zoom).on('dblclick.zoom', null);
    new ResizeObserver(() => this.aim()).observe(canvas);
    this.followPixelRatio();
    watch(['dataset', 'projection', 'answer', 'chosen', 'status', 'layers', 'morph', 'dark'], () =>
      this.compose(),
    );
    watch(['selected', 'hovered'], () => this.draw());
  }

  get middle(): Spot {
    return [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
  }

  /** The point nearest to a spot, or -1 if none is within `reach` pixels. */
  pointAt([x, y]: Spot, reach: number): number {
    const { scene, camera } = this;
    // While the picture lags behind a deletion, its point numbers mean other points.
    if (!scene || !camera || scene.dataset.rows !== state.dataset?.rows) return -1;
    return nearestPoint(camera, scene.places, x, y, reach);
  }

  spotOf(point: number): Spot {
    const { scene, camera } = this;
    if (!scene || !camera || point >= scene.places.length / 3) return this.middle;
    return [screenX(camera, scene.places, point), screenY(camera, scene.places, point)];
  }

  /** The coordinates under a spot. What the picture cannot tell is taken from the point `model`. */
  coordinatesAt([x, y]: Spot, model: number): number[] | null {
    const { scene, camera } = this;
    if (
      !scene ||
      !camera ||
      scene.projection !== state.projection ||
      model >= scene.places.length / 3
    )
      return null;
    const depth = model < 0 ? 0 : along(camera.toward, camera, scene.places, model);
    return coordinatesAt(scene.dataset, scene.projection, placeAt(camera, x, y, depth), model);
  }

  isCrowded(): boolean {
    const { scene, camera } = this;
    if (!scene || !camera) return true;
    return crowdInView(camera, scene.places).points * CROWDED_AREA > camera.width * camera.height;
  }

  panBy(dx: number, dy: number): void {
    const { k } = zoomTransform(this.canvas);
    this.zoom.translateBy(select(this.canvas), dx / k, dy / k);
  }

  zoomBy(factor: number): void {
    this.zoom.scaleBy(select(this.canvas), factor);
  }

  /** Moves the view no more than it takes to show two points, or one, clearly. */
  reveal(first: number, second: number): void {
    const [middleX, middleY] = this.middle;
    const room = [middleX, middleY].map((half) => Math.max(half / 2, half - REVEALED.margin));
    const ends = (): Spot[] => [this.spotOf(first), this.spotOf(second)];
    const [[x0, y0], [x1, y1]] = ends();
    // Zooming leaves the distance between lanes as it is.
    const [width, height] = [
      Math.abs(x1 - x0),
      this.scene?.projection.kind === 'lanes' ? 0 : Math.abs(y1 - y0),
    ];
    if (width + height > 0) {
      const wanted = Math.max(1, REVEALED.length / Math.hypot(width, height));
      this.zoomBy(Math.min(wanted, (2 * room[0]) / width, (2 * room[1]) / height));
    }
    const [a, b] = ends();
    if ([a, b].some(([x, y]) => Math.abs(x - middleX) > room[0] || Math.abs(y - middleY) > room[1]))
      this.panBy(middleX - (a[0] + b[0]) / 2, middleY - (a[1] + b[1]) / 2);
  }

  turnBy(yaw: number, pitch: number): void {
    const tilted = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.turn.pitch + pitch));
    this.turn = { yaw: this.turn.yaw + yaw, pitch: tilted };
    this.aim();
  }

  fit(): void {
    const { dataset, projection } = state;
    if (dataset) update({ projection: fitProjection(dataset, projection?.axes) });
  }

  private compose(): void {
    const { dataset, projection, layers } = state;
    const answer = matchingAnswer();
    if (!dataset || !projection) return;
    const last = this.scene;
    const reframed = last?.projection !== projection;
    if (!answer && answerIsImminent() && !reframed) return;
    const isEarth = projection.kind === 'map' && !isSky(dataset);
    if (isEarth && !this.borders) void this.loadBorders();

    const scene: Scene = {
      dataset,
      projection,
      places: !reframed && last.dataset === dataset ? last.places : layOut(dataset, projection),
      answer,
      layers,
      chosen: state.chosen?.answer === answer ? state.chosen.links : null,
      morph: answer && twoColors(dataset) ? state.morph : 0,
      palette: paletteFor(state.dark),
      borders: (isEarth && this.borders) || [],
    };
    const differs = (key: keyof Scene): boolean =>
      key === 'borders'
        ? scene.borders.length !== last?.borders.length
        : scene[key] !== last?.[key];
    if (!(Object.keys(scene) as (keyof Scene)[]).some(differs)) return;
    this.scene = scene;
    if (reframed) {
      this.turn = FIRST_TURN;
      this.zoom.transform(select(this.canvas), zoomIdentity);
    } else this.draw();
  }

  private aim(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!this.scene || width === 0 || height === 0) return;
    this.camera = makeCamera(
      this.scene.projection,
      { width, height },
      zoomTransform(this.canvas),
      this.turn,
    );
    this.draw();
  }

  private draw(): void {
    if (this.scene && this.camera)
      this.renderer.show(this.scene, this.camera, [state.hovered, state.selected]);
  }

  private async loadBorders(): Promise<void> {
    this.borders = [];
    // The borders are only a backdrop: without them the points are still right.
    this.borders = await fetchBorders().catch(() => []);
    this.compose();
  }

  /** Moving the window to another screen changes the pixels but not the size. */
  private followPixelRatio(): void {
    const changed = (): void => {
      this.aim();
      this.followPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
    });
  }
}
