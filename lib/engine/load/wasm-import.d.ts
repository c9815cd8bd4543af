declare module '#wasm' {
  /** The module as text, or compiled, where the runtime lets no program compile one. */
  const source: string | object;
  export default source;
}
