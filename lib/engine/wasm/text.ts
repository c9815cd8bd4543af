// Encodes the WebAssembly module as a string, which every bundler can carry.
//
// Base64 would compress much worse, because it spells the same run of bytes in three ways,
// depending on its offset. Here a byte always has the same spelling: one character for the most
// common bytes, and two for the rest. The text starts with a header that lists all 256 bytes in
// hexadecimal, the most common first. A byte's index in that list is its rank.

/** Printable ASCII, without what a string literal or a script element might have to escape. */
const alphabet = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))
  .join('')
  .replace(/["'`\\$<]/g, '');
/** How many ranks are spelled with one character. The alphabet's last two characters start pairs. */
const singles = alphabet.length - 2;
const headerLength = 512;

function spell(rank: number): string {
  if (rank < singles) return alphabet.charAt(rank);
  const rest = rank - singles;
  const lead = singles + Math.floor(rest / alphabet.length);
  return alphabet.charAt(lead) + alphabet.charAt(rest % alphabet.length);
}

export function bytesToText(bytes: Uint8Array): string {
  const tally = Array.from({ length: 256 }, (_, byte) => ({ byte, count: 0, spelling: '' }));
  const entryOf = (byte: number) => tally[byte] as (typeof tally)[number];
  for (const byte of bytes) entryOf(byte).count++;
  const ranked = tally.toSorted((left, right) => right.count - left.count);
  for (const [rank, entry] of ranked.entries()) entry.spelling = spell(rank);
  const header = ranked.map(({ byte }) => byte.toString(16).padStart(2, '0')).join('');
  return header + Array.from(bytes, (byte) => entryOf(byte).spelling).join('');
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
