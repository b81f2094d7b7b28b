// Turns the README and docs/ into the site's manual/ folder, so that the demo can link to them.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Marked, type Tokens } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import type { Plugin } from 'vite';

const ROOT = new URL('../../', import.meta.url);
const IS_EXTERNAL = /^(\w+:|#)/;

const read = (path: string): Buffer => readFileSync(new URL(path, ROOT));

/** Where a file of the repository lies in manual/, if the site has it. */
function placeOf(path: string): string | undefined {
  if (path === 'README.md') return 'index.html';
  if (path.startsWith('docs/')) return path.slice('docs/'.length).replace(/\.md$/, '.html');
  const example = /^web\/(examples\/\w+)/.exec(path)?.[1];
  return example && `../${example}/index.html`;
}

/** Adds the pictures that the page shows to `pictures`. */
function pageFrom(path: string, pictures: Set<string>): string {
  const follow = (token: Tokens.Link | Tokens.Image): boolean => {
    if (IS_EXTERNAL.test(token.href)) return true;
    const [file, anchor] = token.href.split('#');
    const target = posix.join(posix.dirname(path), file);
    const place = placeOf(target);
    if (place === undefined) return false;
    if (token.type === 'image') pictures.add(target);
    token.href = anchor ? `${place}#${anchor}` : place;
    return true;
  };
  const markdown = new Marked(gfmHeadingId(), {
    renderer: {
      // False leaves the token to the usual renderer. A link into the source keeps only its words.
      link(token) {
        return follow(token) ? false : this.parser.parseInline(token.tokens);
      },
      image: (token) => (follow(token) ? false : ''),
    },
  });
  const body = markdown
    .parse(String(read(path)), { async: false })
    // Both scroll sideways on a phone, so keys must reach them.
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  const heading = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1].replace(/<.*?>/g, '');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading} · linkcover manual</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="manual.css">
<nav><a href="../index.html">Demo</a> <a href="index.html#manual">Manual</a></nav>
<main>
${body}</main>
</html>
`;
}

export const manual: Plugin = {
  name: 'manual',
  generateBundle() {
    const emit = (place: string | undefined, source: string | Buffer): string =>
      this.emitFile({ type: 'asset', fileName: `manual/${place}`, source });
    const pages = readdirSync(new URL('docs', ROOT)).filter((name) => name.endsWith('.md'));
    const pictures = new Set<string>();
    for (const path of ['README.md', ...pages.map((name) => `docs/${name}`)])
      emit(placeOf(path), pageFrom(path, pictures));
    for (const path of pictures) emit(placeOf(path), read(path));
    emit('manual.css', read('web/manual/manual.css'));
    emit('icon.svg', read('web/icon.svg'));
  },
};
