// The manual's recipes for site generators. Each must give the pages that the generator itself gives.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'parse5';
import { expect, inject, test } from 'vitest';
import { run } from '../../../scripts/support/run.ts';
import { recipe } from '../../tools/hast/recipes.ts';
import { install, write } from '../tarball.ts';

const { scratch, tarball } = inject('packed');

const page = `## It's a "plan" -- or two...

<div class="note" id="mine" style="color: red">

*Raw* HTML, ~~old~~ [links](#mine) and www.example.com.

</div>

<iframe src="/map"></iframe>

    Indented *text*.

| a | b |
|:-:|--:|
| 1 | 2 |

![A "dot"](./dot.svg "Title") ![Again](./dot.svg) ![Public](/logo.png)

\`\`\`js title
let a = 1 < 2;
\`\`\`

\`\`\`
plain <text>
\`\`\`

## It's a "plan" -- or two...
`;

/** A page's elements, attributes and text, without the white space between blocks. */
function structureOf(node, isInPre = false) {
  if (node.nodeName === '#text')
    return isInPre || node.value.trim()
      ? [isInPre ? node.value : node.value.replace(/\s+/g, ' ').trim()]
      : [];
  const attributes = (node.attrs ?? []).map(
    ({ name, value }) => `${name}=${value.replace(/[ ;]+/g, '')}`,
  );
  const inner = (node.childNodes ?? []).flatMap((child) =>
    structureOf(child, isInPre || node.nodeName === 'pre'),
  );
  return [`<${node.nodeName} ${attributes.sort().join(' ')}>`, ...inner, '</>'];
}

const read = (cwd, path) => structureOf(parse(readFileSync(join(cwd, path), 'utf8')));

test('Astro builds a page and a collection as it does by default', () => {
  const cwd = join(scratch, 'astro');
  // Astro needs a newer Node.js than cmarkly does.
  const node = `node-${process.platform}-${process.arch}`;
  const helpers = ['@astrojs/markdown-satteri@0.5', 'hast-util-to-html@9'];
  install(cwd, ['--ignore-scripts', tarball, 'astro@7', `${node}@22`, ...helpers]);
  const dot = '<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"/>';
  write(cwd, {
    'recipe.mjs': recipe('astro.config.mjs'),
    'src/Layout.astro': `<title>{Astro.props.frontmatter.title}</title>
      <nav>{JSON.stringify(Astro.props.headings)}</nav><slot />`,
    'src/pages/index.md': `---\ntitle: Home\nlayout: ../Layout.astro\n---\n${page}`,
    'src/pages/dot.svg': dot,
    'src/posts/first.md': `---\ntitle: First\n---\n${page}`,
    'src/posts/dot.svg': dot,
    'src/content.config.js': `import { defineCollection } from 'astro:content';
      import { glob } from 'astro/loaders';
      const loader = glob({ pattern: '*.md', base: './src/posts' });
      export const collections = { posts: defineCollection({ loader }) };`,
    'src/pages/post.astro': `---
import { getEntry, render } from 'astro:content';
const { Content } = await render(await getEntry('posts', 'first'));
---
<Content />`,
  });
  const env = { ...process.env, NODE_ENV: 'production', ASTRO_TELEMETRY_DISABLED: '1' };
  const build = (processor) => {
    write(cwd, {
      'astro.config.mjs': `import recipe from './recipe.mjs';
        export default { markdown: { ${processor} shikiConfig: { theme: 'nord', wrap: true } } };`,
    });
    rmSync(join(cwd, 'node_modules/.astro'), { recursive: true, force: true });
    run(join(cwd, 'node_modules', node, 'bin/node'), ['node_modules/.bin/astro', 'build'], {
      cwd,
      env,
    });
    return ['dist/index.html', 'dist/post/index.html'].map((path) => read(cwd, path));
  };

  const expected = build('');
  expect(expected[1].join()).toMatch(/src=\/_astro\/dot.*astro-codenord/s);
  expect(build('...recipe.markdown,')).toEqual(expected);
});

test('Eleventy builds a page as it does by default', () => {
  const cwd = join(scratch, 'eleventy');
  const prism = '@11ty/eleventy-plugin-syntaxhighlight';
  install(cwd, ['--ignore-scripts', tarball, '@11ty/eleventy@3', `${prism}@5`]);
  write(cwd, {
    'recipe.js': recipe('eleventy.config.js'),
    '_includes/page.liquid': '<title>{{ title }}</title>{{ content }}',
    'index.md': `---\ntitle: Home\nlayout: page.liquid\n---\n${page}`,
  });
  const build = (setup) => {
    write(cwd, {
      'eleventy.config.js': `import prism from '${prism}';
        import recipe from './recipe.js';
        export default function (config) { config.addPlugin(prism); ${setup} }`,
    });
    run(process.execPath, ['node_modules/.bin/eleventy'], { cwd });
    return read(cwd, '_site/index.html');
  };

  const expected = build('');
  expect(expected).toContain('<span class=tokenkeyword>');
  expect(build('recipe(config);')).toEqual(expected);
});
