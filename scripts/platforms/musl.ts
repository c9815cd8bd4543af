import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../support/cache.ts';
import { run } from '../support/run.ts';

// What GCC's libraries want of glibc. Hidden, so that the addon still meets a plain musl.
const standIns = `
#pragma GCC visibility push(hidden)
char __libc_single_threaded = 0;
void* __dso_handle = &__dso_handle;
int _dl_find_object(void* address, void* result) { return -1; }
int __cxa_thread_atexit_impl(void* destroy, void* object, void* library) { return 0; }
`;

/**
 * Bun's musl build needs a libstdc++, and Debian has none for musl. This links the few functions
 * that `program` calls out of Debian's static one, and returns the folder with the result.
 */
export function libstdcxxForMusl(program: string): Promise<string> {
  return cached(`${program}-libraries`, (folder) => {
    const imports = run('nm', ['--dynamic', '--undefined-only', program]);
    // musl itself has __cxa_atexit and __cxa_finalize.
    const wanted = imports.match(/\b(_Z|__once_|__cxa_(?!atexit|finalize))\w+/g) ?? [];
    const script = `{ global: ${wanted.join('; ')}; local: *; };`;
    mkdirSync(folder);
    writeFileSync(join(folder, 'exports.map'), script);
    const args = [
      ...['-shared', '-fPIC', '-nostdlib', '-o', 'libstdc++.so.6', '-x', 'c', '-'],
      ...wanted.map((name) => `-Wl,--undefined=${name}`),
      ...['-Wl,--gc-sections,--version-script=exports.map', '-l:libstdc++.a', '-lgcc_eh', '-lgcc'],
    ];
    run('gcc', args, { cwd: folder, input: standIns });
  });
}
