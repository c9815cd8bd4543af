import { fromRoot } from '../../scripts/support/files.ts';
import { run as runProgram } from '../../scripts/support/run.ts';
import type { Comparison, Plan } from '../suite.ts';
import { summarize } from '../timing.ts';

// The first call counts, so that nothing is gained by putting off the addon's load.
const firstCalls: Record<string, string> = {
  cmarkly: 'imported.toHtml("a")',
  'markdown-it': 'imported.default().render("a")',
  marked: 'imported.parse("a")',
};

const packages = Object.keys(firstCalls);

function millisecondsToLoad(name: string): number {
  const program = `const start = performance.now();
    const imported = await import('${name}');
    ${firstCalls[name]};
    console.log(performance.now() - start);`;
  const args = ['--input-type=module', '--eval', program];
  return Number(runProgram(process.execPath, args, { cwd: fromRoot() }));
}

/** From `import` to the first HTML, in a fresh process each time. */
export async function* run(plan: Plan): AsyncIterable<Comparison> {
  const rounds = Array.from({ length: plan.rounds }, () => packages.map(millisecondsToLoad));
  const rows = packages.map((name, index) => ({
    name,
    ...summarize(rounds.map((round) => round[index] ?? Number.NaN)),
  }));
  yield { title: 'Import and first call', unit: 'ms', better: 'lower', rows };
}
