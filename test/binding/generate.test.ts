import { expect, test } from 'vitest';
import { settingNames } from '../../scripts/generate/schema.ts';

const flags = (count: number): string[] => Array.from({ length: count }, (_, at) => `flag${at}`);

test('the generator takes 128 flags, and names the first one too many', () => {
  expect(settingNames(flags(128))).toContain('Flag127 }');
  expect(() => settingNames(flags(129))).toThrow('a FlagSet holds 128: "flag128" has no bit');
});
