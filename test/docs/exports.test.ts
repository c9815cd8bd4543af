// Reads the built declarations, which are what an editor shows.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { entries as published } from '../../scripts/build/entries.ts';
import { root } from './pages.ts';

const entries = published.map(({ specifier, name }) => [
  specifier,
  join(root, `dist/${name}.d.ts`),
]);

const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

function hasComment(symbol) {
  const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return declared.getDocumentationComment(checker).length > 0;
}

test.each(entries)('every export of %s has a doc comment', (_name, file) => {
  const symbols = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  );
  expect(symbols).not.toEqual([]);
  expect(symbols.filter((symbol) => !hasComment(symbol)).map(({ name }) => name)).toEqual([]);
});
