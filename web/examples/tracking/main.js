import { load } from 'linkcover';

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
const pause = /** @type {HTMLInputElement} */ (document.querySelector('input'));
const output = /** @type {HTMLOutputElement} */ (document.querySelector('output'));

const COUNT = 300;
const SIZE = canvas.width;
/** A dot that is further than this from where it was expected is taken for a new one. */
const REACH = 6;
const TRAIL_FRAMES = 16;

// The world, which the tracker cannot see: dots drift in a whirl, leave, and are replaced.
const newDot = () => ({
  x: SIZE * Math.random(),
  y: SIZE * Math.random(),
  speed: 1 + Math.random(),
});
let dots = Array.from({ length: COUNT }, newDot);

/** Like a camera, it gives only positions, in the order of a scan from the top. */
function nextPositions() {
  dots = dots.map(({ x, y, speed }) => {
    const heading = Math.atan2(y - SIZE / 2, x - SIZE / 2) + 1.5 + 0.4 * Math.sin(x / 100);
    const moved = { x: x + speed * Math.cos(heading), y: y + speed * Math.sin(heading), speed };
    return Math.min(moved.x, moved.y) < 0 || Math.max(moved.x, moved.y) > SIZE ? newDot() : moved;
  });
  return dots.map(({ x, y }) => [x, y]).sort((a, b) => a[1] - b[1]);
}

/** A trail has its latest position first. @param {number[]} position */
const newTrack = (position) => ({
  color: `hsl(${Math.floor(360 * Math.random())} 85% 66%)`,
  trail: [position],
});
let tracks = nextPositions().map(newTrack);

/** @param {import('linkcover').Solver} solver */
function follow(solver) {
  const expected = tracks.map(({ trail: [last, before = last] }) =>
    last.map((at, axis) => 2 * at - before[axis]),
  );
  const now = nextPositions();
  // Each point without a partner pays the penalty, so no pair costs more than two of them.
  const penalty = REACH ** 2 / 2;
  const { partnerOfB, stats } = solver.assign(expected, now, { metric: 'squared', penalty });
  tracks = now.map((position, dot) => {
    if (partnerOfB[dot] < 0) return newTrack(position);
    const { color, trail } = tracks[partnerOfB[dot]];
    return { color, trail: [position, ...trail.slice(0, TRAIL_FRAMES - 1)] };
  });
  return stats.milliseconds;
}

function draw() {
  pen.clearRect(0, 0, SIZE, SIZE);
  pen.lineWidth = 2;
  for (const { color, trail } of tracks) {
    const [x, y] = trail[0];
    const [tailX, tailY] = trail[trail.length - 1];
    pen.strokeStyle = pen.fillStyle = color;
    pen.beginPath();
    pen.arc(x, y, 5, 0, 2 * Math.PI);
    pen.fill();
    pen.beginPath();
    if (trail.length < TRAIL_FRAMES) {
      pen.arc(x, y, 5 + TRAIL_FRAMES - trail.length, 0, 2 * Math.PI);
    } else {
      pen.moveTo(x, y);
      pen.lineTo(tailX, tailY);
    }
    pen.stroke();
  }
}

// After load(), the functions are synchronous, so they fit inside an animation frame.
load().then((solver) => {
  let [frames, spent] = [0, 0];
  requestAnimationFrame(function frame() {
    requestAnimationFrame(frame);
    if (pause.checked) return;
    spent += follow(solver);
    draw();
    if (++frames < 30) return;
    output.value = `${COUNT} dots matched in ${(spent / frames).toFixed(1)} ms a frame`;
    [frames, spent] = [0, 0];
  });
});
