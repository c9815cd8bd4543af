import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { builtCommand } from '../../support.ts';
import { ask } from '../serve/http.ts';
import { failure, folderWith } from './command.ts';

const { cwd, run, read } = folderWith({
  'docs/README.md': '[b](b.md)\n\n```JS title\nlet a = "<";\n```\n\n```constructor\n<\n```\n',
  'docs/b.md': 'b',
  'filter.mjs': "export default (tree) => { tree.find('codeBlock').literal = 'const b;\\n'; }",
  // Stands for an installation without the package.
  'no-shiki.mjs': `import { register } from 'node:module';
    register('data:text/javascript,' + encodeURIComponent(\`export const resolve = (name, context, next) =>
      next(name, name === 'shiki' ? { ...context, parentURL: '\${import.meta.url}' } : context);\`));`,
});

const coloured = (word) => new RegExp(`color:light-dark\\(#\\w+, #\\w+\\)[^>]*>${word}</span>`);

test('colours the languages that it knows, light and dark', () => {
  const { stdout, stderr } = run('--highlight docs/README.md');
  expect(stderr).toBe('');
  expect(stdout).toMatch(coloured('let'));
  expect(stdout).toContain('<code class="language-js">');
  expect(stdout).toContain('<pre><code class="language-constructor">&lt;\n</code></pre>');
});

test('a block that names an odd language inside it spoils neither itself nor later blocks', () => {
  const odd = ['constructor', '__proto__', 'toString'].map((name) => `<p lang="${name}">`).join('');
  const text = `~~~html\n${odd}\n~~~\n~~~py\npass\n~~~\n~~~md\n\`\`\`rust\nfn a\n\`\`\`\n~~~`;
  const { stdout, stderr } = run('--highlight', text);
  expect(stderr).toBe('');
  for (const word of ['p', 'pass', 'fn']) expect(stdout).toMatch(coloured(word));
});

test('works with filters, whole pages and folders', () => {
  expect(run('--highlight -s --filter filter.mjs docs/README.md').stdout).toMatch(
    coloured('const'),
  );
  expect(run('--highlight docs --out-dir site').status).toBe(0);
  expect(read('site/README.html')).toMatch(coloured('let'));
  expect(read('site/README.html')).toContain('href="b.html"');
});

test('works in serve', async () => {
  const args = [builtCommand, 'serve', 'docs', '--port', '0', '--highlight'];
  const child = spawn(process.execPath, args, { cwd });
  onTestFinished(() => child.kill());
  const [, port] = /:(\d+)\//.exec(await once(child.stdout, 'data'));
  expect((await ask(port, '/')).body).toMatch(coloured('let'));
});

test('is refused for another format', () => {
  expect(run('--highlight -t text')).toEqual(failure(2, '--highlight works only with --to html.'));
});

test.each(['docs/b.md', 'serve'])('says how to install shiki, for %s', (first) => {
  const args = ['--import', './no-shiki.mjs', builtCommand, first, '--highlight'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(stderr).toMatch(/^cmarkly: --highlight needs shiki\. .*npm install shiki/);
  expect(status).toBe(1);
});
