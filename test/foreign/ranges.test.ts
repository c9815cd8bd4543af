import { expect, test } from 'vitest';
import { findForeignRanges } from '../../lib/foreign/ranges.ts';

const found = (text, kind) =>
  findForeignRanges(text)[kind].map(({ start, end }) => text.slice(start, end));

test.each([
  [
    'a {{ b | c }} {% d %} <%= e %> [[f]] {#g}',
    ['{{ b | c }}', '{% d %}', '<%= e %>', '[[f]]', '{#g}'],
  ],
  ['$x$, $ y_1 $, $$z$$ and \\(a^2\\)', ['$x$', '$ y_1 $', '$$z$$', '\\(a^2\\)']],
  ['$5 to $6, $MY_HOME or $PATH, \\$a\\$ and \\[sic\\]', []],
  ['$a\n\nb$', []],
  ['$$\na\n\nb\n$$', ['$$\na\n\nb\n$$']],
  ['\\begin{align}\na\n\\end{align}', ['\\begin{align}\na\n\\end{align}']],
  ['`{{` a `}}` `$` b `$`\n\n```\n$$\n```\n\n~~~\n$$\n~~~', ['```\n$$\n```', '~~~\n$$\n~~~']],
  ['a {{ b\n\nc }}', []],
  ['`a|b` `c\\|d`', ['`a|b`']],
  [
    '{{< a >}}\n{{< a >}}b{{< /a >}}\n\n{{< /a >}} c',
    ['{{< a >}}\n{{< a >}}b{{< /a >}}\n\n{{< /a >}}'],
  ],
  [
    '{{< a />}} b {{< /a >}} {{% c %}} d {{% /c %}}',
    ['{{< a />}}', '{{< /a >}}', '{{% c %}}', '{{% /c %}}'],
  ],
  ['---\na: b\n---\nc', ['---\na: b\n---']],
  ['---\nJust prose\n---\n', []],
  ['=== "A"\n    ```\n    b\n    ```\n    c', ['===', '```\n    b\n    ```']],
])('the spans of %j', (text, expected) => {
  expect(found(text, 'spans')).toEqual(expected);
});

test.each([
  ['a\n> ::: tip b\n{% c %} {% d %}\n{% e %} f', ['::: tip b', '{% c %} {% d %}']],
  ["import A from 'a'\nimport duties", ["import A from 'a'"]],
  ['[a]: {{ b }}/c\r\n*[D]: e', ['[a]: {{ b }}/c', '*[D]: e']],
])('the lines of %j', (text, expected) => {
  expect(found(text, 'lines')).toEqual(expected);
});

test.each([
  ['!!! note\n\n    a\n\n\tb\n\nc', ['!!! note\n\n    a\n\n\tb']],
  ['- ??? tip\n      a\n  b', ['??? tip\n      a']],
  ['> a\n> : b\n>\n>   c\n> d', [': b\n>\n>   c']],
  ['::: tip\n\n> a\n:::', []],
  ['a\n: b\n\n  > c\n\nd', [': b\n\n  > c']],
  ['a\n{: .b }\nc\n\n{class="d"}\n\ne {#f}', ['a\n{: .b }\nc', '{class="d"}']],
  ['<!-- cmarkly-ignore -->\n\nab', ['<!-- cmarkly-ignore -->\n\na']],
  ['<!-- prettier-ignore-start -->\na', ['<!-- prettier-ignore-start -->\na']],
  ['```\n<!-- cmarkly-ignore -->\n```\na <!-- cmarkly-ignore -->\n\nb', []],
])('the blocks of %j', (text, expected) => {
  expect(found(text, 'blocks')).toEqual(expected);
});

test.each([
  '{{ ',
  '{{< a ',
  '$1 ',
  '\\( ',
  '`` ` ',
  '{#',
  '[[',
  '!!! a\n ',
  '```a\n',
  ' ',
  '{% a %}',
])('300 kB of %j is scanned without searching it again for each opener', (unit) => {
  const { spans } = findForeignRanges(`${unit.repeat(3e5 / unit.length)}\n\n$x$`);
  expect(spans.at(-1).end - spans.at(-1).start).toBe(3);
});
