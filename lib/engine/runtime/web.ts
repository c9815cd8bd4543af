// The counterpart of node.ts for browsers and the edge. The exports are documented there.

import * as toml from 'smol-toml';
import {
  CST,
  Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
} from 'yaml';
import { longestString } from '../../schema/constants.ts';
import type { Yaml } from '../files/node.ts';
import type { Bytes, Decoder } from './types.ts';

const { MessageChannel, process: host } = globalThis;

// Jest's jsdom environment loads the browser's build, but has neither of these globals.
export const { TextDecoder, TextEncoder } =
  'TextDecoder' in globalThis ? globalThis : host.getBuiltinModule('node:util');

/** V8's limit, which is the lowest of any JavaScript engine. */
export const maxStringLength: number = longestString;

const yaml: Yaml = {
  CST,
  Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
};

export const loadYaml = (): Yaml => yaml;
export const loadToml = (): typeof toml => toml;

export function isUint8Array(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Reflect.get(value, Symbol.toStringTag) === 'Uint8Array';
}

export function isSharedArrayBuffer(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object SharedArrayBuffer]';
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function byteLength(text: string): number {
  let size = 0;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index) as number;
    size += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (point >= 0x10000) index++;
  }
  return size;
}

export function encodeUtf8(text: string): Bytes {
  return new TextEncoder().encode(text) as Bytes;
}

export function copyBytes(bytes: Uint8Array): Bytes {
  return new Uint8Array(bytes) as Bytes;
}

export function newDecoder(encoding: string, fatal: boolean): Decoder {
  return new TextDecoder(encoding, { fatal, ignoreBOM: true });
}

/** Browsers do not reveal the heap's limit, so only `maxMemoryBytes` limits a tree. */
export function heapLimit(): number {
  return Number.POSITIVE_INFINITY;
}

export const heapUsed = (): number => 0;
export const collectGarbage = (): void => undefined;

export function nextTurn(): Promise<void> {
  // A page uses a message, because a nested timer waits 4 ms there, or a second in a hidden tab.
  if (!('document' in globalThis) || MessageChannel === undefined) {
    return new Promise((resolve) => setTimeout(resolve));
  }
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    Reflect.set(port1, 'onmessage', () => resolve(port1.close()));
    port2.postMessage(undefined);
  });
}

export function poolJobs(): number {
  return 1;
}
