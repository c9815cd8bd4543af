/**
 * A regular expression that is compiled on first use. It is for patterns with Unicode properties,
 * such as `\p{L}`. V8 looks those up as soon as it reads a literal, and a dozen such literals add
 * 6 ms to every import of the library.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
