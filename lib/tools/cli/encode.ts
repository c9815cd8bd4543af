// Turns text back into the encoding that a file came in. Node has no encoder for the legacy ones.

import { decode } from '../../parse/decode.ts';

/** Maps each character of an encoding to its bytes, by decoding every sequence of one or two bytes. */
function sequencesOf(encoding: string): Map<string, number[]> {
  const sequences = new Map<string, number[]>();
  const learn = (...bytes: number[]): boolean => {
    const text = decode(Uint8Array.from(bytes), encoding, 'replace');
    const isCharacter = text.length === 1 && text !== '\ufffd';
    if (isCharacter && !sequences.has(text)) sequences.set(text, bytes);
    return isCharacter;
  };
  const allBytes = Array.from({ length: 256 }, (_, byte) => byte);
  for (const lead of allBytes.filter((byte) => !learn(byte))) {
    for (const trail of allBytes) learn(lead, trail);
  }
  return sequences;
}

const known = new Map<string, Map<string, number[]>>();

function legacyEncoder(encoding: string): (text: string) => Buffer {
  const sequences = known.get(encoding) ?? sequencesOf(encoding);
  known.set(encoding, sequences);
  const bytesOf = (character: string): number[] => {
    const bytes = sequences.get(character);
    if (bytes) return bytes;
    throw new Error(`"${character}" cannot be written in ${encoding}. Save the file as UTF-8.`);
  };
  return (text) => Buffer.from(Array.from(text).flatMap(bytesOf));
}

/** An encoder for an encoding's canonical name. It throws rather than lose a character. */
function encoderFor(encoding: string): (text: string) => Buffer {
  switch (encoding) {
    case 'utf-8':
      return (text) => Buffer.from(text);
    case 'utf-16le':
      return (text) => Buffer.from(text, 'utf16le');
    case 'utf-16be':
      return (text) => Buffer.from(text, 'utf16le').swap16();
    default:
      return legacyEncoder(encoding);
  }
}

/**
 * Encodes a text in the encoding of a file.
 *
 * @param replaced The file's old bytes and text, if the result is to replace it. Unless encoding the
 * old text gives the old bytes, this throws, since even unedited characters would then change.
 */
export function encodeLike(
  text: string,
  encoding: string,
  replaced?: { bytes: Uint8Array; text: string },
): Buffer {
  const encode = encoderFor(encoding);
  if (replaced === undefined || encode(replaced.text).equals(replaced.bytes)) return encode(text);
  throw new Error('It has bytes that would not survive being written back.');
}
