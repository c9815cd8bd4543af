// Fills a code block from a file, so that the docs show code that is tested:
//
//     ```js file=src/hello.js
//     ```
//
// cmarkly --filter include-code.js README.md

import { readFile, realpath } from 'node:fs/promises';
import { isAbsolute, relative, sep } from 'node:path';

/** A document may only name files under the working folder, and no hidden ones. */
async function readBelowHere(file) {
  const path = relative(await realpath('.'), await realpath(file).catch(() => file));
  if (isAbsolute(path) || path.split(sep).some((name) => name.startsWith('.'))) {
    throw new Error(`${file} is hidden, or outside the working folder.`);
  }
  return readFile(path, 'utf8').catch((error) => {
    throw new Error(`${file} could not be read (${error.code}).`);
  });
}

/** @param {import('cmarkly').Document} document */
export default async function includeCode(document) {
  for (const block of document.findAll('codeBlock')) {
    const file = /(?:^|\s)file=(\S+)/.exec(block.info)?.[1];
    if (file) block.literal = await readBelowHere(file);
  }
}
