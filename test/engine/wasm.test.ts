// What only WebAssembly has to get right. The rest of the suite runs on it with CMARKLY_ENGINE=wasm.
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { wasmPath } from '../../lib/engine/addon/platform.ts';
import { isReleased, sourceStamp } from '../../scripts/release/prebuilds.ts';
import { printing, runScript } from '../safety/support.ts';
import { thrownBy } from '../support.ts';

const isAvailable = process.env.CMARKLY_ENGINE === 'wasm' || isReleased(wasmPath, sourceStamp());

describe.runIf(isAvailable)('on WebAssembly', () => {
  /** Each instance that has been made. */
  const instances = [];
  let cmarkly: typeof import('../../lib/index.ts');

  beforeAll(async () => {
    vi.stubEnv('CMARKLY_ENGINE', 'wasm');
    const { Instance } = WebAssembly;
    WebAssembly.Instance = class extends Instance {
      constructor(...args) {
        super(...args);
        instances.push(this.exports);
      }
    };
    cmarkly = await import('../../lib/index.ts');
  });

  const expectRightCall = () =>
    expect(cmarkly.toHtml('*é* [a](b)')).toBe('<p><em>é</em> <a href="b">a</a></p>\n');
  const mine = new Error('mine');
  const throwMine = () => {
    throw mine;
  };
  /** Fills an instance's memory with addresses that lie outside it, so that its next use traps. */
  const wreck = ({ memory }) => new Uint8Array(memory.buffer).fill(0xf0);

  test('100,000 failing calls grow neither memory nor the stack, and need few instances', () => {
    const heading = `# ${'long '.repeat(20)}\n`;
    const failing = [
      () => cmarkly.toHtml('> > > a', { maxDepth: 2 }),
      () => cmarkly.parse('*a*', { maxMemoryBytes: 10_000 }),
      () => cmarkly.toText('999999998. aaaaaaaaaaaaaaaaaaaaaaaa\n', { maxOutputBytes: 3 }),
      () => cmarkly.toHtml(heading + heading, { headingIds: { duplicates: 'error' } }),
      () => cmarkly.toHtml('[a](b)', { rewriteUrl: throwMine }),
    ];
    const causes = failing.map(thrownBy).map((error) => error.limit ?? error.code ?? error.message);
    expect(causes).toEqual([
      'maxDepth',
      'maxMemoryBytes',
      'maxOutputBytes',
      'DUPLICATE_ID',
      'mine',
    ]);
    const [made, size] = [instances.length, instances.at(-1).memory.buffer.byteLength];
    const stackTop = instances.at(-1).stackPointer();
    for (let round = 0; round < 20_000; round++) for (const call of failing) thrownBy(call);
    expect(instances.length - made).toBeLessThanOrEqual(10);
    for (const { memory, stackPointer } of instances.slice(made - 1)) {
      expect(memory.buffer.byteLength).toBeLessThanOrEqual(size);
      expect(stackPointer()).toBe(stackTop);
    }
    expectRightCall();
  });

  test('the call after a trap is right', () => {
    expectRightCall();
    wreck(instances.at(-1));
    expect(thrownBy(() => cmarkly.toHtml('a'))).toBeInstanceOf(WebAssembly.RuntimeError);
    expectRightCall();
  });

  test('a trap in a call that a hook makes does not harm the call outside', () => {
    function rewriteUrl(url) {
      expectRightCall();
      wreck(instances.at(-1));
      expect(thrownBy(() => cmarkly.toHtml('a'))).toBeInstanceOf(WebAssembly.RuntimeError);
      return `/${url}`;
    }
    expect(cmarkly.toHtml('[a](b) [c](d)', { rewriteUrl })).toBe(
      '<p><a href="/b">a</a> <a href="/d">c</a></p>\n',
    );
    expectRightCall();
  });

  test('a hook may answer with more than fits the memory', () => {
    const url = 'é'.repeat(2e6);
    const html = cmarkly.toHtml('[a](b) *c*', { rewriteUrl: () => url, maxOutputBytes: 2e7 });
    expect(html === `<p><a href="${encodeURI(url)}">a</a> <em>c</em></p>\n`).toBe(true);
  });

  test.each([0, 2730, 2731, 4096, 8191, 8192, 8193, 50_000])(
    'text with %d wide characters crosses whole',
    (count) => {
      for (const character of ['é', '€', '😀', '\uFEFF']) {
        const text = `a${character.repeat(count)}b`;
        expect(cmarkly.toHtml(text) === `<p>${text}</p>\n`).toBe(true);
        expect(cmarkly.toHtml(cmarkly.parse(`\\*${text}`)) === `<p>*${text}</p>\n`).toBe(true);
      }
    },
  );

  test('bytes that were given out do not change with the next call', () => {
    const first = cmarkly.toHtmlBuffer('first');
    cmarkly.toHtmlBuffer('other');
    expect(first.toString()).toBe('<p>first</p>\n');
  });

  test('a batch lets the event loop turn between its chunks', async () => {
    let turns = 0;
    let timer = setImmediate(function count() {
      turns++;
      timer = setImmediate(count);
    });
    await cmarkly.toHtmlBatch(Array(10).fill('a'.repeat(300_000)));
    clearImmediate(timer);
    expect(turns).toBeGreaterThanOrEqual(9);
  });

  test('the memory that a huge document took is given back', () => {
    // From Node 26, `memoryUsage().external` leaves out a memory's growth, so the memory itself is watched.
    const body = `
      const settle = async () => { for (let i = 0; i < 3; i++) { gc(); await new Promise(setImmediate); } };
      let memory;
      WebAssembly.Instance = class extends WebAssembly.Instance {
        constructor(...args) { super(...args); memory = new WeakRef(this.exports.memory); }
      };
      // The first call uses the instance that the import has made.
      for (const _ of 'ab') cmarkly.toHtml('word *a* '.repeat(100).concat('\\n\\n').repeat(30_000));
      const [used, peak] = [memory, memory.deref().buffer.byteLength / 1e6];
      await settle();
      console.log(cmarkly.versions.engine, peak > 60, used.deref() === undefined, cmarkly.toHtml('a'));`;
    expect(runScript(body, ['--expose-gc'])).toEqual(printing('wasm true true <p>a</p>'));
  });
});
