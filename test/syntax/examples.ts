// Reads examples/NAME.txt for each syntax. After a line of `=== `, a title and the options as JSON
// come the Markdown, a line of `.` and the HTML. Options hold until the next line that has any.
import { readdirSync, readFileSync } from 'node:fs';

const namesIn = (folder) =>
  readdirSync(new URL(folder, import.meta.url))
    .map((name) => name.replace(/\.\w+$/, ''))
    .sort();

export function examplesOf(name) {
  const text = readFileSync(new URL(`examples/${name}.txt`, import.meta.url), 'utf8');
  let options = {};
  return text
    .split(/^=== /m)
    .slice(1)
    .map((example) => {
      const [, title, json, markdown, html] = /^(.*?)(?: (\{".*))?\n([\s\S]*?)^\.\n([\s\S]*)/m.exec(
        example,
      );
      options = json ? JSON.parse(json) : options;
      return { title, options, markdown, html: html.replace(/^\n$|(?<=\n)\n$/, '') };
    });
}

export const names = namesIn('examples/');

/** The options of each syntax's first example, together. */
export const everySyntax = Object.assign({}, ...names.map((name) => examplesOf(name)[0].options));
