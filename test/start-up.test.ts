// Which files of the built package each first call loads. scripts/build/chunks.ts does the split.
import { expect, test } from 'vitest';
import { printing, runScript } from './safety/support.ts';

function expectChunks(call, expected) {
  const body = `import { createRequire } from 'node:module';
    await ${call};
    const paths = Object.keys(createRequire(process.cwd() + '/').cache);
    const names = paths.flatMap((path) => path.match(/chunks.([\\w-]+)\\.cjs$/)?.[1] ?? []);
    console.log(names.sort().join());`;
  expect(runScript(body)).toEqual(printing(expected));
}

test.each([
  ["cmarkly.toHtml('a')", 'core'],
  ["cmarkly.toHtmlAsync('a')", 'core'],
  ["new cmarkly.Markdown({ preset: 'github-file' }).toHtml('# a :+1:')", 'core'],
  ["cmarkly.toHtml('[a](b)', { rewriteUrl: (url) => url })", 'core,tree'],
  ["cmarkly.parse('a').firstChild.remove()", 'core,tree'],
  ["cmarkly.parse('a').firstChild.innerMarkdown.length", 'core,tree'],
  ["cmarkly.parse('a').firstChild.append('*').innerMarkdown.length", 'core,tree,writer'],
  ["cmarkly.toMarkdown('a')", 'core,tree,writer'],
  [
    "cmarkly.parse('---\\na: 1\\n---', { frontMatter: true }).firstChild.data",
    'core,front-matter,tree',
  ],
])('%s loads %s', expectChunks);

test("the writer has every syntax's form when it is the first thing used", () => {
  const body =
    "console.log(new cmarkly.Markdown({ mark: true, emoji: true }).toMarkdown('==a== :+1:'))";
  expect(runScript(body)).toEqual(printing('==a== :+1:'));
});
