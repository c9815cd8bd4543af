/** The C library of this process, on Linux. It takes milliseconds, so a good load never asks. */
export function detectLibc(): 'glibc' | 'musl' | undefined {
  if (process.platform !== 'linux') return undefined;
  const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return report.header.glibcVersionRuntime ? 'glibc' : 'musl';
}

/** A prebuilt binary's place in the package, in prebuildify's layout. */
export function prebuildPath(platform: string, arch: string, libc: string | undefined): string {
  return `prebuilds/${platform}-${arch}/cmarkly${libc === undefined ? '' : `.${libc}`}.node`;
}

/** The place of the prebuilt binary for this process. */
export function ownPrebuildPath(): string {
  return prebuildPath(process.platform, process.arch, detectLibc());
}

/** The WebAssembly module's place in a checkout. */
export const wasmPath = 'prebuilds/wasm32/cmarkly.wasm';
