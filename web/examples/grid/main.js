import { assign } from 'linkcover/worker';

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
const button = /** @type {HTMLButtonElement} */ (document.querySelector('button'));
const output = /** @type {HTMLOutputElement} */ (document.querySelector('output'));

const SIDE = 64;
const WAIT_MS = 700;
const FLIGHT_MS = 2200;

// All positions run from -1 to 1. These are the middles of the cells.
const cells = Array.from({ length: SIDE * SIDE }, (_, cell) =>
  [cell % SIDE, Math.floor(cell / SIDE)].map((step) => (2 * step + 1) / SIDE - 1),
);

/** Clumps on the colour wheel. Any 2-D embedding would do, such as t-SNE of photographs. */
function scatter() {
  const bell = () => Math.random() + Math.random() + Math.random() - 1.5;
  const clumps = Array.from({ length: 11 }, (_, clump) => {
    const [angle, radius] = [0.57 * (clump + Math.random()), 0.2 + 0.5 * Math.random()];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  return cells.map((_, point) => clumps[point % clumps.length].map((at) => at + 0.19 * bell()));
}

/** The hue is the angle, and the middle is pale. @param {number[]} position */
function colorAt([x, y]) {
  return `hsl(${(Math.atan2(y, x) * 180) / Math.PI} 80% ${96 - 66 * Math.hypot(x, y)}%)`;
}

/**
 * @param {{ color: string, from: number[], to: number[] }[]} tiles
 * @param {number} time 0 for the scatter, 1 for the grid
 */
function draw(tiles, time) {
  const part = time * time * (3 - 2 * time);
  const size = (canvas.width / SIDE) * (0.3 + 0.7 * part ** 3);
  pen.clearRect(0, 0, canvas.width, canvas.height);
  for (const { color, from, to } of tiles) {
    const [x, y] = from.map((at, axis) => ((at + part * (to[axis] - at) + 1) * canvas.width) / 2);
    pen.fillStyle = color;
    pen.fillRect(x - size / 2, y - size / 2, size, size);
  }
}

async function sortNewColors() {
  button.disabled = true;
  output.value = 'Sorting…';
  const points = scatter();
  const tiles = points.map((point) => ({ color: colorAt(point), from: point, to: point }));
  draw(tiles, 0);

  // Squared costs keep neighbours together, and epsilon 0 asks for the very best layout.
  const { partnerOfA, stats } = await assign(points, cells, { metric: 'squared', epsilon: 0 });
  tiles.forEach((tile, point) => {
    tile.to = cells[partnerOfA[point]];
  });
  output.value = `Sorted in ${Math.round(stats.milliseconds)} ms`;

  const start = performance.now() + WAIT_MS;
  for (let time = 0; time < 1; ) {
    await new Promise(requestAnimationFrame);
    time = Math.min(1, Math.max(0, (performance.now() - start) / FLIGHT_MS));
    draw(tiles, time);
  }
  button.disabled = false;
}

button.addEventListener('click', sortNewColors);
sortNewColors();
