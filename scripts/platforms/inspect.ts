// Checks what a release binary exports and which libraries it needs. LLVM's tools read the headers
// of all three formats: ELF, Mach-O and PE.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { entryPoints } from '../release/link.ts';
import type { Target } from '../release/targets.ts';
import { run } from '../support/run.ts';

interface Facts {
  readonly exports: readonly string[];
  readonly libraries: readonly string[];
  /** What else is wrong, such as "is not stripped". `false` stands for a check that passed. */
  readonly faults: readonly (string | false)[];
}

const systemLibraries = {
  // glibc is several files before 2.34.
  glibc: /^(lib(c|m|dl|pthread)\.so\.\d|ld-linux-[\w-]+\.so\.\d)$/,
  musl: /^libc\.so$/,
  darwin: /^\/usr\/lib\/libSystem\.B\.dylib$/,
  win32: /^(kernel32|api-ms-win-crt-[\w-]+)\.dll$/i,
};

const oldestGlibcMinor = 17;

// zig's linker exports these two names for the start of every library.
const machOMarkers = ['__dso_handle', '_mh_dylib_header'];

function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1] ?? '');
}

function readElf(path: string): Facts {
  const headers = run('llvm-objdump', ['--private-headers', '--section-headers', path]);
  const minor = Math.max(...captures(headers, /GLIBC_2\.(\d+)/g).map(Number));
  return {
    exports: captures(run('llvm-nm', ['--dynamic', '--defined-only', path]), /(\S+)$/gm),
    libraries: captures(headers, /NEEDED +(\S+)/g),
    faults: [
      /\.symtab|\.debug_/.test(headers) && 'is not stripped',
      minor > oldestGlibcMinor && `needs glibc 2.${minor}`,
    ],
  };
}

// Offsets in a code signature, as XNU's cs_blobs.h lays it out. Its numbers are big-endian.
const firstBlobOffset = 16;
const directory = { hashOffset: 16, pageCount: 28, signedLength: 32, pageShift: 39 };
const hashSize = 32;

/** Whether the signature at `offset` covers all of a Mach-O file before it, page by page. */
function signatureMatches(file: Buffer, offset: number): boolean {
  const blob = file.subarray(offset + file.readUInt32BE(offset + firstBlobOffset));
  const hashes = blob.subarray(blob.readUInt32BE(directory.hashOffset));
  const pageSize = 2 ** blob.readUInt8(directory.pageShift);
  const expected = Array.from({ length: Math.ceil(offset / pageSize) }, (_, page) => {
    const bytes = file.subarray(page * pageSize, Math.min((page + 1) * pageSize, offset));
    return createHash('sha256').update(bytes).digest();
  });
  return (
    blob.readUInt32BE(directory.signedLength) === offset &&
    hashes
      .subarray(0, blob.readUInt32BE(directory.pageCount) * hashSize)
      .equals(Buffer.concat(expected))
  );
}

function readMachO(path: string): Facts {
  const print = (option: string): string => run('llvm-objdump', ['--macho', option, path]);
  const symbols = captures(run('llvm-nm', ['--defined-only', path]), /^\S+ ([a-z]) /gm);
  const headers = print('--private-headers');
  const [signature] = captures(headers, /LC_CODE_SIGNATURE\n.*\n +dataoff (\d+)/g);
  // Only Apple's own processors insist on a signature.
  const signed =
    signature === undefined
      ? !headers.includes('ARM64')
      : signatureMatches(readFileSync(path), Number(signature));
  return {
    exports: captures(print('--exports-trie'), /^0x\S+ +_(\S+)/gm).filter(
      (name) => !machOMarkers.includes(name),
    ),
    libraries: captures(headers, /LC_LOAD_DYLIB\n.*\n +name (\S+)/g),
    faults: [symbols.length > 0 && 'is not stripped', !signed && 'has no valid signature'],
  };
}

function readPortableExecutable(path: string): Facts {
  const print = (option: string): string => run('llvm-readobj', [option, path]);
  return {
    exports: captures(print('--coff-exports'), /Name: (\S+)/g),
    libraries: captures(print('--coff-imports'), /Name: (\S+)/g),
    faults: [!/SymbolCount: 0\n/.test(print('--file-headers')) && 'is not stripped'],
  };
}

const readers = { linux: readElf, darwin: readMachO, win32: readPortableExecutable };

/**
 * Throws unless a binary is stripped, exports only its entry points and needs only the C library.
 */
export function inspect(target: Target, path: string): void {
  const { exports, libraries, faults } = readers[target.platform](path);
  const allowed =
    systemLibraries[target.platform === 'linux' ? (target.libc ?? 'glibc') : target.platform];
  const found = [
    ...faults,
    exports.toSorted().join() !== entryPoints.join() && `exports ${exports.join(', ')}`,
    libraries.length === 0 && 'names no C library',
    ...libraries.map((name) => !allowed.test(name) && `needs ${name}`),
  ].filter(Boolean);
  if (found.length > 0) throw new Error(`It ${found.join('; it ')}`);
}
