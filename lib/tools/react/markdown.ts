import { type ReactElement, useMemo } from 'react';
import { Fragment, jsxs } from 'react/jsx-runtime';
import { warnOnce } from '../../engine/warn.ts';
import { argumentError } from '../../errors/argument-error.ts';
import type { Options } from '../../options/types.ts';
import { isRecord } from '../../options/validators.ts';
import type { Components } from './elements.ts';
import { View } from './view.ts';

/** The props of {@link Markdown}. */
export interface MarkdownProps {
  /** The Markdown. */
  children?: string | null | undefined;
  /** The options of `toHtml`. Here `maxDepth` defaults to 100. */
  options?: Options | undefined;
  /** Components to use in place of tags, code blocks and formulas. */
  components?: Components | null | undefined;
  /** Set it while the text is still arriving. Only the blocks that change are rendered again. */
  streaming?: boolean | undefined;
}

/** What to use in place of react-markdown's other props. */
const replacements: Readonly<Record<string, string>> = {
  remarkPlugins: 'GFM is on already, and options has math and other syntax',
  rehypePlugins: "Use options.rawHtml: 'sanitize', or the codeBlock and math components",
  urlTransform: 'Use options.rewriteUrl',
  skipHtml: 'Use options.rawHtml',
  allowedElements: 'Use options.disable',
  disallowedElements: 'Use options.disable',
  className: 'Wrap it in an element that has the class',
};

/**
 * Renders Markdown as React elements, in a server component, on the server or in a browser. It is as
 * safe as `toHtml` with the same options. A text that is past a limit is shown as plain text.
 *
 * @example
 * <Markdown options={{ preset: 'chat' }} streaming={isArriving}>{reply}</Markdown>
 */
export function Markdown(props: MarkdownProps): ReactElement {
  const { children, options = {}, components, streaming = false, ...others } = props;
  const text = children ?? '';
  if (typeof text !== 'string') throw argumentError('children', 'one string of Markdown', text);
  if (!isRecord(options)) throw argumentError('options', 'an object', options);
  if (!isRecord(components ?? {})) throw argumentError('components', 'an object', components);
  for (const name of Object.keys(others)) {
    const advice = Object.hasOwn(replacements, name)
      ? replacements[name]
      : 'Its props are children, options, components and streaming';
    warnOnce('CMARKLY_IGNORED_OPTION', `cmarkly's <Markdown> ignores the prop ${name}. ${advice}.`);
  }
  // A server component may call `useMemo`, but not `useRef` or `useState`.
  const view = useMemo(() => new View(), []);
  // `jsxs` has React match the children by their indexes, so they need no keys.
  return jsxs(Fragment, {
    children: view.render(text, options, components ?? {}, Boolean(streaming)),
  });
}
