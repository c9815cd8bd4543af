// A comment box with the preview that a server would render. The import is all the set-up there is.
import { MarkdownError, type Options, type Preset, parse, toHtml } from 'cmarkly';
import { closeChat, openChat } from './chat.ts';
import { stream } from './stream.ts';

const welcome = `## Ship it

> [!TIP]
> This preview is rendered **in your browser**.

- [x] Tables, ~~typos~~ and <kbd>Keys</kbd>
- [ ] Scripts <script>alert(1)</script>

| Engine      | Runs in            |
| ----------- | ------------------ |
| Addon       | Node.js, Bun, Deno |
| WebAssembly | Browsers, the edge |

~~~js
toHtml('**Hello**');
~~~
`;

const source = document.querySelector('textarea') as HTMLTextAreaElement;
const presets = document.querySelector('select') as HTMLSelectElement;
const result = document.querySelector('main') as HTMLElement;
const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];

function element(tag: string, properties: Partial<HTMLElement>): HTMLElement {
  return Object.assign(document.createElement(tag), properties);
}

const views = {
  // No preset lets a script through, so the HTML can go straight into the page.
  preview: (text: string, options: Options) =>
    element('article', { className: 'markdown-body', innerHTML: toHtml(text, options) }),
  html: (text: string, options: Options) => element('pre', { textContent: toHtml(text, options) }),
  tree: (text: string, options: Options) =>
    element('pre', { textContent: JSON.stringify(parse(text, options), undefined, 2) }),
  react: openChat,
};
let view: keyof typeof views = 'preview';

function render(): void {
  closeChat();
  try {
    result.replaceChildren(views[view](source.value, { preset: presets.value as Preset }));
  } catch (error) {
    showError(error);
  }
}

function showError(error: unknown): void {
  if (!(error instanceof MarkdownError)) throw error;
  result.replaceChildren(element('p', { role: 'alert', textContent: error.message }));
}

function streamPreview(): void {
  show('preview');
  const article = element('article', { className: 'markdown-body' });
  result.replaceChildren(article);
  stream(source.value, { preset: presets.value as Preset }, article).catch(showError);
}

function show(id: string): void {
  view = id as typeof view;
  for (const tab of tabs) tab.ariaSelected = String(tab.id === id);
  result.setAttribute('aria-labelledby', id);
  render();
}

for (const tab of tabs) tab.addEventListener('click', () => show(tab.id));
document.querySelector('#stream')?.addEventListener('click', streamPreview);
source.addEventListener('input', render);
presets.addEventListener('change', render);
source.value ||= welcome;
show(view);
