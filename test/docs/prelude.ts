// The names that a fragment in the manual may use without declaring them. An example that has an
// `import` or an `export` is a whole program, and gets none of these.
import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { parse } from 'cmarkly';

export { readFile, writeFile } from 'node:fs/promises';
export * from 'cmarkly';

export const text = '# Title\n\nSome *text* for @ann, with [a link](http://example.com).\n';
export const readme = `${text}\n## Install\n\n> Run it.\n\n## See also\n\nNothing yet.\n`;
export const comments = ['First!', 'Thanks, @ann :tada:'];
export const document = parse(readme);

export const request = new IncomingMessage(new Socket());
request.push(text);
request.push(null);
export const response = new ServerResponse(request);
