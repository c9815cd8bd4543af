declare module '#wasm' {
  /** The module as text. It comes compiled in runtimes that forbid compiling, such as workerd. */
  const source: string | object;
  export default source;
}
