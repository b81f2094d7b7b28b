import { solve } from 'linkcover';

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
const output = /** @type {HTMLOutputElement} */ (document.querySelector('output'));

// A colour is a group label. Links join points of different groups.
const colors = new Uint8Array(100).map(() => Math.round(Math.random()));
// x0, y0, x1, y1, ...: each point somewhere in its own cell of a 10 by 10 grid.
const points = new Float64Array(2 * colors.length).map((_, at) => {
  const cell = at % 2 === 0 ? (at / 2) % 10 : Math.floor(at / 20);
  return (canvas.width * (cell + 0.35 + 0.8 * Math.random())) / 10.5;
});

async function draw() {
  const { edges, cost } = await solve({ points, dim: 2, colors });
  output.value = `${edges.length / 2} links, ${cost.toFixed(1)} pixels in all`;

  pen.clearRect(0, 0, canvas.width, canvas.height);
  pen.beginPath();
  for (let end = 0; end < edges.length; end += 2) {
    const [from, to] = [edges[end], edges[end + 1]];
    pen.moveTo(points[2 * from], points[2 * from + 1]);
    pen.lineTo(points[2 * to], points[2 * to + 1]);
  }
  pen.strokeStyle = '#c3cbd8';
  pen.lineWidth = 4;
  pen.stroke();
  colors.forEach((color, point) => {
    pen.beginPath();
    pen.arc(points[2 * point], points[2 * point + 1], 13, 0, 2 * Math.PI);
    pen.fillStyle = color === 0 ? '#56b4e9' : '#f59b23';
    pen.fill();
  });
}

/** @param {PointerEvent} event */
function placeOf({ offsetX, offsetY }) {
  const scale = canvas.width / canvas.clientWidth;
  return [offsetX, offsetY].map((offset) => Math.min(Math.max(scale * offset, 0), canvas.width));
}

let dragged = 0;

canvas.addEventListener('pointerdown', (event) => {
  const [x, y] = placeOf(event);
  const distances = Array.from(colors, (_, point) =>
    Math.hypot(points[2 * point] - x, points[2 * point + 1] - y),
  );
  dragged = distances.indexOf(Math.min(...distances));
  canvas.setPointerCapture(event.pointerId);
});

canvas.addEventListener('pointermove', (event) => {
  if (!canvas.hasPointerCapture(event.pointerId)) return;
  points.set(placeOf(event), 2 * dragged);
  draw();
});

draw();
