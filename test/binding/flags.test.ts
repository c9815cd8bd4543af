import { expect, test } from 'vitest';
import { native } from '../../lib/engine/native.ts';
import { flagAt, noFlags } from '../../lib/options/flags.ts';
import { packCall } from '../../lib/options/pack.ts';
import {
  copySettings,
  defaultSettings,
  hasFlag,
  setFlags,
  setPreset,
} from '../../lib/options/settings.ts';
import { flagNames } from '../../lib/schema/settings.ts';
import '../../lib/index.ts';

const indexes = Array.from({ length: 128 }, (_, index) => index);
const wordsFor = (index) => packCall({ ...defaultSettings, flags: flagAt(index) }).words;

test('each of 128 flags is set, kept under a preset and cleared by itself', () => {
  for (const index of indexes) {
    const settings = copySettings(defaultSettings);
    const found = (): number[] => indexes.filter((other) => hasFlag(settings, flagAt(other)));
    setFlags(settings, flagAt(index), true);
    setPreset(settings, noFlags);
    expect(found()).toEqual([index]);
    setFlags(settings, flagAt(index), false);
    expect(found()).toEqual([]);
  }
});

test('a flag crosses as its own bit of four words', () => {
  for (const index of indexes) {
    const bits = [...wordsFor(index).subarray(1, 5)].reduceRight(
      (sum, word) => (sum << 32n) | BigInt(word >>> 0),
      0n,
    );
    expect(bits).toBe(1n << BigInt(index));
  }
});

test.each([
  ['strikethrough', '~~a~~'],
  ['superscript', '^a^'],
] as const)('the addon takes no other bit for %s', (name, text) => {
  const isOn = (index: number): boolean =>
    /<(del|sup)>/.test(String(native.render(text, wordsFor(index), '', 0)));
  expect(indexes.filter(isOn)).toEqual([flagNames.indexOf(name)]);
});

test('the addon refuses a count of more words than it is given', () => {
  expect(() => native.render('a', Int32Array.of(5, 0), '', 0)).toThrow('words of a call');
});
