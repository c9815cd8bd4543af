// Other people's Markdown renderers, set up as their sites usually are. Each turns pages into HTML.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { cachedCondaPackages, cachedPackage } from '../support/cache.ts';
import { run } from '../support/run.ts';

/** Renders pages, which have no front matter. */
export type Renderer = (pages: readonly string[]) => Promise<string[]>;

const condaPackages = ['hugo=0.162.1', 'markdown=3.11', 'pymdown-extensions=10.21'];

/** Writes files to a temporary folder, runs a program of conda-forge there, and reads its results. */
async function inFolder(
  files: Readonly<Record<string, string>>,
  [program, ...args]: readonly [string, ...string[]],
  results: readonly string[],
): Promise<string[]> {
  const prefix = await cachedCondaPackages(condaPackages);
  const folder = mkdtempSync(join(tmpdir(), 'cmarkly-judge-'));
  // The programs were installed under another name, and would look for their libraries there.
  const env = { ...process.env, LD_LIBRARY_PATH: join(prefix, 'lib') };
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    run(join(prefix, 'bin', program), args, { cwd: folder, env });
    return results.map((name) => readFileSync(join(folder, name), 'utf8'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// The extensions that Material for MkDocs recommends, less those that only add decoration.
const pythonProgram = `
import html, json, markdown
own = 'abbr admonition attr_list def_list footnotes md_in_html tables toc'.split()
more = 'arithmatex betterem caret details highlight inlinehilite keys mark superfences tabbed tasklist tilde'
# This stands in for Pygments. It accepts a fence's options, and shows them with the code.
def accept(language, inputs, options, attrs, md):
    options.update(inputs)
    return True
def show(source, language, css_class, options, md, **rest):
    return '<pre>%s</pre>' % html.escape(repr((language, options, rest)) + source)
fence = {'name': '*', 'class': '', 'validator': accept, 'format': show}
configs = {'pymdownx.superfences': {'custom_fences': [fence]}, 'pymdownx.arithmatex': {'generic': True}}
extensions = own + ['pymdownx.' + name for name in more.split()]
converter = markdown.Markdown(extensions=extensions, extension_configs=configs)
pages = json.load(open('pages.json', encoding='utf-8'))
json.dump([converter.reset().convert(page) for page in pages], open('html.json', 'w'))
`;

const pythonMarkdown: Renderer = async (pages) => {
  const files = { 'pages.json': JSON.stringify(pages) };
  const [json = ''] = await inFolder(files, ['python', '-c', pythonProgram], ['html.json']);
  return JSON.parse(json) as string[];
};

const hugoSite = {
  'hugo.toml': String.raw`
disableKinds = ['home', 'section', 'taxonomy', 'term', 'rss', 'sitemap']
[markup.highlight]
codeFences = false
[markup.goldmark]
renderer.unsafe = true
parser.attribute.block = true
extensions.passthrough.enable = true
extensions.passthrough.delimiters.block = [['\[', '\]'], ['$$', '$$']]
extensions.passthrough.delimiters.inline = [['\(', '\)']]
extensions.extras.subscript.enable = true
extensions.extras.delete.enable = true
extensions.strikethrough = false
`,
  'layouts/page.html': '{{ .Content }}',
  'layouts/_shortcodes/leaf.html': 'shortcode{{ .Get 0 }}',
  'layouts/_shortcodes/data.html':
    '<pre>{{ .Get 0 }}{{ .InnerDeindent | htmlEscape | safeHTML }}</pre>',
  'layouts/_shortcodes/prose.html': 'shortcode{{ .Get 0 }}{{ .Inner }}',
};

/**
 * Hugo stops at a shortcode that the site does not define. So each becomes one of the three above,
 * which show its arguments, and its body as data or as Markdown.
 */
function withKnownShortcodes(page: string): string {
  const parts = page.split(/(\{\{[<%](?:(?!\{\{[<%])[\s\S])*?[>%]\}\})/);
  const open: { name: string; index: number }[] = [];
  for (const [index, part] of parts.entries()) {
    const [, sign, slash, name] = /^\{\{([<%])\s*(\/?)\s*([\w./-]+)/.exec(part) ?? [];
    if (index % 2 === 0 || name === undefined || /^\{\{.\/\*/.test(part)) {
      parts[index] = part.replace(/\{\{(?=[<%])/g, '{\u200b{');
      continue;
    }
    const [start, end] = sign === '<' ? ['{{<', '>}}'] : ['{{%', '%}}'];
    parts[index] = `${start} leaf "${Buffer.from(part).toString('hex')}" ${end}`;
    const depth = slash ? open.findLastIndex((each) => each.name === sign + name) : -1;
    if (!slash && !/\/\s*[>%]\}\}$/.test(part)) open.push({ name: sign + name, index });
    const [opener] = depth < 0 ? [] : open.splice(depth);
    if (opener === undefined) continue;
    const kind = sign === '<' ? 'data' : 'prose';
    parts[opener.index] = parts[opener.index]?.replace('leaf', kind) ?? '';
    parts[index] = `${start} /${kind} ${end}`;
  }
  return parts.join('');
}

const hugo: Renderer = (pages) => {
  const content = pages.map((page, at) => [
    `content/${at}.md`,
    `---\n---\n${withKnownShortcodes(page)}`,
  ]);
  const results = pages.map((_, at) => `public/${at}/index.html`);
  return inFolder({ ...hugoSite, ...Object.fromEntries(content) }, ['hugo', 'build'], results);
};

const markdownIt: Renderer = async (pages) => {
  const require = createRequire(import.meta.url);
  const texmath = require(await cachedPackage('markdown-it-texmath@1.0.0'));
  const footnotes = require(await cachedPackage('markdown-it-footnote@4.0.0'));
  const parser = new MarkdownIt({ html: true }).use(footnotes);
  const engine = { renderToString: (tex: string): string => parser.utils.escapeHtml(tex) };
  parser.use(texmath, { engine, delimiters: ['dollars', 'brackets', 'beg_end'] });
  return pages.map((page) => parser.render(page));
};

/** The renderers, by name. */
export const renderers: Readonly<Record<string, Renderer>> = {
  'Python-Markdown': pythonMarkdown,
  Hugo: hugo,
  'markdown-it': markdownIt,
};
