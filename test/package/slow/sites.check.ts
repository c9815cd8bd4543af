// The manual's recipes for site generators, in the generators.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { toHtml } from '../../../lib/index.ts';
import { run } from '../../../scripts/support/run.ts';
import { comment, recipe } from '../../tools/hast/recipes.ts';
import { install, write } from '../tarball.ts';

const { scratch, tarball } = inject('packed');
const html = toHtml(comment, { preset: 'github-file' }).trim();

test('Astro builds a page and a collection', () => {
  const cwd = join(scratch, 'astro');
  // Astro needs a newer Node.js than cmarkly does.
  const node = `node-${process.platform}-${process.arch}`;
  install(cwd, ['--ignore-scripts', tarball, 'astro@7.4.11', `${node}@22.24.0`]);
  write(cwd, {
    'astro.config.mjs': recipe('astro.config.mjs'),
    'src/Layout.astro': `<title>{Astro.props.frontmatter.title}</title>
      <nav>{Astro.props.headings.map(({ slug }) => slug).join()}</nav><slot />`,
    'src/pages/index.md': `---\ntitle: Home\nlayout: ../Layout.astro\n---\n${comment}`,
    'src/posts/first.md': `---\ntitle: First\n---\n${comment}`,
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
  run(join(cwd, 'node_modules', node, 'bin/node'), ['node_modules/.bin/astro', 'build'], {
    cwd,
    env,
  });

  const page = readFileSync(join(cwd, 'dist/index.html'), 'utf8');
  expect(page).toMatch(/<title>Home<\/title>\s*<nav>user-content-plan<\/nav>/);
  expect(page).toContain(html);
  expect(readFileSync(join(cwd, 'dist/post/index.html'), 'utf8')).toContain(html);
});

test('Eleventy builds a page', () => {
  const cwd = join(scratch, 'eleventy');
  install(cwd, ['--ignore-scripts', tarball, '@11ty/eleventy@3.1.8']);
  write(cwd, {
    'eleventy.config.js': recipe('eleventy.config.js'),
    '_includes/page.liquid': '<title>{{ title }}</title>{{ content }}',
    'index.md': `---\ntitle: Home\nlayout: page.liquid\n---\n${comment}`,
  });
  run(process.execPath, ['node_modules/.bin/eleventy'], { cwd });
  expect(readFileSync(join(cwd, '_site/index.html'), 'utf8')).toContain(
    `<title>Home</title>${html}`,
  );
});
