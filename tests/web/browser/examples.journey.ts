import { CHECKS, checkExample } from './examples';
import { test } from './fixtures';

for (const name of Object.keys(CHECKS)) {
  test(`the page “${name}” runs from the site`, ({ demo }) =>
    checkExample(demo, name, `${demo.url}examples/${name}/index.html`));
}
