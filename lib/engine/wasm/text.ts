// Encodes the WebAssembly module as a string, which every bundler can carry.
//
// Base64 would compress much worse, because it spells the same run of bytes in three ways,
// depending on its offset. Here a byte always has the same spelling: one character for the most
// common bytes, and two for the rest. The text starts with a header that lists all 256 bytes in
// hexadecimal. A byte's index in that list is its rank, which decides its spelling.

/**
 * Printable ASCII, without what a string literal or a script element might have to escape. The comma
 * and the equals sign come last, to start pairs: of the signs that were tried, they compress best.
 */
const alphabet = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))
  .join('')
  .replace(/["'`\\$<,=]/g, '')
  .concat(',=');
/** How many ranks are spelled with one character. The alphabet's last two characters start pairs. */
const singles = alphabet.length - 2;
const headerLength = 512;

function spell(rank: number): string {
  if (rank < singles) return alphabet.charAt(rank);
  const rest = rank - singles;
  const lead = singles + Math.floor(rest / alphabet.length);
  return alphabet.charAt(lead) + alphabet.charAt(rest % alphabet.length);
}

/**
 * Gives the lowest ranks to the most common bytes. One of those that is in the alphabet is spelled as
 * itself, and all others keep their order. Words then stay words, which Brotli's dictionary knows.
 */
function rankBytes(bytes: Uint8Array): number[] {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte] = (counts[byte] as number) + 1;
  const byCount = [...counts.keys()].sort((a, b) => (counts[b] as number) - (counts[a] as number));
  const inOrder = (list: number[]): number[] => list.sort((a, b) => a - b);
  const common = inOrder(byCount.slice(0, singles));
  const characters = Array.from(alphabet.slice(0, singles), (each) => each.charCodeAt(0));
  const moved = common.filter((byte) => !characters.includes(byte));
  return [
    ...characters.map((code) => (common.includes(code) ? code : (moved.shift() as number))),
    ...inOrder(byCount.slice(singles)),
  ];
}

export function bytesToText(bytes: Uint8Array): string {
  const ranked = rankBytes(bytes);
  const spellings = ranked.map((_, byte) => spell(ranked.indexOf(byte)));
  const header = ranked.map((byte) => byte.toString(16).padStart(2, '0')).join('');
  return header + Array.from(bytes, (byte) => spellings[byte]).join('');
}

export function textToBytes(text: string): Uint8Array {
  const ranked = Uint8Array.from({ length: 256 }, (_, rank) =>
    Number.parseInt(text.slice(2 * rank, 2 * rank + 2), 16),
  );
  const digits = Uint8Array.from({ length: 128 }, (_, code) =>
    alphabet.indexOf(String.fromCharCode(code)),
  );
  const bytes = new Uint8Array(text.length);
  let size = 0;
  for (let at = headerLength; at < text.length; at++) {
    let rank = digits[text.charCodeAt(at)] as number;
    if (rank >= singles) {
      const last = digits[text.charCodeAt(++at)] as number;
      rank = singles + (rank - singles) * alphabet.length + last;
    }
    bytes[size++] = ranked[rank] as number;
  }
  return bytes.subarray(0, size);
}
