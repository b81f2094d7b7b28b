// Draws smooth dots and lines into an array. Without a GPU, a canvas needs seconds for a million
// paths; this needs a fraction of one, and can stop between any two of them.

/** A colour as ImageData stores it, read as one little-endian integer. */
export type Pixel = number;

const OPAQUE = 0xff000000 | 0;

export function pixelOf(hex: string): Pixel {
  const rgb = Number.parseInt(hex.slice(1), 16);
  return OPAQUE | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
}

/** `share` is from 0 to 1. Red and blue have room to be mixed in one multiplication. */
export function mix(from: Pixel, to: Pixel, share: number): Pixel {
  const take = (share * 256) | 0;
  const keep = 256 - take;
  const redBlue =
    (Math.imul(from & 0xff00ff, keep) + Math.imul(to & 0xff00ff, take) + 0x800080) >>> 8;
  const green = (Math.imul(from & 0xff00, keep) + Math.imul(to & 0xff00, take) + 0x8000) >>> 8;
  return OPAQUE | (redBlue & 0xff00ff) | (green & 0xff00);
}

export class Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array<ArrayBuffer>;
  /** Roughly the pixels touched so far, by which a painter knows when to pause. */
  work = 0;
  private readonly rowStarts: Float32Array;
  private readonly rowEnds: Float32Array;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.pixels = new Int32Array(width * height);
    this.rowStarts = new Float32Array(height);
    this.rowEnds = new Float32Array(height);
  }

  /** Whether anything within `reach` of the place is in the picture. False for NaN. */
  shows(x: number, y: number, reach: number): boolean {
    return x + reach >= 0 && x - reach < this.width && y + reach >= 0 && y - reach < this.height;
  }

  dot(x: number, y: number, radius: number, color: Pixel, alpha: number): void {
    if (!this.shows(x, y, radius)) return;
    const { pixels, width } = this;
    const outer = radius + 0.5;
    const left = Math.max(0, x - radius) | 0;
    const right = Math.min(width - 1, x + radius) | 0;
    const bottom = Math.min(this.height - 1, y + radius) | 0;
    for (let row = Math.max(0, y - radius) | 0; row <= bottom; row++) {
      const dy = row + 0.5 - y;
      for (let column = left; column <= right; column++) {
        const dx = column + 0.5 - x;
        const coverage = outer - Math.sqrt(dx * dx + dy * dy);
        if (coverage <= 0) continue;
        const at = row * width + column;
        pixels[at] = mix(pixels[at], color, coverage < 1 ? alpha * coverage : alpha);
      }
      this.work += right - left + 1;
    }
  }

  line(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    thickness: number,
    color: Pixel,
    alpha: number,
  ): void {
    // Steps along the longer axis, u, and covers a short span of the other, v.
    const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    const u0 = steep ? y0 : x0;
    const u1 = steep ? y1 : x1;
    const v0 = steep ? x0 : y0;
    const v1 = steep ? x1 : y1;
    const uSize = steep ? this.height : this.width;
    const vSize = steep ? this.width : this.height;
    const start = Math.max(0, Math.min(u0, u1));
    const end = Math.min(uSize, Math.max(u0, u1));
    if (!(start < end && Math.max(v0, v1) > -thickness && Math.min(v0, v1) < vSize + thickness))
      return;

    const { pixels } = this;
    const uStep = steep ? this.width : 1;
    const vStep = steep ? 1 : this.width;
    const slope = (v1 - v0) / (u1 - u0);
    const half = (thickness * Math.sqrt(1 + slope * slope)) / 2;
    for (let u = start | 0; u < end; u++) {
      const middle = v0 + slope * (u + 0.5 - u0);
      const low = Math.max(0, middle - half);
      const high = Math.min(vSize, middle + half);
      if (!(low < high)) continue;
      const strength = alpha * (Math.min(end, u + 1) - Math.max(start, u));
      for (let v = low | 0; v < high; v++) {
        const at = u * uStep + v * vStep;
        pixels[at] = mix(pixels[at], color, strength * (Math.min(high, v + 1) - Math.max(low, v)));
      }
    }
    this.work += 3 * (end - start);
  }

  /** `corners` is x0, y0, x1, y1, ... */
  outline(corners: number[], thickness: number, color: Pixel, alpha: number): void {
    for (let at = 0; at < corners.length; at += 2) {
      const next = (at + 2) % corners.length;
      this.line(
        corners[at],
        corners[at + 1],
        corners[next],
        corners[next + 1],
        thickness,
        color,
        alpha,
      );
    }
  }

  /** Fills a polygon that meets each row in one span. */
  fill(corners: number[], color: Pixel): void {
    const { rowStarts, rowEnds, width, height } = this;
    let top = height;
    let bottom = 0;
    for (let at = 1; at < corners.length; at += 2) {
      top = Math.min(top, Math.max(0, Math.round(corners[at])));
      bottom = Math.max(bottom, Math.min(height, Math.round(corners[at])));
    }
    rowStarts.fill(width, top, bottom);
    rowEnds.fill(0, top, bottom);
    for (let at = 0; at < corners.length; at += 2) {
      const next = (at + 2) % corners.length;
      const y0 = corners[at + 1];
      const y1 = corners[next + 1];
      const slope = (corners[next] - corners[at]) / (y1 - y0);
      const last = Math.min(bottom, Math.round(Math.max(y0, y1)));
      for (let row = Math.max(top, Math.round(Math.min(y0, y1))); row < last; row++) {
        const x = corners[at] + slope * (row + 0.5 - y0);
        rowStarts[row] = Math.min(rowStarts[row], x);
        rowEnds[row] = Math.max(rowEnds[row], x);
      }
    }
    for (let row = top; row < bottom; row++) {
      const start = Math.max(0, Math.round(rowStarts[row]));
      const end = Math.min(width, Math.round(rowEnds[row]));
      if (start < end) this.pixels.fill(color, row * width + start, row * width + end);
      this.work += 8 + Math.max(0, end - start) / 8;
    }
  }
}
