// The package ships no types.
declare module 'markdown-it-emoji' {
  export function full(parser: unknown): void;
}
