/** What the parts of a tree take of V8's heap, in bytes, rounded up. */
export const heapBytes = {
  /** With its properties, its array of children and its slot in its parent's. */
  element: 240,
  position: 160,
  /** A text or a comment, whose value is a slice of the page. */
  literal: 100,
  attribute: 120,
  /** Each character of a list may be an item. */
  listCharacter: 24,
  /** V8 keeps `a + b` as an object that points to both strings, until the result is read. */
  concatenation: 64,
} as const;
