// Where the compiled binaries are in the package. The loader and the release scripts both use this.

/**
 * The C library of this process, on Linux. Finding out takes milliseconds, so the loader asks only
 * after its first attempt has failed.
 */
export function detectLibc(): 'glibc' | 'musl' | undefined {
  if (process.platform !== 'linux') return undefined;
  const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return report.header.glibcVersionRuntime ? 'glibc' : 'musl';
}

/** A prebuilt binary's path in the package, in prebuildify's layout. */
export function prebuildPath(platform: string, arch: string, libc: string | undefined): string {
  return `prebuilds/${platform}-${arch}/cmarkly${libc === undefined ? '' : `.${libc}`}.node`;
}

/** The path of the prebuilt binary for this process. */
export function ownPrebuildPath(): string {
  return prebuildPath(process.platform, process.arch, detectLibc());
}

/** The WebAssembly module's path in a checkout. */
export const wasmPath = 'prebuilds/wasm32/cmarkly.wasm';
