// A kit is a project with the packed tarball installed and a probe that tries it. It can be copied
// to any machine, and needs only Node.js there.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { deviationOf } from '../../spec/deviations.ts';
import { specExamples } from '../../spec/examples.ts';
import { fromRoot } from '../support/files.ts';
import { runNpm } from '../support/run.ts';

interface Packed {
  readonly filename: string;
  readonly size: number;
  readonly unpackedSize: number;
}

/** The file to run in a kit. */
export const probeName = 'probe.mjs';

/** Writes the probe and the conformance examples into a project that has cmarkly installed. */
export async function writeProbe(project: string): Promise<void> {
  const examples = specExamples().map((example) => {
    const { markdown, options, html } = example;
    return { markdown, options, html: deviationOf(example)?.rewrite(html) ?? html };
  });
  writeFileSync(join(project, 'examples.json'), JSON.stringify(examples));
  await build({
    entryPoints: [fromRoot('test/package/probe.ts')],
    outfile: join(project, probeName),
    format: 'esm',
  });
}

/** Packs the checkout into `folder`. */
export function pack(folder: string): Packed {
  const printed = runNpm(['pack', '--json', '--pack-destination', folder], fromRoot());
  // npm 11 prints an array, and npm 12 an object whose key is the package's name.
  return Object.values<Packed>(JSON.parse(printed))[0] as Packed;
}

/** Makes `folder` a project with the probe and the tarball, installed without install scripts. */
export async function writeKit(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const { filename, size, unpackedSize } = pack(folder);
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  console.log(`${filename}: ${megabytes(size)}, and ${megabytes(unpackedSize)} unpacked`);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  runNpm(
    ['install', '--prefer-offline', '--no-audit', '--ignore-scripts', `./${filename}`],
    folder,
  );
  await writeProbe(folder);
}
