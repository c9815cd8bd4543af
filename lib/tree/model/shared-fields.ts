// The fields that several node types have. These names are not public.

/** The fields that say where a link, an image or a definition leads. */
export interface Destination {
  /** The address, with escapes and entities resolved. */
  url: string;
  /** The title, or ''. */
  title: string;
}

/** The fields that say how a link or an image refers to a definition. */
export interface Reference {
  /**
   * The definition's label, or null if this is no reference. `url` and `title` are what renders.
   * Changing it sets `referenceType` to `'full'` or null.
   */
  label: string | null;
  /** `[text][label]`, `[label][]` or `[label]`. It is null exactly if `label` is. */
  referenceType: 'full' | 'collapsed' | 'shortcut' | null;
}

/** The fields of a custom node. They are trusted: never put a stranger's text in them. */
export interface CustomOutput {
  /** Written before the children, unescaped. */
  onEnter: string;
  /** Written after the children, unescaped. */
  onExit: string;
}
