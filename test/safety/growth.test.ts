// A quick part of "npm run bench:growth". For 16 times the input, linear work takes 16 times as long
// and quadratic work 256 times. The limit lies far from both, and noise can only cause a retry.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { loadPath, ourPaths, timeOnce } from '../../bench/growth/paths.ts';
import { shapes, streamShapes } from '../../bench/growth/shapes.ts';
import { switches } from '../../bench/growth/switches.ts';
import { isSanitized } from './support.ts';

const sizes = { small: 4000, large: 64_000 };
const steepest = 100;
/** A call on the small input counts as at least this many milliseconds. */
const shortest = 0.05;
const mostTries = 5;

/** The processor time of a call leaves out the time that other programs took from it. */
function milliseconds(path, text) {
  const before = process.cpuUsage();
  const { time } = timeOnce(path, text);
  const { user, system } = process.cpuUsage(before);
  // It includes V8's other threads, and some systems count it in steps of 10 ms.
  return Math.min(time, (user + system) / 1000 + 10);
}

function growth(path, shape) {
  const [small, large] = [shape(sizes.small), shape(sizes.large)];
  const base = Math.max(shortest, Math.min(...[1, 2, 3].map(() => milliseconds(path, small))));
  let best = Infinity;
  for (let tries = 0; tries < mostTries && best > steepest; tries++) {
    best = Math.min(best, milliseconds(path, large) / base);
  }
  return best;
}

test('the check catches quadratic work', () => {
  function quadratic(text) {
    let sum = 0;
    for (let end = 0; end < text.length; end += 64) {
      for (let at = 0; at < end; at++) sum += text.charCodeAt(at);
    }
    return sum;
  }
  // Once V8 has optimised it, so that both sizes run the same code.
  for (let turn = 0; turn < 50; turn++) quadratic('a'.repeat(sizes.small));
  expect(growth(quadratic, (size) => 'a'.repeat(size))).toBeGreaterThan(steepest);
});

// Every path is given every option, and cmarkly/mdast warns of those that it ignores.
vi.spyOn(process, 'emitWarning').mockImplementation(() => {});

const names = Object.keys(shapes);
// CMARKLY_ENGINE chooses the engine for the whole suite, so the path that sets it is left out.
const paths = ourPaths.filter((name) => name !== 'wasm');

describe.skipIf(isSanitized).each(paths)('on the path %s', (name) => {
  // Every path starts with the parser, so one of them takes every shape.
  const sample = { seed: paths.indexOf(name), numRuns: 4 };
  // Small chunks are linear only in the blocks that can be cut. docs/reference/streaming.md lists them.
  const suitable = name === 'feeds' ? Object.keys(streamShapes) : names;
  const chosen = name === 'html' ? names : fc.sample(fc.constantFrom(...suitable), sample);

  test.each([...new Set(chosen)])('%s: the time grows with the size', async (shape) => {
    expect(growth(await loadPath(name, switches), shapes[shape])).toBeLessThanOrEqual(steepest);
  });
});
