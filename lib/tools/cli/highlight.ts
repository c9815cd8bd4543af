// --highlight, with shiki, which is an optional peer dependency.

import type { BundledLanguage, ShikiTransformer } from 'shiki';
import type { AsyncHookOptions } from '../../options/hooks.ts';

const themes = { light: 'github-light-default', dark: 'github-dark-default' };

/** Makes a block look like one without colours: the page's background, and a `language-` class. */
const likePlainBlocks: ShikiTransformer = {
  pre(element) {
    delete element.properties.style;
  },
  code(element) {
    this.addClassToHast(element, `language-${this.options.lang}`);
  },
};

async function loadShiki(): Promise<typeof import('shiki')> {
  try {
    return await import('shiki');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_MODULE_NOT_FOUND' || !message.includes("'shiki'")) throw error;
    throw new Error(
      '--highlight needs shiki. Install it beside cmarkly: npm install shiki (with -g if cmarkly is global).',
    );
  }
}

/**
 * A `highlight` hook that loads each language when it first meets it. Its colours follow the page's
 * `color-scheme`, so they need no style sheet.
 */
export async function loadHighlight(): Promise<AsyncHookOptions['highlight']> {
  const { bundledLanguages, getSingletonHighlighter, guessEmbeddedLanguages } = await loadShiki();
  const highlighter = await getSingletonHighlighter({ themes: Object.values(themes) });
  const isLanguage = (name: string): name is BundledLanguage =>
    Object.hasOwn(bundledLanguages, name);
  return async (code, language) => {
    const lang = language.toLowerCase();
    if (!isLanguage(lang)) return undefined;
    // shiki's own `codeToHtml` loads whatever it guesses from the code, without this check. After
    // `<p lang="constructor">`, its highlighter fails on every later block.
    const embedded = guessEmbeddedLanguages(code, lang).filter(isLanguage);
    await highlighter.loadLanguage(lang, ...embedded);
    return highlighter.codeToHtml(code.replace(/\n$/, ''), {
      lang,
      themes,
      defaultColor: 'light-dark()',
      transformers: [likePlainBlocks],
      // A limit on time would colour a line differently when the machine is busy.
      tokenizeTimeLimit: 0,
      tokenizeMaxLineLength: 2000,
    });
  };
}
