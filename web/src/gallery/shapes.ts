import { randomLcg, randomNormal } from 'd3-random';
import type { Dataset } from '../../../wasm/io/points/dataset';
import { buildDataset } from '../../../wasm/io/read/build-dataset';
import { type Column, numberedTable, type Role, textColumn } from '../../../wasm/io/table/table';

interface Chance {
  uniform(): number;
  normal(): number;
}

interface Shape {
  /** Points take these in turn. With none, each point has its own colour. */
  labels: string[];
  /** `previous` is the place of the point before. */
  place(color: number, chance: Chance, previous: number[], size: number, point: number): number[];
}

const TURN = 2 * Math.PI;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const TWO = ['blue', 'orange'];
const SEED = 0.2024;

function polar(radius: number, angle: number): [number, number] {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

function inSquare(_color: number, { uniform }: Chance): number[] {
  return [100 * uniform(), 100 * uniform()];
}

const SHAPES = {
  mixed: { labels: TWO, place: inSquare },
  distinct: { labels: [], place: inSquare },
  spirals: {
    labels: TWO,
    place(color, { uniform, normal }, _previous, size, point) {
      // Each arm is crowded where the other is sparse, so that points must share partners.
      const even = (point + uniform()) / size;
      const along = Math.sqrt(even + 0.014 * Math.sin(7 * TURN * even + Math.PI * color));
      const [x, y] = polar(4 + 96 * along + 1.8 * normal(), TURN * (2.5 * along + color / 2));
      return [1.25 * x, y];
    },
  },
  galaxy: {
    labels: TWO,
    place(color, { uniform, normal }) {
      // Each colour has two arms, and strays enough into the others to find partners near by.
      const radius = 110 * (1 - Math.sqrt(uniform())) ** 0.62;
      const side = uniform() < 0.86 ? color : 1 - color;
      const arm = (side + 2 * Math.floor(2 * uniform())) / 4;
      const blur = (uniform() < 0.2 ? 5 : 1.9) * (0.5 + radius / 70);
      return polar(radius, TURN * arm + radius / 24).map((part) => part + blur * normal());
    },
  },
  heart: {
    labels: ['ring', 'heart'],
    place(color, { uniform, normal }) {
      const t = TURN * uniform();
      const height = 13 * Math.cos(t) - 5 * Math.cos(2 * t) - 2 * Math.cos(3 * t) - Math.cos(4 * t);
      const place = color === 0 ? polar(22, t) : [16 * Math.sin(t) ** 3, height + 2];
      return place.map((part) => part + 0.35 * normal());
    },
  },
  cells: {
    labels: ['first frame', 'second frame'],
    place(color, { uniform, normal }, previous, size) {
      // The field grows with the cells, so that one longest link suits every size.
      const half = 3 * Math.sqrt(size);
      if (color === 0 || uniform() < 0.1)
        return [half * (2 * uniform() - 1), half * (2 * uniform() - 1)];
      const drift = polar(2.4, Math.atan2(previous[1], previous[0]) + TURN / 4);
      return previous.map((part, axis) => part + drift[axis] + 0.3 * normal());
    },
  },
  partners: {
    labels: [],
    place(_color, { uniform }, _previous, _size, point) {
      // Of a power of ten, eight of these nine get an odd number.
      const cluster = point % 9;
      const offset = polar(17 * Math.sqrt(uniform()), TURN * uniform());
      const [x, y] = polar(26 * Math.sqrt(cluster + 0.5), GOLDEN_ANGLE * cluster);
      return [1.3 * x, y].map((part, axis) => part + offset[axis]);
    },
  },
  five: {
    labels: ['A', 'B', 'C', 'D', 'E'],
    place: (color, { normal }) => polar(14, (TURN * color) / 5).map((part) => part + 18 * normal()),
  },
  knot: {
    labels: TWO,
    place(_color, { uniform, normal }) {
      const t = TURN * uniform();
      const curve = [
        Math.sin(t) + 2 * Math.sin(2 * t),
        Math.cos(t) - 2 * Math.cos(2 * t),
        -Math.sin(3 * t),
      ];
      return curve.map((part) => 20 * part + 2.6 * normal());
    },
  },
  scales: {
    labels: TWO,
    place(_color, { uniform, normal }) {
      const level = Math.floor(9 * uniform());
      return polar(100 * 0.82 ** level, 1.1 * level).map(
        (part) => part + 22 * 0.4 ** level * normal(),
      );
    },
  },
} satisfies Record<string, Shape>;

export type ShapeId = keyof typeof SHAPES;

export function isShapeId(id: string): id is ShapeId {
  return Object.hasOwn(SHAPES, id);
}

/** The same points for the same id and size, so that a shared address shows what its sender saw. */
export function generateShape(id: ShapeId, size: number): Dataset {
  const { labels, place }: Shape = SHAPES[id];
  const uniform = randomLcg(SEED);
  const chance = { uniform, normal: randomNormal.source(uniform)() };
  const axes: Float64Array[] = [];
  let position: number[] = [];
  for (let point = 0; point < size; point++) {
    position = place(point % (labels.length || 1), chance, position, size, point);
    position.forEach((value, axis) => {
      axes[axis] ??= new Float64Array(size);
      // Rounding hides the last digits, in which browsers' sines differ.
      axes[axis][point] = Math.round(value * 1e6) / 1e6;
    });
  }
  const columns: Column[] = axes.map((values, axis) => ({ name: 'xyz'[axis], values }));
  const roles = axes.map((): Role => 'coordinate');
  if (labels.length > 0) {
    columns.push(
      textColumn(
        'colour',
        Array.from({ length: size }, (_, at) => labels[at % labels.length]),
      ),
    );
    roles.push('color');
  }
  return buildDataset([{ table: numberedTable(id, columns), roles }]);
}
