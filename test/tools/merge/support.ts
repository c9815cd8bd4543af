import { expect, test } from 'vitest';
import { merge } from '../../../lib/tools/merge/index.ts';

/** Each case is a name, the template, the destination, the result and any options. */
export function cases(rows) {
  for (const [name, template, destination, expected, options] of rows) {
    test(name, () => {
      expect(merge(template, destination, options).text).toBe(expected);
      expect(merge(template, expected, options).text).toBe(expected);
    });
  }
}
