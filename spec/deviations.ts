import type { Example } from './examples.ts';

/** An example whose printed HTML we do not give. */
interface Deviation {
  readonly file: string;
  readonly numbers: readonly number[];
  readonly reason: string;
  /** Turns the printed HTML into exactly what we give instead. */
  rewrite(html: string): string;
}

/** Every such example. One that starts to match fails its test until it is taken off this list. */
const deviations: readonly Deviation[] = [
  {
    file: 'gfm',
    numbers: [279, 280],
    reason: "The checkbox has cmark-gfm's attribute order and is self-closed, as in its own tests.",
    rewrite: (html) =>
      html.replace(/<input (.*?) type="checkbox">/g, '<input type="checkbox" $1 />'),
  },
  {
    file: 'extensions',
    numbers: [20],
    reason: 'The example only guards against a crash, and prints no HTML.',
    rewrite: () => "<p>This shouldn't crash everything: (<em>A</em>@_.A</p>\n",
  },
];

/** How we differ from an example, if we do. */
export function deviationOf({ file, number }: Example): Deviation | undefined {
  return deviations.find((it) => it.file === file && it.numbers.includes(number));
}
