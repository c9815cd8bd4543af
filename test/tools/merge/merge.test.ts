import { describe, expect, test } from 'vitest';
import { MarkdownError } from '../../../lib/index.ts';
import { merge } from '../../../lib/tools/merge/index.ts';
import { thrownBy } from '../../support.ts';
import { cases } from './support.ts';

const theirs = { prefer: 'template' };
const freeze = '<!-- cmarkly:freeze -->';
const unfreeze = '<!-- cmarkly:unfreeze -->';

describe('matching', () => {
  const [old, current] = ['Run the old tool daily.\n', 'Run the new tool daily.\n'];
  cases([
    ['the destination wins by default', current, old, old],
    ['the template can win', current, old, current, theirs],
    [
      'a higher threshold keeps paragraphs apart',
      current,
      old,
      `${old}\n${current}`,
      { threshold: 0.9 },
    ],
    [
      'text without spaces',
      '这是新的工具说明\n',
      '这是旧的工具说明\n',
      '这是新的工具说明\n',
      theirs,
    ],
    [
      'prefer by type',
      `${current}\n\`\`\`sh\nb\n\`\`\`\n`,
      `${old}\n\`\`\`sh\na\n\`\`\`\n`,
      `${old}\n\`\`\`sh\nb\n\`\`\`\n`,
      { prefer: { codeBlock: 'template' } },
    ],
    [
      "a container's preference reaches its blocks",
      `- ${current}`,
      `- ${old}`,
      `- ${current}`,
      { prefer: { list: 'template' } },
    ],
    ['setext against ATX', '# A\n\nx\n', 'A\n===\n', 'A\n===\n\nx\n', theirs],
    ['a heading keeps its style', '# *Use*\n', 'use\n===\n', '*Use*\n===\n', theirs],
    [
      'headings go by path',
      '# A\n## U\n\nx\n# B\n## U\n\ny\n',
      '# A\n# B\n## U\n',
      '# A\n## U\n\nx\n# B\n## U\n\ny\n',
    ],
    [
      'duplicate headings',
      '# A\n\nx\n\n# A\n\ny\n\nz\n',
      '# A\n\ny\n',
      '# A\n\nx\n\n# A\n\ny\n\nz\n',
    ],
    ['reordered sections', '# A\n\nx\n\n# B\n\ny\n', '# B\n\n# A\n', '# B\n\ny\n\n# A\n\nx\n'],
    [
      "a project's own title",
      '# Name\n\n## A\n\nx\n',
      '# Mine\n\n## A\n',
      '# Mine\n\n## A\n\nx\n',
      theirs,
    ],
    ['a section at another level', '## A\n\n### B\n', '### A\n', '### A\n\n#### B\n'],
    [
      'code in another language',
      '```js\na\n```\n',
      '```sh\na\n```\n',
      '```sh\na\n```\n\n```js\na\n```\n',
      theirs,
    ],
    [
      'code in another place',
      'P\n\n```sh\nnew\n```\n',
      '```sh\nown\n```\n\nP\n\n```sh\nold\n```\n',
      '```sh\nown\n```\n\nP\n\n```sh\nnew\n```\n',
      theirs,
    ],
    [
      'definitions by label, anywhere',
      '[A]: /new\n\n# H\n',
      '# H\n\n[a]: /old\n',
      '# H\n\n[A]: /new\n',
      theirs,
    ],
    [
      'footnotes by label',
      '[^1]: new\n',
      '[^1]: old\n\n    own\n',
      '[^1]: new\n\n    own\n',
      theirs,
    ],
  ]);
});

describe('containers', () => {
  cases([
    ['items take the bullet', '- a\n- b\n  c\n', '* a\n* own\n', '* a\n* b\n  c\n* own\n', theirs],
    ['a first item', '- z\n- a\n', '- a\n', '- z\n- a\n'],
    ['items count on', '1. a\n2. b\n   c\n', '9) a\n', '9) a\n10) b\n    c\n'],
    ['a loose list', '- a\n- b\n', '- a\n\n- own\n', '- a\n\n- b\n\n- own\n'],
    ['nested items', '- a\n  - b\n  - c\n- d\n', '- a\n    - b\n', '- a\n    - b\n    - c\n- d\n'],
    ['a new sublist keeps the list tight', '- a\n  - b\n- c\n', '- a\n- c\n', '- a\n  - b\n- c\n'],
    ['sublists with nothing in common', '- a\n  - b\n', '- a\n  - own\n', '- a\n  - own\n  - b\n'],
    ['after a lazy line', '- [a]: /a\n  b\n\n  c\n', '- [a]: /a\nb\n', '- [a]: /a\nb\n\n  c\n'],
    ['a ticked box stays', '- [ ] a\n', '- [x] a\n', '- [x] a\n'],
    ["the template's box", '- [ ] a\n', '- [x] a\n', '- [ ] a\n', theirs],
    [
      'rows by their first cell',
      '|k|v|\n|-|-|\n|a|2|\n|b|3|\n',
      '| K | V |\n|:-|-|\n|own|0|\n|a|1|\n',
      '| K | V |\n|:-|-|\n|own|0|\n|a|2|\n|b|3|\n',
      theirs,
    ],
    ['a table without rows', '|k|\n|-|\n|a|\n', '|k|\n|-|\n', '|k|\n|-|\n|a|\n'],
    ['a table with another header', '|k|\n|-|\n', '|j|\n|-|\n', '|j|\n|-|\n\n|k|\n|-|\n'],
    [
      'a quote',
      '>a b c\n>\n>d\ne\n',
      '> a b c\n>\n> own\n',
      '> a b c\n>\n> d\n> e\n>\n> own\n',
      theirs,
    ],
  ]);
});

describe('adding', () => {
  cases([
    ['after the predecessor', 'a\n\nb\n', 'a\n\nown\n', 'a\n\nb\n\nown\n'],
    [
      'a section after subsections',
      '## A\n\n## B\n',
      '## A\n\n### Own\n\n## Z\n',
      '## A\n\n### Own\n\n## B\n\n## Z\n',
    ],
    [
      "a section takes over none of the destination's text",
      '# T\n\n## A\n',
      '# T\n\nown\n\n### Own\n',
      '# T\n\nown\n\n### Own\n\n## A\n',
    ],
    ['into an empty document', '# A\n\nb\n', '', '# A\n\nb\n'],
    ['from an empty template', '', 'a', 'a'],
    [
      'line ends, BOM and no final newline',
      'z\n\n# A\n\nb\nc\n',
      '\uFEFF# A  \r\n\r\n# B',
      '\uFEFFz\r\n\r\n# A  \r\n\r\nb\r\nc\r\n\r\n# B',
    ],
    ['nothing if it is off', 'a\n', 'b\n', 'b\n', { addTemplateOnly: false }],
    [
      'what a predicate accepts',
      '# A\n\nx\n\n# B\n\ny\n',
      '# A\n\n# B\n',
      '# A\n\n# B\n\ny\n',
      { addTemplateOnly: (node, path) => node.type === 'paragraph' && path[0] === 'B' },
    ],
    [
      'the definitions that added text needs',
      '[a] b[^1]\n\n[a]: /a\n[b]: /b\n[c]: /c\n\n[^1]: [c]\n',
      'own\n',
      'own\n\n[a] b[^1]\n\n[a]: /a\n\n[^1]: [c]\n\n[c]: /c\n',
      { addTemplateOnly: (node) => node.type === 'paragraph' },
    ],
    [
      "no rival for the destination's definition",
      '# A\n\n[a]\n\n[a]: /new\n\n# B\n',
      '# B\n\n[a]: /own\n',
      '# A\n\n[a]\n\n# B\n\n[a]: /own\n',
    ],
    ['a list beside a list', '- a\n', '- own\n', '- own\n\n<!-- -->\n\n- a\n'],
    ['indented code after a list', '    a\n', '- own\n', '- own\n\n<!-- -->\n\n    a\n'],
    [
      'a list before indented code',
      'p\n\n- a\n',
      'p\n\n    own\n',
      'p\n\n- a\n\n<!-- -->\n\n    own\n',
    ],
    ['between blocks on consecutive lines', '# A\n\nb\n', '# A\nown\n', '# A\n\nb\n\nown\n'],
    ['after an unclosed fence', '# A\n', '````\nown\n```\n', '````\nown\n```\n````\n\n# A\n'],
    ['after an unclosed fence in a list', '# A\n', '- ```\n', '- ```\n  ```\n\n# A\n'],
    ['an empty task', '- [ ] \n', '', '- [ ] \n'],
    ['after unclosed HTML', '# A\n', '<pre>\nown\n', '<pre>\nown\n</pre>\n\n# A\n'],
    ['an unclosed fence', 'p\n\n~~~\na', 'p\n\nown\n', 'p\n\n~~~\na\n~~~\n\nown\n'],
  ]);

  test('an edit that would change a neighbour is left out', () => {
    const { text, changes } = merge('    new\n', '- own\n\n```\nold\n```\n', theirs);
    expect(text).toBe('- own\n\n```\nold\n```\n');
    expect(changes[0]).toMatchObject({ action: 'kept', reason: 'conflict', type: 'codeBlock' });
  });
});

describe('optional syntax', () => {
  const options = { frontMatter: true, alerts: true };
  const [one, two] = ['---\na: 1\n---\n', '---\nb: 2\n---\n'];
  cases([
    ['front matter is added first', `${one}new\n\n# A\n`, '# A\n', `${one}new\n\n# A\n`, options],
    ['front matter stays first', 'new\n\n# A\n', `${one}# A\n`, `${one}\nnew\n\n# A\n`, options],
    ['there is one front matter', two, one, one, options],
    [
      'an alert is a container',
      '> [!NOTE]\n> b\n>\n> a c d\n',
      '> [!NOTE]\n> a c d\n',
      '> [!NOTE]\n> b\n>\n> a c d\n',
      options,
    ],
  ]);
});

describe('syntax that is off by default', () => {
  const options = {
    ...theirs,
    alerts: true,
    math: true,
    multilineBlockQuotes: true,
    relaxedTasklist: true,
    headingIds: { explicit: true },
  };
  const after = (name, own, closer) => [name, '# A\n', own, `${own}${closer}\n# A\n`, options];
  cases([
    after('an open math fence is closed', '```math\nx\n', '```\n'),
    after('a closed math fence is left', '```math\nx\n```\n', ''),
    after('dollars are left', '$$\nx\n$$\n', ''),
    after('an open multiline quote is closed', '>>>>\n```\nx\n', '>>>>\n'),
    after('a closed multiline quote is left', '>>>\n```\nx\n>>>\n', ''),
    after('a blank line ends an alert', '> [!TIP]\n> ```\n> x\n', ''),
    ['any marker is cleared', '- [ ] a\n', '- [😀] a\n', '- [ ] a\n', options],
    ["the template's marker is written", '- [?] a\n', '- [ ] a\n', '- [?] a\n', options],
    [
      'a marker is no indentation',
      '- [x] a b\n  c d\n',
      '- [?] a b\n  c e\n',
      '- [?] a b\n  c d\n',
      options,
    ],
    [
      'a heading keeps its id at another level',
      '# A\n## B {#b}\n',
      '## A\n',
      '## A\n### B {#b}\n',
      options,
    ],
  ]);
});

describe('frozen regions', () => {
  const frozen = (text) => `${freeze}\n${text}\n${unfreeze}\n`;
  cases([
    ['are not replaced', 'a b c new\n', frozen('a b c old'), frozen('a b c old'), theirs],
    ['push additions out', 'a\n\nb\n', frozen('a'), `${frozen('a')}\nb\n`],
    ['can span sections', '# A\n\nx\n', frozen('# A\n# B'), frozen('# A\n# B')],
    [
      'can be inline',
      'a b c d e f g\n',
      `a b c d e f ${freeze}x${unfreeze}\n`,
      `a b c d e f ${freeze}x${unfreeze}\n`,
      { ...theirs, threshold: 0.5 },
    ],
    [
      'can be in an item',
      '- a\n\n  b c d new\n',
      `- a\n  ${freeze}\n  b c d old\n  ${unfreeze}\n`,
      `- a\n  ${freeze}\n  b c d old\n  ${unfreeze}\n`,
      theirs,
    ],
    ['come whole from the template', `a\n\n${frozen('b')}`, 'a\n', `a\n\n${frozen('b')}`],
    ["stand for the template's", frozen('default'), frozen('own'), frozen('own'), theirs],
    [
      'never come in part',
      `a\n\n${frozen('b')}`,
      'a\n',
      'a\n',
      { addTemplateOnly: (node) => node.source !== unfreeze },
    ],
    [
      'are not opened by code',
      'a b c new\n',
      `\`${freeze}\`\n\n    ${freeze}\n\na b c old\n`,
      `\`${freeze}\`\n\n    ${freeze}\n\na b c new\n`,
      theirs,
    ],
    [
      'take another token',
      'a b c new\n',
      `${freeze}\n<!--my:freeze why -->\na b c old\n<!-- my:unfreeze -->`,
      `${freeze}\n<!--my:freeze why -->\na b c old\n<!-- my:unfreeze -->`,
      { ...theirs, freezeToken: 'my' },
    ],
  ]);

  test.each([
    ['', `a\r\n\r\n${freeze}\r\n`, 3, 'destination is never closed'],
    [`\n> ${unfreeze}`, '', 2, 'template closes no frozen region'],
    ['', `<div>\n${freeze}\n${frozen('a')}`, 3, 'destination is inside another'],
  ])('markers must pair up: %j, %j', (template, destination, line, problem) => {
    const error = thrownBy(() => merge(template, destination));
    expect(error).toBeInstanceOf(MarkdownError);
    expect(error).toMatchObject({ code: 'INVALID_TREE', line });
    expect(error.message).toContain(`line ${line} of the ${problem}`);
  });
});

test('changes lists each decision', () => {
  const { changes } = merge('# A\n\na b c new\n\n---\n\n## B\n\nx\n', '# A\n\nown\n\na b c old\n', {
    prefer: 'template',
    addTemplateOnly: (node) => node.type === 'heading',
  });
  expect(changes.map(Object.values)).toEqual([
    ['replaced', 'preferred', 'paragraph', ['A'], 3, 5],
    ['skipped', 'template-only', 'thematicBreak', ['A'], 5, null],
    ['added', 'template-only', 'heading', ['A', 'B'], 7, null],
    ['kept', 'destination-only', 'paragraph', ['A'], null, 3],
  ]);
});

test('it takes bytes and the parse options', () => {
  expect(merge(Buffer.from('é\n'), Buffer.from('\uFEFFa\n', 'utf16le')).text).toBe(
    '\uFEFFa\n\né\n',
  );
  expect(merge('|a|\n|-|\n', '', { table: false }).changes[0].type).toBe('paragraph');
  expect(thrownBy(() => merge('abc', 'def', { maxOutputBytes: 4 })).limit).toBe('maxOutputBytes');
});

test('prefixes count against the output limit before they are written', () => {
  const template = `${'- '.repeat(400)}${'b\n'.repeat(200_000)}`;
  const destination = `${'1000000. '.repeat(400)}b\n`;
  expect(thrownBy(() => merge(template, destination, theirs)).limit).toBe('maxOutputBytes');
});

test('deep nesting needs no stack', () => {
  const quotes = '>'.repeat(20_000);
  const { text } = merge(`${quotes} a\n\nb\n`, `${quotes} a\n`, { maxDepth: Infinity });
  expect(text).toBe(`${quotes} a\n\nb\n`);
});

test.each([
  [[1, ''], /Invalid template/],
  [['', null], /Invalid destination/],
  [['', '', { prefers: 'template' }], /Did you mean "prefer"/],
  [['', '', { prefer: 'ours' }], /option prefer: received "ours"/],
  [['', '', { prefer: { codeblock: 'template' } }], /Did you mean "codeBlock"/],
  [['', '', { prefer: { list: true } }], /option prefer\.list/],
  [['', '', { addTemplateOnly: 1 }], /option addTemplateOnly/],
  [['', '', { threshold: 0 }], /option threshold/],
  [['', '', { freezeToken: 'a b' }], /option freezeToken/],
])('%j is a TypeError', (args, message) => {
  expect(() => merge(...args)).toThrow(TypeError);
  expect(() => merge(...args)).toThrow(message);
});

test('front matter is not merged as Markdown', () => {
  const mine = '---\ntitle: Mine\n---\n# A\n';
  expect(merge('---\ntitle: Template\n---\n# A\n', mine, { preset: 'gfm' }).text).toBe(mine);
});
