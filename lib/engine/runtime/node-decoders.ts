// Node.js decodes with ICU, whose tables for some East Asian encodings are not the Encoding
// Standard's. Left alone, it gives wrong characters and no error.

import { Buffer } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { Decoder } from './types.ts';

const malformedCode = 'ERR_ENCODING_INVALID_ENCODED_DATA';
const firstSyllable = 0xac00;
const lastSyllable = 0xd7a3;
const privateUse = /[\ue000-\uf8ff]/;

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The runtime's own table of pairs, without those that it maps to nothing, or to private use. */
function pairsOf(encoding: string, leads: number[], trails: number[]): Map<number, string> {
  const decoder = new TextDecoder(encoding);
  const pairs = new Map<number, string>();
  for (const lead of leads) {
    for (const trail of trails) {
      const text = decoder.decode(Uint8Array.of(lead, trail));
      if (text.length !== 1 || text === '\ufffd' || privateUse.test(text)) continue;
      pairs.set((lead << 8) | trail, text);
    }
  }
  return pairs;
}

/** Code page 949 adds the syllables that EUC-KR lacks, in Unicode's order, at the free pairs. */
function koreanPairs(): Map<number, string> {
  const pairs = pairsOf('euc-kr', range(0xa1, 0xfe), range(0xa1, 0xfe));
  const known = new Set(pairs.values());
  const missing = range(firstSyllable, lastSyllable)
    .map((code) => String.fromCharCode(code))
    .filter((syllable) => !known.has(syllable));
  const free = range(0x81, 0xc6).flatMap((lead) =>
    [...range(0x41, 0x5a), ...range(0x61, 0x7a), ...range(0x81, lead < 0xa1 ? 0xfe : 0xa0)].map(
      (trail) => (lead << 8) | trail,
    ),
  );
  for (const [index, syllable] of missing.entries()) pairs.set(free[index] as number, syllable);
  return pairs.set(0xa2e6, '€').set(0xa2e7, '®');
}

/** Hong Kong's characters need a table that ICU's Big5 lacks, so they are refused. */
function big5Pairs(): Map<number, string> {
  return pairsOf('big5', range(0x81, 0xfe), [...range(0x40, 0x7e), ...range(0xa1, 0xfe)]);
}

/** For each encoding: bytes, their right text, and the table to use if the runtime gives another. */
const repairs: Readonly<Record<string, readonly [number[], string, () => Map<number, string>]>> = {
  'euc-kr': [[0x8c, 0x63], '똠', koreanPairs],
  big5: [[0x87, 0x40], '䏰', big5Pairs],
};

const tables = new Map<string, Map<number, string> | undefined>();

function tableFor(encoding: string): Map<number, string> | undefined {
  const repair = repairs[encoding];
  if (repair !== undefined && !tables.has(encoding)) {
    const [bytes, text, makeTable] = repair;
    const isRight = new TextDecoder(encoding).decode(Uint8Array.from(bytes)) === text;
    tables.set(encoding, isRight ? undefined : makeTable());
  }
  return tables.get(encoding);
}

/** For an encoding of ASCII and pairs of bytes. */
class PairDecoder implements Decoder {
  readonly #pairs: ReadonlyMap<number, string>;
  readonly #fatal: boolean;
  /** The first byte of a pair, or 0. */
  #lead = 0;

  constructor(pairs: ReadonlyMap<number, string>, fatal: boolean) {
    this.#pairs = pairs;
    this.#fatal = fatal;
  }

  decode(bytes: Uint8Array = new Uint8Array(), { stream = false } = {}): string {
    const utf16 = Buffer.allocUnsafe(2 * bytes.length + 2);
    let size = 0;
    const put = (unit: number | undefined): void => {
      if (unit === undefined && this.#fatal) {
        throw Object.assign(new TypeError('The bytes are malformed'), { code: malformedCode });
      }
      size = utf16.writeUInt16LE(unit ?? 0xfffd, size);
    };
    for (const byte of bytes) {
      const lead = this.#lead;
      this.#lead = 0;
      if (lead !== 0) {
        const text = this.#pairs.get((lead << 8) | byte);
        put(text?.charCodeAt(0));
        // ASCII after a bad lead stands for itself, so that no markup is swallowed.
        if (text === undefined && byte < 0x80) put(byte);
      } else if (byte > 0x80 && byte < 0xff) this.#lead = byte;
      else put(byte < 0x80 ? byte : undefined);
    }
    if (!stream && this.#lead !== 0) {
      this.#lead = 0;
      put(undefined);
    }
    return utf16.toString('utf16le', 0, size);
  }
}

const rightControls: Readonly<Record<string, string>> = {
  '\x1c': '\x1a',
  '\x7f': '\x1c',
  '\x1a': '\x7f',
};

/** ICU's Shift JIS exchanges three control characters, as IBM's systems did. */
function withRightControls(decoder: Decoder): Decoder {
  if (decoder.decode(Uint8Array.of(0x7f)) === '\x7f') return decoder;
  const repair = (control: string): string => rightControls[control] ?? control;
  return { decode: (...given) => decoder.decode(...given).replace(/[^\P{Cc}\t\n\r]/gu, repair) };
}

/** A decoder for an encoding's canonical name. It keeps a byte order mark. */
export function newDecoder(encoding: string, fatal: boolean): Decoder {
  const pairs = tableFor(encoding);
  if (pairs !== undefined) return new PairDecoder(pairs, fatal);
  // The standard reads GBK as GB 18030. ICU's own GBK puts some characters in private use.
  const name = encoding === 'gbk' ? 'gb18030' : encoding;
  const decoder = new TextDecoder(name, { fatal, ignoreBOM: true });
  return encoding === 'shift_jis' ? withRightControls(decoder) : decoder;
}

/** Whether a fatal decoder threw this because of its input. */
export function isMalformedError(error: unknown): boolean {
  return (error as { code?: string }).code === malformedCode;
}
