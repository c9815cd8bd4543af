import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { beforeAll, expect, inject, test } from 'vitest';
import { install, runApp, sampleOn, write } from './tarball.ts';

const { scratch, tarball } = inject('packed');
const cwd = join(scratch, 'jest');

beforeAll(() => {
  const tools = [
    'jest@30.5.2',
    'jest-environment-jsdom@30.5.2',
    'ts-jest@29.4.15',
    '@types/jest@30.0.0',
  ];
  install(cwd, ['--ignore-scripts', tarball, 'typescript@5.9.3', ...tools], { type: 'commonjs' });
  const sample = readFileSync(join(cwd, 'sample.js'), 'utf8');
  const body = `test('sample', async () => {
    expect(await sample()).toEqual(JSON.parse(process.env.EXPECTED));
  });`;
  write(cwd, {
    'sample.cjs': transformSync(sample, { format: 'cjs' }).code,
    'sample.mjs': sample,
    'plain.test.js': `const { sample } = require('./sample.cjs'); ${body}`,
    'module.test.mjs': `import { sample } from './sample.mjs'; ${body}`,
    'typed.test.ts': `import { toHtml } from 'cmarkly';
      import { heading } from 'cmarkly/build';
      test('typed', () => expect(toHtml(heading(1, 'a'), { math: true })).toBe('<h1>a</h1>\\n'));`,
    'tsconfig.json':
      '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "commonjs" } }',
  });
});

const modules = { NODE_OPTIONS: '--experimental-vm-modules' };

test.each([
  ['its defaults', ['plain'], 'native', {}],
  ['jsdom', ['plain', '--env=jsdom'], 'native', {}],
  ['jsdom, on WebAssembly', ['plain', '--env=jsdom'], 'wasm', { CMARKLY_ENGINE: 'wasm' }],
  ['ts-jest', ['typed', '--preset=ts-jest'], 'native', {}],
  ['ES modules', ['module'], 'native', modules],
  ['ES modules and jsdom', ['module', '--env=jsdom'], 'wasm', modules],
])('Jest with %s', (_name, args, engine, variables) => {
  const env = { ...variables, EXPECTED: JSON.stringify(sampleOn(engine)) };
  const jest = ['node_modules/jest/bin/jest.js', '--json', '--no-cache', '--no-watchman'];
  const { result, stderr } = runApp([...jest, ...args], { cwd, env });
  expect(result, stderr).toMatchObject({ success: true, numPassedTests: 1 });
  expect(stderr).not.toContain('CMARKLY_WASM_FALLBACK');
});
