// The component on the server. test/browser/react.check.ts has it in Chromium.
import { spawnSync } from 'node:child_process';
import { createElement as h } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import ReactMarkdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { reply } from '../../../bench/reply.ts';
import DefaultExport, { Markdown } from '../../../lib/tools/react/index.ts';
import { View } from '../../../lib/tools/react/view.ts';
import { root } from '../../docs/pages.ts';
import { replies } from '../../parse/replies.ts';
import { comment } from '../hast/recipes.ts';

const chat = { preset: 'chat' };
const html = (text, props = {}) => renderToStaticMarkup(h(Markdown, props, text));

// React reports bad nesting, keys and props here.
beforeEach(() => {
  vi.spyOn(console, 'error');
});
afterEach(() => {
  expect(console.error.mock.calls).toEqual([]);
  vi.restoreAllMocks();
});

test("react-markdown's components work as they are", () => {
  const components = {
    h1: 'h2',
    a: ({ node, ...props }) => h('a', { ...props, 'data-tag': node.tagName }),
    p: ({ node, children }) => h('p', { 'data-line': node.position.start.line }, children),
    code: ({ node, className, children }) =>
      h('code', { title: node.data?.meta, className }, children),
  };
  const text = '# A\n\n[b](/c "d") `e`\n\n```js {1}\nf\n```\n\n|g|\n|:-:|\n|h|';
  const theirs = h(ReactMarkdown, { components, remarkPlugins: [remarkGfm] }, text);
  expect(html(text, { components }).trim()).toBe(renderToStaticMarkup(theirs));
  expect(DefaultExport).toBe(Markdown);
});

test.each([false, true])('nothing unsafe gets through, with streaming: %j', (streaming) => {
  const page = html(comment, { options: { preset: 'github-comment' }, streaming });
  expect(page).toContain('<kbd>Esc</kbd>');
  expect(page).not.toContain('alert(1)');
});

test.each([{}, { githubPreLang: true }])('codeBlock and math get their source, with %j', (more) => {
  const seen = [];
  const note = (props) => void seen.push(props);
  const props = { options: { ...chat, ...more }, components: { codeBlock: note, math: note } };
  const text = '```js title="<a>"\n1 < 2\n```\n\n$a<b$ \\[c\\]\n\n$$\nd\n$$\n\n```\ne';
  for (const streaming of [false, true]) {
    html(text, { ...props, streaming });
    expect(seen.splice(0)).toEqual([
      { code: '1 < 2\n', language: 'js', info: 'js title="<a>"', incomplete: false },
      { tex: 'a<b', display: false, incomplete: false },
      { tex: 'c', display: true, incomplete: false },
      { tex: 'd', display: true, incomplete: false },
      { code: 'e\n', language: '', info: '', incomplete: streaming },
    ]);
  }
  html('so \\(\\frac{a', { ...props, streaming: true });
  expect(seen).toEqual([{ tex: '\\frac{a', display: false, incomplete: true }]);
});

test('data-meta is an attribute only if it is asked for', () => {
  expect(html('```a b\n```')).not.toContain('data-meta');
  expect(html('```a b\n```', { options: { fullInfoString: true } })).toContain('data-meta="b"');
});

test.each([
  ['quotes', `${'>'.repeat(500)} <a>`, {}],
  ['quotes under a raised maxDepth', `${'>'.repeat(500)} <a>`, { maxDepth: 1000 }],
  ['raw HTML', `${'<div>'.repeat(5000)}<a>`, { unsafe: true }],
  ['a long text', '**a** <a>', { maxInputBytes: 5 }],
])('%s past a limit is plain text', (_, text, options) => {
  const plain = renderToStaticMarkup(h('p', { style: { whiteSpace: 'pre-wrap' } }, text));
  for (const streaming of [false, true]) expect(html(text, { options, streaming })).toBe(plain);
});

test('the deepest tree that is allowed loses no element, also through components', () => {
  const components = { blockquote: ({ children }) => h('blockquote', null, children) };
  const page = html(`${'>'.repeat(127)} a`, { options: { maxDepth: 1000 }, components });
  expect(page.match(/<blockquote>/g)).toHaveLength(127);
  expect(page).toContain('<p>a</p>');
});

test('wrong props are named, and so are those of react-markdown that it lacks', () => {
  expect(html(undefined)).toBe('');
  expect(() => html(['a', 'b'])).toThrow('Invalid children');
  expect(() => html('a', { options: { preset: 'chta' } })).toThrow('Did you mean "chat"');
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  html('a', { remarkPlugins: [] });
  expect(warn.mock.calls[0][0]).toContain('ignores the prop remarkPlugins');
});

const markupOf = (nodes) => renderToStaticMarkup(h('div', null, ...nodes));

test.each([chat, { unsafe: true }])(
  'each frame is the page of the text so far, with %j',
  (options) => {
    const view = new View();
    const whole = (text, more) =>
      markupOf(new View().render(text, { ...options, ...more }, {}, false));
    // Each text replaces the one before.
    for (const text of [...replies, reply(1)]) {
      for (let end = 0; end < text.length; end += 13) {
        const soFar = text.slice(0, end);
        expect(markupOf(view.render(soFar, { ...options }, {}, true))).toBe(
          whole(soFar, { partial: true }),
        );
      }
      const last = view.render(text, options, {}, true);
      const finished = view.render(text, options, {}, false);
      expect(markupOf(finished)).toBe(whole(text));
      // React keeps an element's state if its index and type stay the same.
      expect(finished.map((node) => node.type)).toEqual(last.map((node) => node.type));
    }
  },
);

test('a block that has not changed is the same element, though the props are new objects', () => {
  const view = new View();
  const em = () => null;
  const frame = (text, components = { em }) =>
    view.render(text, { ...chat, sanitize: { tags: ['abbr'] } }, components, true);
  const before = frame('a [b]\n\nc\n\nd');
  const same = (after) => [0, 2, 4].map((index) => after[index] === before[index]);
  expect(same(frame('a [b]\n\nc\n\nde'))).toEqual([true, true, false]);
  expect(same(frame('a [b]\n\nc\n\nde\n\n[b]: /f\n'))).toEqual([false, true, false]);
  expect(same(frame('x\n\nc\n\nd'))).toEqual([false, true, false]);
  expect(same(frame('x\n\nc\n\nd', {}))).toEqual([false, false, false]);
});

test("a hook's error reaches the caller, and the next render starts afresh", () => {
  const view = new View();
  const highlight = vi.fn().mockImplementationOnce(() => {
    throw new Error('mine');
  });
  expect(() => view.render('```\na', { highlight }, {}, true)).toThrow('mine');
  expect(markupOf(view.render('```\nab', { highlight }, {}, true))).toContain('ab\n');
});

test("the built package loads with React's server build, which has no hooks for state", () => {
  const input = `import * as React from 'react';
    import Markdown from 'cmarkly/react';
    console.log(typeof React.useState, typeof React.useMemo, typeof Markdown);`;
  const args = ['--conditions=react-server', '--input-type=module'];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    input,
    cwd: root,
    encoding: 'utf8',
  });
  expect([stdout, stderr]).toEqual(['undefined function function\n', '']);
});
