import { assign } from 'linkcover/worker';

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
const input = /** @type {HTMLInputElement} */ (document.querySelector('input'));
const cancel = /** @type {HTMLButtonElement} */ (document.querySelector('#cancel'));
const progress = /** @type {HTMLProgressElement} */ (document.querySelector('progress'));
const output = /** @type {HTMLOutputElement} */ (document.querySelector('output'));

const COUNT = 30_000;
const FLIGHT_MS = 1800;
const { width, height } = canvas;

/** Points on the letters, from left to right, as x0, y0, x1, y1, ... @param {string} word */
function pointsOf(word) {
  const sheet = Object.assign(document.createElement('canvas'), { width, height });
  const ink = /** @type {CanvasRenderingContext2D} */ (sheet.getContext('2d'));
  Object.assign(ink, { font: 'bold 340px sans-serif', textAlign: 'center' });
  ink.fillText(word, width / 2, 0.76 * height, 0.92 * width);
  const { data } = ink.getImageData(0, 0, width, height);
  const inked = [];
  for (let x = 0; x < width; x++)
    for (let y = 0; y < height; y++) if (data[4 * (y * width + x) + 3] > 127) inked.push([x, y]);
  if (inked.length === 0) throw new Error('Type something that can be seen.');
  const points = new Float64Array(2 * COUNT);
  for (let point = 0; point < COUNT; point++) {
    const [x, y] = inked[Math.floor(((point + Math.random()) / COUNT) * inked.length)];
    points.set([x + Math.random(), y + Math.random()], 2 * point);
  }
  return points;
}

const shown = pointsOf('link');
let flight = { from: shown.slice(), to: shown.slice(), start: -Infinity };
let controller = new AbortController();
let nextFrame = 0;

function draw() {
  const time = Math.min(1, (performance.now() - flight.start) / FLIGHT_MS);
  const image = pen.createImageData(width, height);
  for (let point = 0; point < COUNT; point++) {
    // Each particle leaves at its own moment, and eases in and out.
    const own = Math.min(1, Math.max(0, 1.5 * time - 0.5 * ((point * 0.618) % 1)));
    const part = own * own * (3 - 2 * own);
    for (let at = 2 * point; at < 2 * point + 2; at++)
      shown[at] = flight.from[at] + part * (flight.to[at] - flight.from[at]);
    const pixel = Math.floor(shown[2 * point + 1]) * width + Math.floor(shown[2 * point]);
    const hue = point / COUNT;
    for (const step of [0, 1, width, width + 1]) {
      const at = 4 * (pixel + step);
      image.data[at] = 50 + 380 * hue; // from blue through pink to orange; the array clamps
      image.data[at + 1] = 180 - 30 * hue;
      image.data[at + 2] = 440 - 400 * hue;
      image.data[at + 3] = 255;
    }
  }
  pen.putImageData(image, 0, 0);
  cancelAnimationFrame(nextFrame);
  if (time < 1) nextFrame = requestAnimationFrame(draw);
}

/** @param {string} word */
async function morphTo(word) {
  controller.abort();
  controller = new AbortController();
  const { signal } = controller;
  cancel.disabled = false;
  output.value = 'Pairing…';
  try {
    const places = pointsOf(word);
    const { partnerOfA, stats } = await assign(flight.to, places, {
      dim: 2,
      metric: 'squared', // many short moves instead of a few long ones
      epsilon: 0.01, // stop once the total is within 1% of the least
      signal,
      onProgress: ({ fraction }) => Object.assign(progress, { value: fraction }),
    });
    const to = places.map((_, at) => places[2 * partnerOfA[at >> 1] + (at % 2)]);
    flight = { from: shown.slice(), to, start: performance.now() };
    output.value = `Paired in ${Math.round(stats.milliseconds)} ms`;
    draw();
  } catch (error) {
    if (signal !== controller.signal) return; // a newer word has taken over
    output.value = signal.aborted ? 'Cancelled' : /** @type {Error} */ (error).message;
    progress.value = 0;
  }
  cancel.disabled = true;
}

cancel.addEventListener('click', () => controller.abort());
input.form?.addEventListener('submit', (event) => {
  event.preventDefault();
  morphTo(input.value);
});
draw();
morphTo(input.value);
