// Reads a request's URL. No URL parser is used, since it would resolve `..` and `\` silently.

/** What a request asks for. */
export interface Target {
  /** The decoded steps from the root. None can lead up or to a hidden file. */
  readonly names: readonly string[];
  readonly endsWithSlash: boolean;
  /** Whether the URL that the client asked for ends with one, whatever it was rewritten to. */
  readonly isSeenAsFolder: boolean;
  /** The same URL with a final slash. It is always a path on this site. */
  readonly asFolder: string;
}

const urlParts = /^(?:[a-z][a-z\d+.-]*:\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/i;
/** On Windows, a colon names a drive or a stream. */
const forbidden = process.platform === 'win32' ? /^$|^\.|[/\\\0:]/ : /^$|^\.|[/\\\0]/;

function split(url: string): [path: string, query: string] {
  const [, path = '', query = ''] = urlParts.exec(url) ?? [];
  return [path, query];
}

function decodeName(step: string): string {
  try {
    return decodeURIComponent(step);
  } catch {
    return '';
  }
}

/**
 * The target of a URL, unless it is one that is never served.
 *
 * @param fullUrl The URL before a router took its mount path off, or middleware rewrote it.
 */
export function targetOf(url: string, fullUrl: string): Target | undefined {
  const [ownPath] = split(url);
  const [first, ...steps] = ownPath.replace(/\/$/, '').split('/');
  const names = steps.map(decodeName);
  if (first !== '' || names.some((name) => forbidden.test(name))) return undefined;

  const [path, query] = split(fullUrl);
  // A browser reads `//host` and `/\host` as another site.
  const location = `/${path}/`.replace(/^\/+/, '/') + query;
  const asFolder = location.replace(/[^!-[\]-~]+/g, (raw) => encodeURI(raw));
  // A router gives `/` for its mount path, with or without a slash. A rewrite may add or drop one.
  const endsWithSlash = names.length === 0 ? path.endsWith('/') : ownPath.endsWith('/');
  return { names, endsWithSlash, isSeenAsFolder: path.endsWith('/'), asFolder };
}
