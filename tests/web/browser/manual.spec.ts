import { readdirSync } from 'node:fs';
import { expectAccessible, PHONE } from './accessible';
import { expect, test } from './fixtures';

test.use(PHONE);

test('the demo leads to every page of the manual, and no link or picture is dead', async ({
  demo,
  page,
}) => {
  await demo.visit();
  const wanted = new Set([
    await page.getByRole('link', { name: 'Manual' }).evaluate(({ href }) => href),
  ]);
  const [found, visited] = [new Set<string>(), new Set<string>()];
  // A set's loop also visits what is added on the way.
  for (const link of wanted) {
    const [url] = link.split('#');
    if (visited.has(url)) continue;
    visited.add(url);
    if (!url.startsWith(`${demo.url}manual/`)) {
      if ((await page.request.get(url)).ok()) found.add(url);
      continue;
    }
    if (!(await page.goto(url)).ok()) continue;
    const { ids, links, broken, width } = await page.evaluate(() => ({
      ids: Array.from(document.querySelectorAll('[id]'), ({ id }) => id),
      links: Array.from(document.links, ({ href }) => decodeURI(href)),
      broken: [...document.images]
        .filter(({ naturalWidth }) => !naturalWidth)
        .map(({ src }) => src),
      width: document.documentElement.scrollWidth,
    }));
    expect({ url, broken, width }).toEqual({ url, broken: [], width: PHONE.viewport.width });
    for (const place of [url, ...ids.map((id) => `${url}#${id}`)]) found.add(place);
    for (const next of links) if (next.startsWith(new URL(url).origin)) wanted.add(next);
  }
  expect([...wanted].filter((link) => !found.has(link))).toEqual([]);
  const pages = readdirSync(new URL('../../../docs', import.meta.url)).filter((name) =>
    name.endsWith('.md'),
  );
  expect([...visited]).toEqual(
    expect.arrayContaining(pages.map((name) => `${demo.url}manual/${name.replace(/md$/, 'html')}`)),
  );

  await page.goto(`${demo.url}manual/demo.html`);
  await expectAccessible(page);
});
