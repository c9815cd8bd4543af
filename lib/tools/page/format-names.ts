// The names of the output formats. The command reads its flags with these before it loads any writer.

/** Every output format, with the ending of its files. */
export const fileEndings = {
  html: '.html',
  markdown: '.md',
  text: '.txt',
  xml: '.xml',
  latex: '.tex',
  man: '.man',
  json: '.json',
} as const;

/** An output format. */
export type Format = keyof typeof fileEndings;

/** The ending of a Markdown file's name. */
export const markdownEnding = /\.(md|markdown)$/i;
