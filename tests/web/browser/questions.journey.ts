// Each question, from a file to an export whose values can be worked out on paper.
import { expect, test } from './fixtures';

const near = (value: number) => expect.closeTo(value, 9);
const named = (links) => links.map((link) => `${link.from_name}-${link.to_name}`);
const KM_PER_DEGREE = (6371 * Math.PI) / 180;

test('link every point: a longest link that is too short says why, and offers the rest', async ({
  demo,
}) => {
  await demo.visit();
  await demo.open({
    'star.csv': 'name,x,y,color\nhub,0,0,red\nnear,4,0,blue\nmid,-3,4,blue\nfar,6,8,blue\n',
  });
  expect(await demo.value('#question')).toBe('cover');
  expect(await demo.records('links')).toMatchObject([
    { to_name: 'near', length: 4 },
    { to_name: 'mid', length: 5 },
    { to_name: 'far', length: 10 },
  ]);

  await demo.enter('#maxDistance', 5);
  expect(await demo.text('#verdict')).toBe(
    'No answer: far cannot get enough links. Links must be at most 5 long.',
  );
  await demo.click('#allow-partial');
  expect(await demo.figure('#cost')).toBe(9);
  expect(await demo.text('#shortfall')).toContain('Without a link: 1 of 3 “blue”');
  expect((await demo.records('rows')).map(({ weight }) => weight)).toEqual([1, 0.5, 0.5, 0]);
  await demo.reach('#report-parts');
  await demo.page.waitForSelector('#left-out-list button');
  await demo.click('#left-out-list button');
  expect(await demo.text('#selection-details h2')).toBe('far');
});

test('pair one to one: squares follow a row of cells that moves up by one', async ({ demo }) => {
  await demo.visit();
  await demo.select('#question', 'pair');
  await demo.open({
    'before.csv': 'name,x,y\na,0,0\nb,3,0\nc,6,0\nlost,40,40\n',
    'after.csv': 'name,x,y\nA,3,0\nB,6,0\nC,9,0\nnew,-40,40\nnewer,-50,40\n',
  });
  await demo.select('#epsilon', '0');
  await demo.select('#metric', 'squared');
  expect([await demo.figure('#link-count'), await demo.text('#link-word')]).toEqual([4, 'pairs']);

  await demo.enter('#maxDistance', 10);
  expect(await demo.figure('#cost')).toBe(27);
  const links = await demo.records('links');
  expect(named(links)).toEqual(['a-A', 'b-B', 'c-C']);
  expect(links.map(({ length }) => length)).toEqual([3, 3, 3]);
  await demo.reach('#report-parts');
  await expect.poll(() => demo.texts('#left-out-list button')).toEqual(['lost', 'new', 'newer']);
});

test('pair one to one: without colours, and the saved result opens verified', async ({ demo }) => {
  await demo.visit('#example=partners&size=30');
  expect([await demo.value('#question'), await demo.figure('#link-count')]).toEqual(['pair', 15]);
  expect(await demo.page.evaluate('location.hash')).toMatch(/^#v=3&/);
  await demo.open({ 'triples.csv': 'name,x\na,0\nb,1\nc,3\nd,50\ne,52\nf,53\n' });
  expect(named(await demo.records('links'))).toEqual(['a-b', 'c-d', 'e-f']);

  await demo.enter('#maxDistance', 5);
  expect(await demo.text('#shortfall')).toBe(
    'Without a link: 2 points. No more pairs are possible.',
  );
  const saved = await demo.download('result');
  expect(JSON.parse(saved)).toMatchObject({
    version: 3,
    cover: { certificate: { islands: expect.any(Array) } },
  });
  await demo.visit('#example=five&size=30');
  await demo.select('#question', 'pair');
  expect((await demo.checkAgainstPackage()).cover.edges).toHaveLength(30);
  await demo.open({ 'triples.json': saved });
  expect(await demo.text('#verdict')).toBe('Verified: the best possible');
  expect([await demo.value('#question'), await demo.figure('#cost')]).toEqual(['pair', 2]);
});

const STUDY = `name,arm,age,site
t1,treated,30,north
t2,treated,40,north
t3,treated,50,south
c1,control,29,north
c2,control,33,north
c3,control,41,south
c4,control,44,north
c5,control,60,south
`;

test('a study: strata, weights, balance and the effective number of controls', async ({ demo }) => {
  await demo.visit();
  await demo.open({ 'study.csv': STUDY });
  await demo.select('#epsilon', '0');
  await demo.select('#strata', 'site');
  await demo.reach('#report-parts');
  const ageDifferences = async () => {
    await demo.page.waitForSelector('#balance[aria-busy=false]');
    return demo.page.$$eval('#balance-rows tr:first-child data', (all) =>
      all.map(({ value }) => Number(value)),
    );
  };
  // The treated have mean 40 and standard deviation 10; the controls' mean is 41.4.
  const weights = (await demo.records('rows')).map(({ weight }) => weight);
  expect(weights).toEqual([1, 1, 1, 0.5, 0.5, 0.5, 1, 0.5]);
  expect(await ageDifferences()).toEqual([near(-0.14), near((40 - (31 + 44 + 50.5) / 3) / 10)]);
  expect(await demo.figure('#effective-controls')).toEqual(near(9 / 2));
  expect(await demo.texts('#balance-rows th')).toEqual(['age', 'site: south']);

  await demo.select('#question', 'pair');
  expect(named(await demo.records('links'))).toEqual(['t1-c1', 't2-c4', 't3-c3']);
  expect(await ageDifferences()).toEqual([near(-0.14), near((40 - (29 + 44 + 41) / 3) / 10)]);
  expect(await demo.figure('#effective-controls')).toBe(3);

  // With one column, the Mahalanobis distance is the difference in standard deviations.
  await demo.select('#scale', 'mahalanobis');
  const ages = [30, 40, 50, 29, 33, 41, 44, 60];
  const deviation = Math.sqrt(ages.reduce((sum, age) => sum + (age - 327 / 8) ** 2, 0) / 7);
  expect(await demo.figure('#cost')).toEqual(near((1 + 4 + 9) / deviation));
});

test('assign with capacities: from a column, on great circles, and with too little room', async ({
  demo,
}) => {
  await demo.visit();
  await demo.select('#question', 'assign');
  await demo.select('#epsilon', '0');
  await demo.open({
    'depots.csv': 'name,lat,lon,capacity\nwest,0,0,1\neast,0,50,3\n',
    'customers.csv': 'name,lat,lon\np,0,1\nq,0,20\nr,0,48\n',
  });
  expect(await demo.value('#capacity-column')).toBe('capacity');
  const links = await demo.records('links');
  expect(named(links)).toEqual(['west-p', 'east-q', 'east-r']);
  expect(links.map((link) => link.length_km)).toEqual(
    [1, 30, 2].map((degrees) => near(degrees * KM_PER_DEGREE)),
  );

  await demo.select('#capacity-column', '');
  expect(await demo.figure('#cost')).toEqual(near(23 * KM_PER_DEGREE));
  await demo.enter('#capacity', 1);
  expect(await demo.text('#verdict')).toBe(
    'No answer: “customers.csv” needs 3 links, and “depots.csv” can take 2.',
  );
  await demo.click('#allow-partial');
  expect(named(await demo.records('links'))).toEqual(['west-p', 'east-r']);
  expect(await demo.value('#question')).toBe('assign');
});

test('move mass: each colour has its own column of masses', async ({ demo }) => {
  await demo.visit();
  await demo.select('#question', 'transport');
  await demo.select('#epsilon', '0');
  await demo.open({
    'heaps.csv': 'name,x,y,supply\nbig,0,0,30\nsmall,10,0,10\n',
    'holes.csv': 'name,x,y,room\nleft,0,3,1\nright,10,3,1\n',
  });
  await demo.select('#massTo', 'room');
  expect(await demo.records('links')).toMatchObject([
    { from_name: 'big', to_name: 'left', flow: near(0.5), amount: near(20), length: 3 },
    {
      from_name: 'big',
      to_name: 'right',
      flow: near(0.25),
      amount: near(10),
      length: near(Math.hypot(10, 3)),
    },
    { from_name: 'small', to_name: 'right', flow: near(0.25), amount: near(10), length: 3 },
  ]);
  await demo.select('#metric', 'squared');
  expect(await demo.figure('#cost')).toEqual(near(0.75 * 9 + 0.25 * 109));
  expect(await demo.shows('#maxDistance')).toBe(false);

  // A column that was taken for a coordinate stops being one.
  await demo.open({ 'sand.csv': 'depth,tons,kind\n0,3,heap\n8,1,heap\n0,9,hole\n' });
  await demo.select('#massFrom', 'tons');
  expect(await demo.figure('#cost')).toEqual(near(2));

  await demo.open({ 'bad.csv': 'x,y,mass,color\n0,0,1,a\n1,1,-2,b\n' });
  expect(await demo.text('#verdict')).toContain('bad.csv, line 3 has “-2” in column “mass”');
});

test('a question that needs two colours says so, by keyboard alone', async ({ demo }) => {
  await demo.visit('#example=five&size=30');
  const cost = await demo.figure('#cost');
  await demo.page.focus('#question');
  await demo.press('m');
  expect(await demo.text('#verdict')).toContain('needs two colours, and these points have 5');
  await demo.press('Tab', 'Tab', 'Enter');
  expect([await demo.value('#question'), await demo.figure('#cost')]).toEqual(['cover', cost]);
});
