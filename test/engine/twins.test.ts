// What browsers get must do as Node.js's does.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as node from '../../lib/engine/runtime/node.ts';
import * as web from '../../lib/engine/runtime/web.ts';
import { bytesToText, textToBytes } from '../../lib/engine/wasm/text.ts';

const seeded = { seed: 1, numRuns: 300 };
const units = fc.constantFrom('a', '\0', 'é', '€', '\uD83D', '\uDE00', '\uFEFF');

test('both runtimes export the same names', () => {
  expect(Object.keys(web).sort()).toEqual(Object.keys(node).sort());
});

test('they agree on text, also with lone surrogates', () => {
  const agree = (text) => {
    expect(web.byteLength(text)).toBe(node.byteLength(text));
    expect([...web.encodeUtf8(text)]).toEqual([...node.encodeUtf8(text)]);
  };
  fc.assert(fc.property(fc.string({ unit: units }), agree), seeded);
});

test('they agree on bytes', () => {
  const agree = (bytes) => {
    expect(web.isUtf8(bytes)).toBe(node.isUtf8(bytes));
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 4 }), agree), seeded);
});

test('they agree on what a value is', () => {
  const values = [
    Buffer.alloc(1),
    runInNewContext('new Uint8Array(1)'),
    new Uint8ClampedArray(1),
    new DataView(new ArrayBuffer(1)),
    { [Symbol.toStringTag]: 'Uint8Array' },
    new ArrayBuffer(1),
    new SharedArrayBuffer(1),
    null,
  ];
  expect(values.map(web.isUint8Array)).toEqual(values.map(node.isUint8Array));
  expect(values.map(web.isSharedArrayBuffer)).toEqual(values.map(node.isSharedArrayBuffer));
});

test("the module's text gives every byte back, and needs no escape in a script", () => {
  const returns = (some) => {
    const bytes = Uint8Array.from([...some, ...Array(256).keys()]);
    const text = bytesToText(bytes);
    expect(text).not.toMatch(/[^ -~]|["'`\\$<]/);
    expect(textToBytes(text)).toEqual(bytes);
  };
  fc.assert(fc.property(fc.uint8Array(), returns), { ...seeded, numRuns: 20 });
});
