// One instance of the module, and how values get into and out of it. binding/wasm/call.h is the
// other side.

import { type Failure, failureNames, wasmSlots } from '../../schema/settings.ts';
import type { NativeText, TreeInput } from '../calls.ts';
import { fitsHeap } from '../heap.ts';
import { type Decoder, maxStringLength, newDecoder, TextEncoder } from '../runtime.ts';
import { type WasmModule, WebAssembly } from './api.ts';

/** Where an argument goes, by its name. */
const slots = Object.fromEntries(wasmSlots.map((name, index) => [name, index])) as Readonly<
  Record<(typeof wasmSlots)[number], Slot>
>;
type Slot = number;

/** The functions of binding/wasm/calls.cc. Each leaves its result in the instance. */
export interface Functions {
  /** `document` is the input's index in its batch. */
  render(format: number, document: number): void;
  refill(): void;
  parse(): void;
  slug(): void;
  emoji(): void;
  cmarkGfmVersion(): void;
  vectorLevel(): void;
}

interface Exports extends Functions {
  readonly memory: { readonly buffer: ArrayBuffer };
  _initialize(): void;
  stackPointer(): number;
  resetStack(pointer: number): void;
  reserve(slot: Slot, size: number): number;
  commit(slot: Slot, size: number): void;
  readCall(): void;
  begin(): void;
  expectText(isString: boolean, length: number): void;
  expectTree(focus: number, size: number): void;
  result(): number;
  checkString(): void;
  end(): void;
}

/** Memory never shrinks, so an instance that has grown past this is dropped. */
const keptBytes = 48 * 2 ** 20;
/** A failure runs no destructors and may leak a few bytes, so this many end an instance's use. */
const mostFailures = 10_000;
/** Room for the characters of several bytes in a mostly ASCII text. */
const slackBytes = 8192;
/** Safari before 18.4 throws once one `TextDecoder` has been given 2 GiB in all. */
const mostBytesPerDecoder = 2 ** 30;

const encoder = new TextEncoder();
/** What a failure throws through the module. It is no `Error`, which would take a stack trace. */
const leaving = Symbol('failure');

/** The C library makes a system call only on its way to abort. */
const noSystem: object = new Proxy(
  {},
  {
    get: () => (): never => {
      throw new Error("cmarkly's WebAssembly engine aborted. Please report this as a bug.");
    },
  },
);

export class Instance {
  readonly #exports: Exports;
  readonly #stackTop: number;
  readonly #resultWord: number;
  #bytes = new Uint8Array();
  #words = new Int32Array();
  /** What is in the slot `callPool`. It stays there from one call to the next. */
  #callPool: string | undefined;
  /** The words that were read last, if they are a job's own copy, which does not change. */
  #jobWords: Int32Array | undefined;
  #failure: Failure | undefined;
  #failures = 0;
  #decoder: Decoder = newDecoder('utf-8', false);
  #decodedBytes = 0;
  /** Whether the instance stays usable if an exception leaves it now. After a trap it does not. */
  #mayLeave = false;
  #isSound = true;

  constructor(module: WasmModule) {
    const host = {
      fail: (failure: number, detail: number, at: number, size: number): never => {
        this.#failure = { failure, detail, about: this.#decode(at, size) };
        // Memory may run out in the middle of anything, such as a table that is made once.
        this.#mayLeave = failureNames[failure] !== 'outOfMemory';
        throw leaving;
      },
    };
    const imports = { host, wasi_snapshot_preview1: noSystem };
    this.#exports = new WebAssembly.Instance(module, imports).exports as Exports;
    this.#exports._initialize();
    this.#stackTop = this.#exports.stackPointer();
    this.#resultWord = this.#exports.result() / 4;
  }

  get functions(): Functions {
    return this.#exports;
  }

  /** Whether it may serve another call. */
  get isReusable(): boolean {
    return this.#isSound && this.#failures < mostFailures && this.#memory().length <= keptBytes;
  }

  /** Runs one call: `work` calls a function, and reads its result. */
  run<Result>(
    input: NativeText | TreeInput,
    words: Int32Array,
    pool: string,
    work: (instance: Instance) => Result,
    isOfJob: boolean,
  ): Result | Failure {
    const count = words[0] ?? -1;
    if (count < 0 || count >= words.length) throw new TypeError('Expected the words of a call');
    this.#isSound = false;
    this.#mayLeave = false;
    try {
      if (words !== this.#jobWords) {
        // The addon replaces NUL as it converts the pool to UTF-8.
        if (pool !== this.#callPool)
          this.#putString(slots.callPool, pool.replaceAll('\0', '\ufffd'));
        this.#callPool = pool;
        this.#putWords(slots.callWords, words, 1, count);
        this.#exports.readCall();
        this.#jobWords = isOfJob ? words : undefined;
      }
      this.#exports.begin();
      this.#putInput(input);
      const result = work(this);
      this.#end();
      return result;
    } catch (error) {
      if (this.#mayLeave) {
        this.#failures++;
        this.#exports.resetStack(this.#stackTop);
        this.#end();
      }
      if (error === leaving) return this.#failure as Failure;
      throw error;
    }
  }

  #putString(slot: Slot, text: string): void {
    let room = Math.min(3 * text.length, text.length + slackBytes);
    let size = 0;
    for (let rest = text; ; ) {
      const at = this.#exports.reserve(slot, room);
      const { read, written } = encoder.encodeInto(rest, this.#view(at + size, room - size));
      size += written;
      if (read === rest.length) break;
      rest = rest.slice(read);
      room = size + 3 * rest.length;
    }
    this.#exports.commit(slot, size);
  }

  #putWords(slot: Slot, words: Int32Array, first = 0, count = words.length): void {
    const at = this.#exports.reserve(slot, 4 * count) / 4;
    this.#memory();
    if (count === words.length) this.#words.set(words, at);
    // A call has a handful of words, and this loop is quicker for them than making a view.
    else
      for (let index = 0; index < count; index++)
        this.#words[at + index] = words[first + index] as number;
    this.#exports.commit(slot, 4 * count);
  }

  text(): string {
    if (this.#result(1) > maxStringLength) this.#exports.checkString();
    const size = this.#result(1);
    // A byte can become a UTF-16 unit.
    if (!fitsHeap(2 * size)) {
      this.#failure = { failure: failureNames.indexOf('outOfMemory'), detail: size, about: 'heap' };
      this.#mayLeave = true;
      throw leaving;
    }
    return this.#decode(this.#result(0), size);
  }

  /** This method and the next give views of the module's memory, valid until the call ends. */
  bytes(): Uint8Array {
    return this.#view(this.#result(0), this.#result(1));
  }

  words(): Int32Array {
    const start = this.#result(2) / 4;
    return this.#words.subarray(start, start + this.#result(3));
  }

  #putInput(input: NativeText | TreeInput): void {
    if (typeof input === 'string') {
      this.#exports.expectText(true, input.length);
      this.#putString(slots.text, input);
    } else if (ArrayBuffer.isView(input)) {
      const { length } = input;
      this.#exports.expectText(false, length);
      const at = this.#exports.reserve(slots.text, length);
      this.#view(at, length).set(input);
      this.#exports.commit(slots.text, length);
    } else {
      this.#exports.expectTree(input.focus, input.size);
      this.#putWords(slots.records, input.records);
      this.#putWords(slots.lines, input.lines);
      this.#putString(slots.pool, input.pool.join(''));
    }
  }

  #end(): void {
    this.#exports.end();
    this.#isSound = true;
  }

  /** Growing detaches the views, which then look empty. */
  #memory(): Uint8Array {
    if (this.#bytes.length === 0) {
      this.#bytes = new Uint8Array(this.#exports.memory.buffer);
      this.#words = new Int32Array(this.#exports.memory.buffer);
    }
    return this.#bytes;
  }

  #view(at: number, size: number): Uint8Array {
    return this.#memory().subarray(at, at + size);
  }

  #decode(at: number, size: number): string {
    this.#decodedBytes += size;
    if (this.#decodedBytes > mostBytesPerDecoder) {
      this.#decoder = newDecoder('utf-8', false);
      this.#decodedBytes = size;
    }
    return this.#decoder.decode(this.#view(at, size));
  }

  #result(field: number): number {
    this.#memory();
    return this.#words[this.#resultWord + field] as number;
  }
}
