// Turns the manual's code blocks into programs. docs/contributors/contributing.md has the rules.
import ts from 'typescript';
import { parse } from '../../lib/index.ts';

const extensions = { ts: 'ts', typescript: 'ts', js: 'js', javascript: 'js' };
const literalStart = /^(['"[{]|(-?\d+|true|false|null|undefined)$)/;

const syntaxOf = (code) => ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);

/** A page's examples. Each is padded, so that a line of its code has the number it has in the page. */
export function examplesIn(page, markdown, preludeNames) {
  return parse(markdown)
    .findAll('codeBlock')
    .flatMap(({ info, literal, position }) => {
      const [language, ...marks] = info.split(/\s+/);
      if (!Object.hasOwn(extensions, language) || marks.includes('signature')) return [];
      const { line } = position.start;
      const padded = '\n'.repeat(line) + literal;
      // The block lets a fragment declare a name that the prelude also has.
      const code = ts.isExternalModule(syntaxOf(literal))
        ? padded
        : `import { ${preludeNames.join(', ')} } from './prelude.js'; {${padded}}`;
      const stem = `${page.replaceAll('/', '-')}-${line}`;
      return [{ name: `${page}:${line}`, stem, extension: extensions[language], code }];
    });
}

/** The literal in a comment that ends the statement's line, or in those on the lines just below. */
function statedResult(statement, code) {
  if (statement.getText().startsWith('console.')) return undefined;
  const comments = /^(?: *\/\/.*|(?:\n *\/\/.*)+)/.exec(code.slice(statement.end))?.[0];
  const stated = comments?.replace(/^ *\/\//gm, '').trim();
  return stated && literalStart.test(stated) ? stated : undefined;
}

/** The code as JavaScript in which each stated result is a call of `assertStated`, and their count. */
export function withAssertions(code) {
  let edited = '';
  let copied = 0;
  let count = 0;
  (function visit(node) {
    const stated = ts.isExpressionStatement(node) && statedResult(node, code);
    if (!stated) return ts.forEachChild(node, visit);
    edited += code.slice(copied, node.getStart());
    edited += `assertStated(${count++}, (${node.expression.getText()}), (${stated}\n));`;
    copied = node.end;
  })(syntaxOf(code));
  const { outputText, diagnostics } = ts.transpileModule(edited + code.slice(copied), {
    compilerOptions: { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2023 },
    reportDiagnostics: true,
  });
  // TypeScript repairs bad syntax, which would turn a malformed result into some other check.
  const script =
    diagnostics.length > 0 ? "throw new Error('A result is not a literal')" : outputText;
  return { script, count };
}
