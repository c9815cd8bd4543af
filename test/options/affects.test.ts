// What each option declares that it affects is true, and is acted on.
import { expect, test } from 'vitest';
import { parse, Slugger, toMarkdown } from '../../lib/index.ts';
import { parseAlike } from '../../lib/options/compare.ts';
import { resolveOptions } from '../../lib/options/resolve.ts';
import { allOptions, commonOptions } from '../../lib/options/table.ts';

const settingsOf = (options) => resolveOptions(options, commonOptions);
const references = { baseUrl: '/', repository: 'a/b' };
const text = `---
title: a
---

# A {#b}

"a" *b* <i>c</i> ~d~ www.e.example @f #1[^g]
h

- [x] i

| j |
|:-:|

[^g]: k
`;

const candidates = [true, false, 2, 1e6, 'x-', '/x', 'x/y', () => {}, new Slugger()];
const objects = { sanitize: { tags: ['u'] }, render: { text: () => {} } };

/** Some values that an option or a member takes. */
function valuesOf(name, { validator }) {
  if (name.startsWith('max')) return [1e6];
  if (Array.isArray(validator.valid)) return validator.valid;
  if (name in objects) return [objects[name]];
  return candidates.filter((value) => validator.check(value) !== undefined);
}

// The name, options to start from, and the same with the option set.
const cases = [...allOptions]
  .filter(([name]) => commonOptions.has(name))
  .flatMap(([name, row]) => {
    const base = name === 'references' ? references : {};
    const ofMembers = Object.entries(row.members ?? {}).flatMap(([key, member]) =>
      (member.affects === 'output' ? valuesOf(key, member) : []).map((value) => [
        `${name}.${key}`,
        { [name]: base },
        { [name]: { ...base, [key]: value } },
      ]),
    );
    const values = row.affects === 'parsing' ? [] : valuesOf(name, row);
    const needed = name === 'sanitize' ? { rawHtml: 'sanitize' } : {};
    return [...values.map((value) => [name, {}, { ...needed, [name]: value }]), ...ofMembers];
  });

test.each(cases)('%s changes no tree (%#)', (_, before, after) => {
  expect(parse(text, after).toJSON()).toEqual(parse(text, before).toJSON());
  expect(parseAlike(settingsOf(before), settingsOf(after))).toBe(true);
});

test('a switch that affects parsing is told apart', () => {
  const switches = [...allOptions].filter(
    ([, row]) => row.affects === 'parsing' && row.validator.type === 'boolean',
  );
  expect(switches.length).toBeGreaterThan(30);
  for (const [name] of switches) {
    expect(parseAlike(settingsOf({ [name]: true }), settingsOf({ [name]: false })), name).toBe(
      false,
    );
  }
  const explicit = settingsOf({ headingIds: { explicit: true } });
  expect(parseAlike(settingsOf({ headingIds: true }), explicit)).toBe(false);
});

test.each([{ githubFootnotes: true }, { headingIds: { keepCase: true, numberFrom: 2 } }])(
  'toMarkdown keeps front matter under %o',
  (options) => {
    const document = '---\ntitle: a\n---\n\nb\n';
    expect(toMarkdown(parse(document), options)).toBe(document);
  },
);
