import { drawAxes } from './axes';
import type { Camera } from './camera';
import { drawHighlight } from './highlight';
import { DRAFT_POINTS, paint } from './paint';
import { Raster } from './raster';
import type { Scene, Steps } from './scene';

const MILLISECONDS_PER_FRAME = 12;
/** A picture begun less than this long ago is finished, even if it is already out of date. */
const PATIENCE_MILLISECONDS = 250;
/** A draft is replaced once the scene has been still for this long. */
const SETTLE_MILLISECONDS = 150;

interface Shot {
  scene: Scene;
  camera: Camera;
  draft: boolean;
}

function context2d(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d', { alpha: false });
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}

/**
 * Keeps the canvas up to date without ever holding up a frame. A large picture is painted over
 * several frames, and meanwhile the last finished one is moved and scaled to follow the camera.
 */
export class Renderer {
  private readonly canvas: HTMLCanvasElement;
  private readonly picture = document.createElement('canvas');
  private raster = new Raster(1, 1);
  private wanted: Omit<Shot, 'draft'> | null = null;
  private job: (Shot & { steps: Steps; began: number }) | null = null;
  private finished: Shot | null = null;
  private highlighted: number[] = [];
  private movingUntil = 0;
  private needsComposing = false;
  private scheduled = false;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  show(scene: Scene, camera: Camera, highlighted: number[]): void {
    const last = this.wanted;
    // Turning and morphing cannot be imitated by moving the last picture.
    const reshaped =
      last?.scene.projection === scene.projection &&
      (last.scene.morph !== scene.morph || String(last.camera.toward) !== String(camera.toward));
    if (reshaped && scene.places.length / 3 > DRAFT_POINTS) {
      this.movingUntil = performance.now() + SETTLE_MILLISECONDS;
    }
    if (last?.scene !== scene || last.camera !== camera) {
      this.wanted = { scene, camera };
      this.canvas.ariaBusy = 'true';
    }
    this.highlighted = highlighted;
    this.needsComposing = true;
    this.schedule();
  }

  /** The finished picture with its axes, but without the highlight. */
  async snapshot(): Promise<Blob> {
    while (this.canvas.ariaBusy === 'true') await new Promise(requestAnimationFrame);
    const { width, height } = this.picture;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    if (this.finished) this.compose(copy, this.finished, []);
    const blob = await new Promise<Blob | null>((resolve) => copy.toBlob(resolve));
    if (!blob) throw new Error('The browser could not make a PNG of the picture.');
    return blob;
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    requestAnimationFrame(() => {
      this.scheduled = false;
      this.frame();
    });
  }

  private frame(): void {
    if (!this.wanted) return;
    const { scene, camera } = this.wanted;
    const now = performance.now();
    const draft = now < this.movingUntil;
    const isCurrent = (shot: Shot | null): boolean =>
      shot?.scene === scene && shot.camera === camera && (draft || !shot.draft);

    if (this.job && !isCurrent(this.job)) {
      const useless = this.job.scene.projection !== scene.projection || (draft && !this.job.draft);
      if (useless || now - this.job.began > PATIENCE_MILLISECONDS) this.job = null;
    }
    if (!this.job && !isCurrent(this.finished)) this.begin({ scene, camera, draft }, now);
    this.advance(now + MILLISECONDS_PER_FRAME);
    if (this.needsComposing && this.finished?.scene.projection === scene.projection) {
      this.needsComposing = false;
      this.compose(this.canvas, this.wanted, this.highlighted);
    }

    if (isCurrent(this.finished) && !this.finished?.draft) this.canvas.ariaBusy = 'false';
    else this.schedule();
  }

  private begin(shot: Shot, now: number): void {
    const width = Math.max(1, Math.round(shot.camera.width * devicePixelRatio));
    const height = Math.max(1, Math.round(shot.camera.height * devicePixelRatio));
    if (width !== this.raster.width || height !== this.raster.height)
      this.raster = new Raster(width, height);
    this.job = {
      ...shot,
      began: now,
      steps: paint(this.raster, shot.scene, shot.camera, shot.draft),
    };
  }

  private advance(deadline: number): void {
    if (!this.job) return;
    while (!this.job.steps.next().done) if (performance.now() > deadline) return;
    const { pixels, width, height } = this.raster;
    for (const canvas of [this.picture, this.canvas]) {
      if (canvas.width !== width || canvas.height !== height)
        Object.assign(canvas, { width, height });
    }
    context2d(this.picture).putImageData(
      new ImageData(new Uint8ClampedArray(pixels.buffer), width),
      0,
      0,
    );
    this.finished = this.job;
    this.job = null;
    this.needsComposing = true;
  }

  private compose(
    canvas: HTMLCanvasElement,
    { scene, camera }: Omit<Shot, 'draft'>,
    highlighted: number[],
  ): void {
    const old = this.finished?.camera ?? camera;
    const context = context2d(canvas);
    context.setTransform(canvas.width / camera.width, 0, 0, canvas.height / camera.height, 0, 0);
    context.fillStyle = scene.palette.background;
    context.fillRect(0, 0, camera.width, camera.height);
    const [growX, growY] = [camera.scaleX / old.scaleX, camera.scaleY / old.scaleY];
    // Smoothing a stand-in costs more than a frame without a GPU.
    context.imageSmoothingEnabled = false;
    context.drawImage(
      this.picture,
      camera.originX - growX * old.originX,
      camera.originY - growY * old.originY,
      growX * old.width,
      growY * old.height,
    );
    for (const point of highlighted) drawHighlight(context, scene, camera, point);
    drawAxes(context, scene, camera);
  }
}
