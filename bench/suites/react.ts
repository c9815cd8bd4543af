// The suite that times a React component in Chromium, while a reply arrives.
import { buildSync } from 'esbuild';
import { wasmPath } from '../../lib/engine/addon/platform.ts';
import { isReleased, sourceStamp } from '../../scripts/release/prebuilds.ts';
import { launchChromium } from '../../scripts/support/chromium.ts';
import { fromRoot } from '../../scripts/support/files.ts';
import { summarize } from '../measure.ts';
import { reply } from '../reply.ts';
import type { Comparison, Plan } from '../suite.ts';

/** The peers of this suite, for `--contenders`. */
export const reactPeers: readonly string[] = ['streamdown', 'react-markdown'];

const chunkLength = 4;
/** The time of an update is the mean over one section of the reply, which has each kind of block. */
const lastWords = 'a good reputation.';

/** Each state of the reply while the section that ends at about 10 kB arrives. */
function states(): string[] {
  // With a footnote, streamdown takes the whole text as one block, which would flatter us.
  const text = reply(12_000).replace(/\[\^\d+\](?!:)/g, '');
  const start = text.indexOf('\n## ', 9_200);
  const end = text.indexOf(lastWords, start) + lastWords.length;
  const count = Math.ceil((end - start) / chunkLength);
  return Array.from({ length: count + 1 }, (_, at) =>
    text.slice(0, Math.min(start + at * chunkLength, end)),
  );
}

/** It needs Chromium and `npm run build:wasm`. React is its production build. */
export async function* react(plan: Plan): AsyncIterable<Comparison> {
  if (!isReleased(wasmPath, sourceStamp())) {
    console.error('The react suite needs "npm run build:wasm" first.');
    return;
  }
  const browser = await launchChromium().catch((error: Error) => console.error(error.message));
  if (browser === undefined) return;
  const [script] = buildSync({
    entryPoints: [fromRoot('bench/react-page.ts')],
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles;
  const names = ['cmarkly', ...reactPeers.filter(plan.includes)];
  const runs = names.map((name) => ({ name, times: [] as number[] }));
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: script?.text ?? '' });
    await page.evaluate(`globalThis.texts = ${JSON.stringify(states())}, undefined`);
    // The first round warms up.
    for (let round = 0; round <= plan.rounds; round++) {
      for (const { name, times } of runs) {
        const time = await page.evaluate<number>(`timeUpdates('${name}', texts, '${lastWords}')`);
        if (round > 0) times.push(time);
      }
    }
  } finally {
    await browser.close();
  }
  const rows = runs.map(({ name, times }) => ({ name, ...summarize(times) }));
  yield { title: 'An update in React at 10 kB, in Chromium', unit: 'ms', better: 'lower', rows };
}
