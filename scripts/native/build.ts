import { fromRoot } from '../support/files.ts';
import { runTool } from '../support/run.ts';

/** Builds CMakeLists.txt with Clang under a sanitizer, and returns the folder of its programs. */
export function buildSanitized(sanitizer: 'address' | 'thread'): string {
  // node-gyp-build finds the addon in build/Release of the folder that CMARKLY_PREBUILD names.
  const folder = fromRoot('build', sanitizer, 'build');
  const compilers = ['--cc=clang', '--cxx=clang++'];
  runTool(
    'cmake-js/bin/cmake-js',
    ['build', '--out', folder, ...compilers, `--CDSANITIZER=${sanitizer}`, '--log-level=error'],
    fromRoot(),
  );
  return folder;
}
