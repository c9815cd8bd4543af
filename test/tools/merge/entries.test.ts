import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { merge } from '../../../lib/tools/merge/index.ts';
import { cases } from './support.ts';

const theirs = { prefer: 'template' };
const details = (title, body) =>
  `<details>\n<summary>${title}</summary>\n\n${body}\n\n</details>\n`;

describe('entries with different keys', () => {
  const words = 'a small tool for the job';
  test.each([
    ['link texts', `[alpha](/a) - ${words}`, `[beta](/a) - ${words}`],
    ['link targets', `[alpha](/a) - ${words}`, `[alpha](/b) - ${words}`],
    ['later links', `${words} [here](/a)`, `${words} [here](/b)`],
    ['template tags', `[a]({{ site.url }}/a) ${words}`, `[a]({{ site.url }}/b) ${words}`],
    ['issues', `${words} (#12)`, `${words} (#13)`],
    ['code', `\`-v\` ${words}`, `\`-V\` ${words}`],
    ['code further in', `${words} \`a\``, `${words} \`b\``],
    ['words before a remark', 'Salt (if you like it)', 'Sugar (if you like it)'],
    ['a tag that is no key', '[WIP] one thing here', '[WIP] quite another matter'],
    ['strong text', `✅ **alpha** ${words}`, `✅ **beta** ${words}`],
    ['words before a colon', `alpha: ${words}`, `beta: ${words}`],
    ['words before a quantity', '生抽 10 ml', '老抽 10 ml'],
    ['a key on one side', `[alpha](/a) - ${words}`, words],
  ])('%s', (_, one, other) => {
    for (const options of [{}, theirs]) {
      const { text } = merge(`- same\n- ${one}\n`, `- same\n- ${other}\n`, options);
      expect(text).toBe(`- same\n- ${one}\n- ${other}\n`);
    }
  });

  const table = (...rows) => `|k|v|w|\n|-|-|-|\n${rows.map((row) => `|${row}|\n`).join('')}`;
  cases([
    [
      'one link is one entry',
      '- [a](/a) - new\n',
      '- [a](/a): quite old\n',
      '- [a](/a) - new\n',
      theirs,
    ],
    ['one option is one entry', '- `-v`: new\n', '- `-v`: quite old\n', '- `-v`: new\n', theirs],
    ['a link may be added', '- [a](/a) b c d\n', '- a b c d\n', '- [a](/a) b c d\n', theirs],
    [
      'first cells',
      table(`a|${words}|x`),
      table(`b|${words}|x`),
      table(`b|${words}|x`, `a|${words}|x`),
      theirs,
    ],
    [
      'first cells that repeat',
      table('GET|/a|new', 'GET|/b|x'),
      table('GET|/own|x', 'GET|/a|old'),
      table('GET|/own|x', 'GET|/a|new', 'GET|/b|x'),
      theirs,
    ],
    ['empty first cells', table(' |a|x'), table(' |b|x'), table(' |b|x', ' |a|x'), theirs],
  ]);

  test('no destination entry with a key of its own is lost, and none of the template withheld', () => {
    const forms = [
      (key, text) => `- [${key}](https://example.com/org/${key}) - ${text}\n`,
      (key, text) => `- [tool](https://example.com/org/${key}) ${text}\n`,
      (key, text) => `1. \`${key}\` ${text}\n`,
      (key, text) => `* **${key}** ${text}\n`,
      (key, text) => `- ${key}: ${text}\n`,
      (key, text) => `| ${key} | ${text} |\n`,
      (key, text) => `${details(`On ${key}`, text)}\n`,
    ];
    const text = fc
      .shuffledSubarray(words.split(' '), { minLength: 4 })
      .map((all) => all.join(' '));
    const entries = fc.uniqueArray(
      fc.tuple(
        fc.nat(9).map((n) => `key${n}`),
        text,
      ),
      { minLength: 1, selector: ([key]) => key },
    );
    const options = fc.record({
      prefer: fc.constantFrom('template', 'destination'),
      threshold: fc.constantFrom(0.1, 0.6),
    });
    const property = fc.property(
      fc.constantFrom(...forms),
      entries,
      entries,
      options,
      (form, a, b, chosen) => {
        const head = form('', '')[0] === '|' ? '| k | v |\n|-|-|\n' : '';
        const write = (all) => head + all.map((entry) => form(...entry)).join('');
        const merged = merge(write(a), write(b), chosen).text;
        for (const [key] of [...a, ...b]) expect(merged).toContain(key);
        for (const [key, own] of b.filter(([key]) => !a.some(([other]) => other === key))) {
          expect(merged).toContain(form(key, own).replace(/^1\./, '').trim());
        }
        expect(merged.match(/<\/?details>/g)?.join('') ?? '').toMatch(/^(<details><\/details>)*$/);
      },
    );
    fc.assert(property, { seed: 17, numRuns: 400 });
  });
});

describe('wrappers', () => {
  const [linux, windows] = [
    details('Install on Linux', 'Run it.'),
    details('Install on Windows', 'Run it.'),
  ];
  const chain = (...titles) => titles.map((title) => details(title, `About ${title}.`)).join('');
  cases([
    ['one with another summary is added whole', linux, windows, `${windows}\n${linux}`, theirs],
    [
      'matched ones merge inside',
      details('A', 'x\n\nnew'),
      details('A', 'x\n\nown'),
      details('A', 'x\n\nnew\n\nown'),
    ],
    [
      'text stays in its own',
      `${details('A', 'x')}\n${details('B', 'y')}`,
      details('B', 'y'),
      `${details('A', 'x')}\n${details('B', 'y')}`,
    ],
    [
      'what follows one stays outside',
      'x\n\nnew\n',
      details('A', 'x'),
      `${details('A', 'x')}\nnew\n`,
    ],
    ['text that is there bare is not repeated', details('A', 'x'), 'x\n', 'x\n'],
    [
      'a closer and an opener in one block',
      chain('A', 'B', 'C'),
      chain('A', 'B'),
      chain('A', 'B', 'C'),
    ],
    [
      'half of one is never added',
      linux,
      'own\n',
      'own\n\nRun it.\n',
      { addTemplateOnly: (node) => node.source !== '</details>' },
    ],
    [
      'a title may be centred in one document only',
      '# T\n\nnew\n\n## A\n\nx\n',
      '<div align="center">\n\n# T\n\n</div>\n\n## A\n',
      '<div align="center">\n\n# T\n\n</div>\n\nnew\n\n## A\n\nx\n',
    ],
    [
      'colons',
      '::: tip\n\na\n\n:::\n',
      '::: danger\n\nb\n\n:::\n',
      '::: danger\n\nb\n\n:::\n\n::: tip\n\na\n\n:::\n',
    ],
  ]);
});

describe('labels that clash', () => {
  cases([
    [
      'a numbered link gets a free number',
      'Use [Node][1] or [1].\n\n[1]: /node\n',
      'I like [Rust][1].\n\n[1]: /rust\n',
      'I like [Rust][1].\n\n[1]: /rust\n\nUse [Node][2] or [1][2].\n\n[2]: /node\n',
      theirs,
    ],
    [
      'so does a footnote',
      'New claim.[^1]\n\n[^1]: Its source.\n',
      'Mine[^1]\n\n[^1]: My source.\n',
      'Mine[^1]\n\n[^1]: My source.\n\nNew claim.[^2]\n\n[^2]: Its source.\n',
      theirs,
    ],
    [
      'one that was renumbered and then edited is still found',
      'New claim.[^1]\n\n[^1]: Its source.\n',
      'Mine[^1]\n\nNew claim.[^2]\n\n[^1]: My source.\n\n[^2]: Edited.\n',
      'Mine[^1]\n\nNew claim.[^2]\n\n[^1]: My source.\n\n[^2]: Edited.\n',
    ],
    [
      'the same use is the same link',
      'Use [Node][1].\n\n[1]: /new\n',
      'Use [Node][1].\n\n[1]: /old\n',
      'Use [Node][1].\n\n[1]: /new\n',
      theirs,
    ],
    [
      "the template's plain brackets stay text",
      'Read argv[1].\n',
      '[Mine][1]\n\n[1]: /own\n',
      '[Mine][1]\n\n[1]: /own\n\nRead argv\\[1].\n',
    ],
    [
      "and the destination's",
      '[New][1]\n\n[1]: /new\n',
      'Read argv[1].\n',
      'Read argv[1].\n\n[New][2]\n\n[2]: /new\n',
    ],
  ]);
});

test('the input limit is not applied to the result', () => {
  expect(merge('# A\n\nfirst text\n', '# B\n\nother one\n', { maxInputBytes: 20 }).text).toBe(
    '# B\n\nother one\n\n# A\n\nfirst text\n',
  );
});

test('a small heap merges a long list, and refuses one that cannot fit', () => {
  const script = `
    import { merge } from 'cmarkly/merge';
    const list = (count, item) => Array.from({ length: count }, (_, at) => item(at)).join('');
    const long = list(66000, (at) => '- item ' + at + '\\n');
    console.log(merge(long + '- new\\n', long).text === long + '- new\\n');
    const dense = '- a\\n'.repeat(212000);
    try { merge(dense + '- b\\n', dense); } catch (error) { console.log(error.name); }`;
  const flags = ['--max-old-space-size=256', '--input-type=module', '-e', script];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('true\nMarkdownError\n');
}, 60_000);

test('containers with different names are different blocks', () => {
  const [tip, danger] = [
    '::: tip\nRun the script now\n:::\n',
    '::: danger\nNever run the script\n:::\n',
  ];
  const options = { ...theirs, directives: true, addTemplateOnly: true };
  expect(
    merge(tip, danger, options)
      .text.split('\n\n')
      .map((block) => block.trim())
      .sort(),
  ).toEqual([danger.trim(), tip.trim()]);
});
