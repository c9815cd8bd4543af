import { expect, test } from 'vitest';
import { commonOptions } from '../../../lib/options/table.ts';
import { UsageError } from '../../../lib/tools/cli/flags.ts';
import { mainHelp } from '../../../lib/tools/cli/help.ts';
import { optionFlags, settingsOf } from '../../../lib/tools/cli/option-flags.ts';
import { cmarkFlags, conversionFlags, readRequest } from '../../../lib/tools/cli/request.ts';

function optionsOf(line) {
  const { options } = readRequest(line.split(' '));
  settingsOf(options);
  return options;
}

test.each([
  ['--smart --no-table', { smart: true, table: false }],
  ['--no-smart --smart', { smart: true }],
  ['--math=github --front-matter=table', { math: 'github', frontMatter: 'table' }],
  ['--math=github --math --no-front-matter', { math: true, frontMatter: false }],
  ['--no-breaks', { noBreaks: true }],
  ['--no-no-breaks', { noBreaks: false }],
  ['--bullet - --width=72', { bullet: '-', width: 72 }],
  ['--max-depth Infinity', { maxDepth: Number.POSITIVE_INFINITY }],
  ['--permalinks --heading-ids --id-prefix=', { headingIds: { permalink: true, prefix: '' } }],
  ['--repository a/b', { references: { repository: 'a/b', baseUrl: 'https://github.com' } }],
  ['--base-url / --repository a/b', { references: { repository: 'a/b', baseUrl: '/' } }],
  [
    '--allow-tags u,mark --allow-tags abbr --allow-attributes *=class',
    { sanitize: { tags: ['u', 'mark', 'abbr'], attributes: { '*': ['class'] } } },
  ],
  [
    '--names unicode --reference a=A-{number}=/b?c={id} --reference a=={number}=/b?c={id}',
    {
      references: {
        baseUrl: 'https://github.com',
        names: 'unicode',
        custom: { a: { prefix: ['A-', '='], id: 'number', url: '/b?c={id}' } },
      },
    },
  ],
  [
    '--disable image,link --disable list --inline --text-style email',
    { disable: ['image', 'link', 'list'], inline: true, textStyle: 'email' },
  ],
  ['--custom-emoji a=b', { emoji: { a: 'b' } }],
  ['--sourcepos --hardbreaks', { sourcePositions: true, hardBreaks: true }],
  ['--nobreaks --validate-utf8', { noBreaks: true, invalidUtf8: 'replace' }],
  ['--table-prefer-style-attributes', { tableStyleAttributes: true }],
  ['--github-pre-lang --full-info-string', { githubPreLang: true, fullInfoString: true }],
  ['--liberal-html-tag --unsafe', { liberalHtmlTag: true, unsafe: true }],
  ['--strikethrough-double-tilde', { strikethroughDoubleTilde: true }],
  ['-e table --preset gfm', { table: true, preset: 'gfm' }],
  [
    '-e table --extension footnotes --autolink',
    {
      ...{ table: true, footnotes: true, autolink: true },
      ...{ strikethrough: false, tagfilter: false, tasklist: false },
    },
  ],
])('reads %s', (line, options) => {
  expect(optionsOf(line)).toEqual(options);
});

test.each([
  ['--smrt', "Unknown option '--smrt'. Did you mean --smart?"],
  ['--constructor', "Unknown option '--constructor'."],
  ['--smart=no', '--smart takes no value.'],
  ['--width', '--width needs a value: N.'],
  ['-o --smart', '-o needs a value: FILE.'],
  ['--width wide', 'Invalid --width: received "wide".'],
  ['--width=', 'Invalid --width: received "".'],
  ['--raw-html escap', 'Invalid --raw-html: received "escap". Did you mean "escape"?'],
  ['--number-ids-from 3', 'Invalid --number-ids-from: received 3.'],
  ['--allow-tags a<', 'Invalid --allow-tags: '],
  ['--custom-emoji :a:=b', 'Invalid name in --custom-emoji: '],
  ['--reference a', '--reference takes KIND=PREFIX{number}=URL or KIND=PREFIX{name}=URL, not "a".'],
  ['-t pdf', 'Invalid --to: received "pdf".'],
  ['-e tables', 'Did you mean "table"?'],
  ['-o a --out-dir b', 'Use either --output or --out-dir.'],
])('refuses %s', (line, message) => {
  expect(() => optionsOf(line)).toThrow(UsageError);
  expect(() => optionsOf(line)).toThrow(message);
});

test('no two flags have one name', () => {
  const names = [...conversionFlags, ...optionFlags, ...cmarkFlags].flatMap(
    ({ name, negatable }) => (negatable ? [name, `no-${name}`] : [name]),
  );
  expect(new Set(names).size).toBe(names.length);
});

test('the help has a flag for each plain option', () => {
  const words = mainHelp()
    .replaceAll('-', '')
    .split(/[\s[]+/);
  for (const [name, { validator }] of commonOptions) {
    if (validator.type !== 'object' && validator.type !== 'function') {
      expect(words).toContain(name.toLowerCase());
    }
  }
});

test('a wikilink can have its title first', () => {
  expect(optionsOf('--wikilinks=titleBeforePipe')).toEqual({ wikilinks: 'titleBeforePipe' });
});
