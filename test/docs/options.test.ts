// The page of options lists each option of the table, with its real type and default.
import { expect, test } from 'vitest';
import { parse } from '../../lib/index.ts';
import { resolveOptions } from '../../lib/options/resolve.ts';
import { defaultSettings } from '../../lib/options/settings.ts';
import { allOptions, commonOptions } from '../../lib/options/table.ts';
import { read } from './pages.ts';

const documented = parse(read('docs/reference/options.md'))
  .findAll('table')
  .filter((table) => table.firstChild.firstChild.textContent === 'Option')
  .flatMap((table) => table.children.slice(1))
  .map((row) => row.children.map((cell) => cell.textContent));

const declared = new Map(
  [...allOptions].flatMap(([name, row]) => [
    [name, row],
    ...Object.entries(row.members ?? {}).map(([key, member]) => [`${name}.${key}`, member]),
  ]),
);

test('every option is listed once, and nothing else is', () => {
  expect(documented.map(([name]) => name).sort()).toEqual([...declared.keys()].sort());
});

test.each(documented)(
  '%s has its type, its default and a meaning',
  (name, type, fallback, meaning) => {
    const { validator, word } = declared.get(name);
    if (validator.type === 'string' && Array.isArray(validator.valid)) {
      expect(type).toBe(validator.valid.map((choice) => `'${choice}'`).join(', '));
    } else {
      expect(type).toMatch(validator.type === 'object' ? /^(object|array)/ : validator.type);
    }
    if (word) expect(type).toContain(`'${word}'`);
    if (validator.type === 'boolean' && !name.includes('.')) {
      const settings = resolveOptions({ [name]: JSON.parse(fallback) }, commonOptions);
      expect(settings.flags).toEqual(defaultSettings.flags);
    }
    expect(meaning).not.toBe('');
  },
);
