/**
 * A regular expression that is made on first use. V8 looks up Unicode properties when it first reads
 * a literal, and a dozen of them added 6 ms to every import.
 */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, flags);
    return pattern;
  };
}
