// Looks for worst cases that shapes.ts lacks: two repeated fragments, with text around them.

import fc from 'fast-check';
import {
  allFragments,
  gfmFragments,
  optionalFragments,
  rawHtmlFragments,
} from '../../spec/generated.ts';
import { loadPath, type Path, timeOnce } from './paths.ts';
import { parts, type Shape } from './shapes.ts';
import { switches } from './switches.ts';

const fragments = [
  ...allFragments(gfmFragments, optionalFragments, rawHtmlFragments),
  '\n',
  '\n',
  '\n\n',
];

/** Ten times the input takes 10 times as long if growth is linear, and 100 if it is quadratic. */
const suspicious = 30;

function growsTooFast(path: Path, shape: Shape, size: number): boolean {
  const large = timeOnce(path, shape(size * 10)).time;
  return large > 1 && large > suspicious * timeOnce(path, shape(size)).time;
}

/** Tries seeded shapes for that long, reports each that grows too fast, and returns their count. */
export async function search(
  pathName: string,
  seconds: number,
  seed: number,
  report: (recipe: string) => void,
): Promise<number> {
  const path = await loadPath(pathName, switches);
  const fragment = fc
    .array(fc.constantFrom(...fragments), { maxLength: 3 })
    .map((chosen) => chosen.join(''));
  const repeated = fragment.filter((text) => text !== '').map((text): [string] => [text]);
  const recipes = fc.tuple(fragment, repeated, fragment, repeated, fragment);
  const end = performance.now() + seconds * 1000;
  let tried = 0;
  while (performance.now() < end) {
    for (const recipe of fc.sample(recipes, { seed: seed + tried, numRuns: 20, unbiased: true })) {
      tried++;
      // The sizes rise, so the costly ones run only for a shape that was too slow at all before them.
      if (
        [1000, 1000, 4000, 4000, 16_000].every((size) => growsTooFast(path, parts(...recipe), size))
      ) {
        report(JSON.stringify(recipe));
      }
    }
  }
  return tried;
}
