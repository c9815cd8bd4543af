import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { entries } from '../../scripts/build/entries.ts';
import { probeName, writeProbe } from '../../scripts/platforms/kit.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { run } from '../../scripts/support/run.ts';
import { html, markdown } from './tarball.ts';

/** Tests the package that is installed in `cwd`, whose binary must be in the folder `binary`. */
export function testInstalled(cwd, binary) {
  const node = (...args) => run(process.execPath, args, { cwd });

  test(`the binary in ${binary} passes the probe`, async () => {
    await writeProbe(cwd);
    expect(node(probeName)).toContain(`Passed with ${binary}`);
  });

  test.each(entries)('import and require give the same for $specifier', ({ specifier }) => {
    // React is an optional peer, which only the users of this entry install.
    if (specifier === 'cmarkly/react') {
      symlinkSync(fromRoot('node_modules/react'), join(cwd, 'node_modules/react'), 'junction');
    }
    const entry = JSON.stringify(specifier);
    const print = '(it) => console.log(Object.keys(it).sort().join())';
    const imported = node('--input-type=module', '-e', `import(${entry}).then(${print})`);
    expect(imported).toMatch(/\w/);
    expect(node('--input-type=commonjs', '-e', `(${print})(require(${entry}))`)).toBe(imported);
  });

  test('the command renders a file and standard input', () => {
    const command = join(cwd, 'node_modules/.bin/cmarkly');
    writeFileSync(join(cwd, 'input.md'), markdown);
    expect(run(command, ['input.md'], { cwd })).toBe(html);
    expect(run(command, [], { cwd, input: markdown })).toBe(html);
  });

  test('the declarations compile and catch a mistake', () => {
    const program = `import { toHtml } from 'cmarkly';
      export const html: string = toHtml('a', { smart: true });
      // @ts-expect-error
      toHtml('a', { smart: 'yes' });`;
    writeFileSync(join(cwd, 'use.ts'), program);
    const types = ['--typeRoots', fromRoot('node_modules/@types'), '--types', 'node'];
    const options = ['--noEmit', '--strict', '--module', 'nodenext', ...types];
    expect(node(fromRoot('node_modules/typescript/bin/tsc'), ...options, 'use.ts')).toBe('');
  });
}
