// Engines keep `text.slice(a, b)` as a pointer into `text`, so a short string that was cut from a
// document keeps the whole document alive. Results that people cache go through `unshare`.

/** V8 copies a shorter slice, so it points to nothing. */
const shortestSlice = 13;

/** An equal string that keeps no other string alive. */
export function unshare(text: string): string {
  // To slice a concatenation, the engine first copies it into a new flat string.
  return text.length < shortestSlice ? text : ` ${text}`.slice(1);
}
