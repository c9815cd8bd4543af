import { getEventListeners } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { toHtmlAsync, toHtmlBatch } from '../../lib/index.ts';

describe.each([
  ['toHtmlAsync', (text, signal) => toHtmlAsync(text, { signal })],
  ['toHtmlBatch', async (text, signal) => (await toHtmlBatch([text], { signal }))[0]],
])('%s', (_name, render) => {
  test('rejects with the reason of a signal that is already aborted', async () => {
    await expect(render('a', AbortSignal.abort())).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('rejects without waiting for the render', async () => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const pending = render('*a* '.repeat(2e5), controller.signal).catch((error) => error);
    controller.abort(reason);
    const nextTurn = new Promise((resolve) => setImmediate(resolve));
    expect(await Promise.race([pending, nextTurn])).toBe(reason);
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  });

  test('leaves no listener after a success or a failure', async () => {
    const { signal } = new AbortController();
    expect(await render('a', signal)).toBe('<p>a</p>\n');
    await expect(render('>'.repeat(2000), signal)).rejects.toThrow(/maxDepth/);
    await expect(render(1, signal)).rejects.toThrow(TypeError);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('calls that share a signal share one listener, and all reject', async () => {
    const controller = new AbortController();
    await render('a', controller.signal);
    const calls = Array.from({ length: 20 }, () => render('a', controller.signal));
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort('stop');
    expect(await Promise.allSettled(calls)).toEqual(
      Array(20).fill({ status: 'rejected', reason: 'stop' }),
    );
  });
});

test('onError is not called after an abort', async () => {
  const controller = new AbortController();
  const onError = vi.fn(() => {
    controller.abort('stop');
    return '';
  });
  const options = { onError, signal: controller.signal, maxInputBytes: 0 };
  await expect(toHtmlBatch(['a', 'b'], options)).rejects.toBe('stop');
  expect(onError).toHaveBeenCalledTimes(1);
});
