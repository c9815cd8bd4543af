// Runs in Chromium, for suites/react.ts. It shows a reply in React as the reply arrives.
import Markdown from 'cmarkly/react';
import { createElement, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import ReactMarkdown from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { Streamdown } from 'streamdown';

const options = { preset: 'chat' } as const;
const remarkPlugins = [remarkGfm];

const contenders: Readonly<Record<string, (text: string) => ReactElement>> = {
  cmarkly: (text) => createElement(Markdown, { options, streaming: true }, text),
  streamdown: (text) => createElement(Streamdown, { isAnimating: true }, text),
  'react-markdown': (text) => createElement(ReactMarkdown, { remarkPlugins }, text),
};

/** The little of the DOM that is used here. The project is compiled without its types. */
type Box = Parameters<typeof createRoot>[0] & { textContent: string; remove(): void };
declare const document: { createElement(tag: string): Box; body: { append(box: Box): void } };

/** Waits for a message, which unlike a timer is not delayed. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    Reflect.set(port1, 'onmessage', () => resolve(port1.close()));
    port2.postMessage(undefined);
  });
}

/**
 * Shows the first of the texts, and returns the milliseconds that each later one takes to reach the
 * DOM. It throws unless the page then ends with `lastWords`, so that deferred work cannot hide.
 */
async function timeUpdates(
  name: string,
  texts: readonly string[],
  lastWords: string,
): Promise<number> {
  const box = document.createElement('div');
  document.body.append(box);
  const root = createRoot(box);
  const show = (text: string): void => flushSync(() => root.render(contenders[name]?.(text)));
  const [first = '', ...updates] = texts;
  show(first);
  const start = performance.now();
  for (const text of updates) {
    show(text);
    // As between two chunks, React finishes what the update has put off, such as an effect's state.
    await nextTask();
  }
  const elapsed = performance.now() - start;
  if (!box.textContent.trimEnd().endsWith(lastWords)) throw new Error(`${name} is not up to date.`);
  root.unmount();
  box.remove();
  return elapsed / updates.length;
}

Object.assign(globalThis, { timeUpdates });
