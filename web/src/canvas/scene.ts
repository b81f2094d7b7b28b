import type { Dataset } from '../../../wasm/io/points/dataset';
import type { Answer } from '../../../wasm/io/solve/answer';
import type { Camera } from './camera';
import type { Projection } from './layout';
import type { Palette } from './palette';
import type { Pixel, Raster } from './raster';

export const LAYERS = ['balls', 'bands', 'windows', 'cells'] as const;
export type Layer = (typeof LAYERS)[number];

/** All that the picture depends on, besides the camera. */
export interface Scene {
  dataset: Dataset;
  projection: Projection;
  places: Float64Array;
  /** Its point numbers fit `dataset`, though during a drag its positions may lag. */
  answer: Answer | null;
  /** The links picked in the report, by their number in `answer`. */
  chosen: Uint32Array | null;
  layers: Layer[];
  /** From 0, the cover itself, to 1, the first colour moved onto the second. */
  morph: number;
  palette: Palette;
  /** Coasts and borders, each as longitude, latitude, longitude, ... */
  borders: Float32Array[];
}

/** A picture being painted. All lengths are in device pixels. */
export interface Painting extends Scene {
  camera: Camera;
  raster: Raster;
  /** Device pixels to a CSS pixel. */
  ratio: number;
  xs: Float32Array;
  ys: Float32Array;
  /** Each point's opacity, less for those further back. */
  nearness: Float32Array;
  dotRadius: number;
  /** Only one item in this many is drawn, while a large scene is moving. */
  draftStep: number;
  background: Pixel;
  ink: Pixel;
  hues: Pixel[];
}

/** Pauses wherever it may be left until the next frame. */
export type Steps = Generator<void, void, void>;

const WORK_BETWEEN_PAUSES = 60_000;
const WORK_PER_ITEM = 4;

function drawUntilPause(
  raster: Raster,
  first: number,
  end: number,
  step: number,
  draw: (index: number) => void,
): number {
  let index = first;
  for (raster.work = 0; index < end && raster.work < WORK_BETWEEN_PAUSES; index += step) {
    draw(index);
    raster.work += WORK_PER_ITEM;
  }
  return index;
}

export function* drawEach(
  raster: Raster,
  count: number,
  step: number,
  draw: (index: number) => void,
  first = 0,
): Steps {
  for (let index = first; index < count; ) {
    index = drawUntilPause(raster, index, count, step, draw);
    yield;
  }
}

const SAMPLED_ITEMS = 2000;

/** About how many times the items would cover the whole picture. */
export function overdraw(raster: Raster, count: number, areaOf: (index: number) => number): number {
  const step = Math.ceil(count / SAMPLED_ITEMS) | 1;
  let area = 0;
  for (let index = 0; index < count; index += step) area += step * (areaOf(index) || 0);
  return area / raster.pixels.length;
}

export function hueAt({ dataset, hues }: Painting, point: number): Pixel {
  return hues[dataset.colors ? dataset.colors[point] % hues.length : 0];
}

/** The width of the whole world on a map, in CSS pixels; 0 for other pictures. */
export function worldWidth(projection: Projection, camera: Camera): number {
  return projection.kind === 'map' ? 360 * projection.stretch * camera.scaleX : 0;
}

/** How far to shift the end of a line so that it goes the short way round the world. */
export function seamShift(fromX: number, toX: number, world: number): number {
  return world > 0 && Math.abs(toX - fromX) > world / 2 ? Math.sign(fromX - toX) * world : 0;
}
