// The engine's calls on WebAssembly.

import { type Failure, formatNames, valueNames } from '../../schema/settings.ts';
import type { Engine, NativeText, TreeInput, WordsAndText } from '../calls.ts';
import { copyBytes, nextTurn } from '../runtime.ts';
import type { WasmModule } from './api.ts';
import { Instance, slots } from './instance.ts';

const noFlags = new Int32Array(4);
const html = formatNames.indexOf('html');

function wordsAndText(instance: Instance): WordsAndText {
  return { words: instance.words().slice(), text: instance.text() };
}

/** The values for each document of a job, which differ if it has `idSuffixes`. */
function valuesByDocument(values: string | undefined): (index: number) => string | undefined {
  const list = values?.split('\0') ?? [];
  const all = valueNames.indexOf('idSuffixes');
  if (!list[all]) return () => values;
  const suffixes = list[all].split(' ');
  const own = valueNames.indexOf('idSuffix');
  list[all] = '';
  return (index) => list.with(own, suffixes[index] ?? '').join('\0');
}

/** Makes the engine of a compiled module. */
export function wasmEngine(module: WasmModule): Engine {
  let idle: Instance | undefined;

  function call<Result>(
    input: NativeText | TreeInput,
    flags: Int32Array,
    values: string | undefined,
    work: (instance: Instance) => Result,
  ): Result | Failure {
    const instance = idle ?? new Instance(module);
    // A call that is terminated runs no `finally`, and its instance must not be used again.
    idle = undefined;
    try {
      return instance.run(input, flags, values, work);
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

  const render: Engine['render'] = (input, flags, values, format) =>
    call(input, flags, values, (instance) => {
      instance.functions.render(format);
      return instance.text();
    });

  return {
    render,
    renderToBuffer: (input, flags, values) =>
      call(input, flags, values, (instance) => {
        instance.functions.render(html);
        return copyBytes(instance.bytes());
      }),
    draft: (input, flags, values) => render(input, flags, values, html),
    refill: (request, flags, values) =>
      call('', flags, values, (instance) => {
        instance.putString(slots.pool, request);
        instance.functions.refill();
        return instance.text();
      }),
    parse: (input, flags, values, scratch) =>
      call(input, flags, values, (instance) => {
        instance.functions.parse();
        const words = instance.words();
        if (words.length >= scratch.length) return wordsAndText(instance);
        scratch.set(words);
        scratch[scratch.length - 1] = words.length;
        return instance.text();
      }),
    async parseAsync(input, flags, values) {
      const ownFlags = flags.slice();
      await nextTurn();
      return call(input, ownFlags, values, (instance) => {
        instance.functions.parse();
        return wordsAndText(instance);
      });
    },
    async renderAsync(_listOf, flags, values, ...inputs) {
      const ownFlags = flags.slice();
      const copies = inputs.map((input) => (typeof input === 'string' ? input : copyBytes(input)));
      await nextTurn();
      const valuesAt = valuesByDocument(values);
      return copies.map((input, index) => render(input, ownFlags, valuesAt(index), html));
    },
    slug: (input, flags, values) => call(input, flags, values, textOf('slug')),
    emoji(name) {
      const found = call(name, noFlags, undefined, textOf('emoji'));
      return typeof found === 'string' ? found : '';
    },
    cmarkGfmVersion: call('', noFlags, undefined, textOf('cmarkGfmVersion')) as string,
    vectorLevel: call('', noFlags, undefined, textOf('vectorLevel')) as string,
  };
}
