import { expect, test } from 'vitest';
import {
  Markdown,
  Parser,
  parse,
  parseAsync,
  parseStream,
  toHtml,
  toHtmlAsync,
  toHtmlBatch,
  toMarkdown,
} from '../../lib/index.ts';

const changelog = '# Log\n\n[1.1]: /v1.1 "T"\n[two words]: /two\n\n[^1]: A note.\n';
const snippet = '## [1.1]\n\n> ![Two\n> words][] fixed[^1] [none]\n';
const ranges = (document) =>
  [...document.walk()].map(({ type, source, position }) => [type, source, position]);

test('a snippet has the nodes and places that it would have above the definitions', async () => {
  const context = parse(changelog);
  const whole = parse(`${snippet}\n${changelog}`);
  for (const parsed of [
    parse(snippet, { context }),
    await parseAsync(snippet, { context }),
    await parseStream([snippet], { context }),
    new Parser({ context }).feed(snippet).finish(),
    new Markdown({ context }).parse(Buffer.from(snippet), { maxInputBytes: snippet.length }),
  ]) {
    expect(parsed.source).toBe(parse(snippet).source);
    expect(parsed.children.map(ranges)).toEqual(whole.children.slice(0, 2).map(ranges));
    expect(parsed.children.every((node, at) => node.equals(whole.children[at]))).toBe(true);
  }
});

test.each([{}, { preserve: true }])(
  'its references are written as they were, with %j',
  (options) => {
    const context = parse(changelog);
    const parsed = parse('## [1.1]\n\nFixed[^1].\n', { context });
    expect(toMarkdown(parsed, options)).toBe('## [1.1]\n\nFixed[^1].\n');
    context.firstChild.after(parsed);
    expect(toMarkdown(context, options)).toContain(
      '# Log\n\n## [1.1]\n\nFixed[^1].\n\n[1.1]: /v1.1',
    );
  },
);

test.each([
  ['\ufeff[1.1]', ['paragraph']],
  ['---\na: 1\n---\n[1.1]', ['frontMatter', 'paragraph']],
  ['    code\n\n[^1] [1.1]\n```\nopen', ['codeBlock', 'paragraph', 'codeBlock']],
])('%j keeps its blocks', (text, types) => {
  const parsed = parse(text, { context: parse(changelog), frontMatter: true });
  expect(parsed.children.map(({ type }) => type)).toEqual(types);
  expect(parsed.find('link')).toMatchObject({ source: '[1.1]', url: '/v1.1' });
  expect(toMarkdown(parsed, { preserve: true })).toBe(text);
});

test.each(['ΟΔΟΣ', 'Straße', 'ı', 'İ', 'ǅ', 'a\\]b'])('the label %j is borrowed', (label) => {
  const context = parse(`[${label}]: /u\n\n[^${label[0]}]: x\n`);
  const parsed = parse(`[${label}] [^${label[0]}]`, { context });
  expect(parsed.find('link').url).toBe('/u');
  expect(parsed.find('footnoteReference').label).toBe(label[0]);
});

test('its own definitions win, and a call that makes no tree refuses', async () => {
  const context = parse(changelog);
  expect(parse('[1.1]\n\n[1.1]: /own', { context }).find('link').url).toBe('/own');
  expect(toHtml('[two words]', { context })).toBe('<p><a href="/two">two words</a></p>\n');
  expect(await toHtmlAsync('[1.1]', { context })).toContain('/v1.1');
  await expect(toHtmlBatch([''], { context })).rejects.toThrow('option context');
  expect(() => parse('', { context: changelog })).toThrow('a document');
});

test('it does not reach a later call of the Markdown writer', () => {
  // A width that no other test has, so that the first call makes the writer's dialect.
  const options = { preset: 'gfm', width: 777 };
  toMarkdown('x', { ...options, context: parse('[foo]: /u\n') });
  expect(toMarkdown('[foo]({{ site.url }}/b)\n', options)).toBe('[foo]({{ site.url }}/b)\n');
});
