// The engine's calls on WebAssembly.

import { type Failure, formatNames } from '../../schema/settings.ts';
import type { BatchResult, Engine, NativeText, TreeInput, WordsAndText } from '../calls.ts';
import { copyBytes, nextTurn } from '../runtime.ts';
import type { WasmModule } from './api.ts';
import { Instance } from './instance.ts';

/** A call with no flag, no value and no request. */
const noWords = new Int32Array(1);
const html = formatNames.indexOf('html');

function wordsAndText(instance: Instance): WordsAndText {
  return { words: instance.words().slice(), text: instance.text() };
}

/** The result of a call that takes a scratch array. */
function resultIn(scratch: Int32Array, instance: Instance): string | WordsAndText {
  const words = instance.words();
  if (words.length >= scratch.length) return wordsAndText(instance);
  scratch.set(words);
  scratch[scratch.length - 1] = words.length;
  return instance.text();
}

/** The words of a call, which the next call would overwrite. The first is the count of the rest. */
function copyOf(words: Int32Array): Int32Array {
  return words.slice(0, 1 + (words[0] as number));
}

/** Makes the engine of a compiled module. */
export function wasmEngine(module: WasmModule): Engine {
  let idle: Instance | undefined;

  function call<Result>(
    input: NativeText | TreeInput,
    words: Int32Array,
    pool: string,
    work: (instance: Instance) => Result,
    isOfJob = false,
  ): Result | Failure {
    const instance = idle ?? new Instance(module);
    // A call that is terminated runs no `finally`, and its instance must not be used again.
    idle = undefined;
    try {
      return instance.run(input, words, pool, work, isOfJob);
    } finally {
      if (instance.isReusable) idle = instance;
    }
  }

  const textOf =
    (name: 'slug' | 'emoji' | 'cmarkGfmVersion' | 'vectorLevel') =>
    (instance: Instance): string => {
      instance.functions[name]();
      return instance.text();
    };

  return {
    render: (input, words, pool, format) =>
      call(input, words, pool, (instance) => {
        instance.functions.render(format, 0);
        return instance.text();
      }),
    renderToBuffer: (input, words, pool) =>
      call(input, words, pool, (instance) => {
        instance.functions.render(html, 0);
        return copyBytes(instance.bytes());
      }),
    renderWithReport: (input, words, pool, format, scratch) =>
      call(input, words, pool, (instance) => {
        instance.functions.render(format, 0);
        return resultIn(scratch, instance);
      }),
    refill: (input, words, pool, scratch) =>
      call(input, words, pool, (instance) => {
        instance.functions.refill();
        return resultIn(scratch, instance);
      }),
    parse: (input, words, pool, scratch) =>
      call(input, words, pool, (instance) => {
        instance.functions.parse();
        return resultIn(scratch, instance);
      }),
    async parseAsync(input, words, pool) {
      const ownWords = copyOf(words);
      await nextTurn();
      return call(input, ownWords, pool, (instance) => {
        instance.functions.parse();
        return wordsAndText(instance);
      });
    },
    async renderAsync(_listOf, words, pool, ...inputs): Promise<BatchResult> {
      const ownWords = copyOf(words);
      const copies = inputs.map((input) => (typeof input === 'string' ? input : copyBytes(input)));
      await nextTurn();
      const messages: number[] = [];
      const texts = copies.map((input, index) => {
        const countAt = messages.push(0) - 1;
        const render = (instance: Instance): string => {
          instance.functions.render(html, index);
          const text = instance.text();
          for (const word of instance.words()) messages.push(word);
          messages[countAt] = messages.length - countAt - 1;
          return text;
        };
        return call(input, ownWords, pool, render, true);
      });
      return [messages.length > texts.length ? Int32Array.from(messages) : undefined, ...texts];
    },
    slug: (input, words, pool) => call(input, words, pool, textOf('slug')),
    emoji(name) {
      const found = call(name, noWords, '', textOf('emoji'));
      return typeof found === 'string' ? found : '';
    },
    cmarkGfmVersion: call('', noWords, '', textOf('cmarkGfmVersion')) as string,
    vectorLevel: call('', noWords, '', textOf('vectorLevel')) as string,
  };
}
