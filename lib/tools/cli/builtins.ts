// Importing a built-in as an ES module runs all its lazy getters, which loads streams and much
// else. These two are on every run's path.

/** `node:fs`. */
export const fs: typeof import('node:fs') = process.getBuiltinModule('node:fs');
/** `node:util`. */
export const util: typeof import('node:util') = process.getBuiltinModule('node:util');
