import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../../wasm/io/settings/settings';
import { formatAddress, parseAddress, settingsMeant } from '../../../../web/src/state/address';
import { dataset } from '../../../wasm/io/support';

// People have shared addresses like this one: never change it to make a test pass.
const VERSION_1 =
  '#v=1&example=mixed&size=300&epsilon=0.25&p=Infinity&method=shifting&penalty=2.5&minDegree=2&maxDegree=3&layers=balls.cells';

test('version 1 is read and written', () => {
  const address = parseAddress(VERSION_1);
  expect(address).toEqual({
    example: { id: 'mixed', size: 300 },
    settings: {
      ...DEFAULT_SETTINGS,
      epsilon: 0.25,
      p: Infinity,
      method: 'shifting',
      penalty: 2.5,
      minDegree: 2,
      maxDegree: 3,
    },
    layers: ['balls', 'cells'],
    rejected: [],
    bare: false,
  });
  expect(formatAddress(address)).toBe(VERSION_1);
});

test('what cannot be used is named and falls back to the default', () => {
  expect(parseAddress('#epsilon=-1&p=0.5&method=magic&minDegree=1.5')).toMatchObject({
    settings: DEFAULT_SETTINGS,
    rejected: ['epsilon = "-1"', 'p = "0.5"', 'method = "magic"', 'minDegree = "1.5"'],
  });
  expect(parseAddress('#v=4&epsilon=0')).toMatchObject({
    settings: DEFAULT_SETTINGS,
    rejected: ['version 4'],
  });
});

const NAMING = {
  colorDegrees: [{ label: 'a&b=c', minDegree: 0, maxDegree: Infinity }],
  strata: 'site #1',
  capacity: 'beds',
  focal: 'treated',
  massFrom: 'supply',
  massTo: 'demand',
};

test.each(
  Object.entries({ ...NAMING, metric: 'squared', maxDistance: 0, partial: true, transport: true }),
)('%s needs version 2, and comes back', (key, value) => {
  const address = {
    example: { id: 'mixed' },
    settings: { ...DEFAULT_SETTINGS, [key]: value },
    layers: [],
  };
  expect(formatAddress(address)).toMatch(/^#v=2&/);
  expect(parseAddress(formatAddress(address))).toEqual({ ...address, rejected: [], bare: false });
});

test('pairs within one set need version 3, since earlier releases ignored their bound', () => {
  const [one, two] = [dataset('x\n0\n1\n'), dataset('x,color\n0,a\n1,b\n')];
  const address = { settings: { ...DEFAULT_SETTINGS, maxDegree: 1 }, layers: [] };
  const [earlier, later] = [formatAddress(address, two), formatAddress(address, one)];
  expect([earlier, later]).toEqual(['#v=1&maxDegree=1', '#v=3&maxDegree=1']);
  expect(settingsMeant(earlier, one)).toEqual(DEFAULT_SETTINGS);
  expect(settingsMeant(earlier, two)).toEqual(address.settings);
  expect(settingsMeant(later, one)).toEqual(address.settings);
  expect(settingsMeant('#v=2&maxDegree=1&partial=true', one).maxDegree).toBe(1);
});

test('the names in a user’s own file stay out of the address', () => {
  expect(formatAddress({ settings: { ...DEFAULT_SETTINGS, ...NAMING }, layers: [] })).toBe('#v=1');
});

test('bad values of version 2 are named', () => {
  expect(parseAddress('#v=2&example=mixed&scale=log&transport=1&colorDegrees=[').rejected).toEqual([
    'colorDegrees = "["',
    'transport = "1"',
    'scale = "log"',
  ]);
});

test('an epsilon of 0.01 that was chosen differs from none', () => {
  for (const [fragment, epsilon] of [
    ['#v=1', null],
    ['#v=1&epsilon=0.01', 0.01],
  ]) {
    const address = parseAddress(fragment);
    expect([address.settings.epsilon, formatAddress(address)]).toEqual([epsilon, fragment]);
  }
});
