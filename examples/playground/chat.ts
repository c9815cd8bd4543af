// The React tab: shows the text with cmarkly/react, as a reply that is arriving.
import type { Options } from 'cmarkly';
import Markdown, { type CodeBlockProps, type Components } from 'cmarkly/react';
import { createElement as h, type ReactElement, useEffect, useState } from 'react';
import { createRoot, type Root } from 'react-dom/client';

/** Its state survives while the reply grows: fold it, and it stays folded. */
function CodeBlock({ code, language, incomplete }: CodeBlockProps): ReactElement {
  const [isFolded, setFolded] = useState(false);
  const label = `${isFolded ? '▸' : '▾'} ${language || 'code'}${incomplete ? ', arriving…' : ''}`;
  return h(
    'div',
    { className: 'code-block' },
    h('button', { type: 'button', onClick: () => setFolded(!isFolded) }, label),
    h('pre', { hidden: isFolded }, h('code', null, code)),
  );
}

const components: Components = { codeBlock: CodeBlock };

function Reply({ text, options }: { text: string; options: Options }): ReactElement {
  const [length, setLength] = useState(0);
  const streaming = length < text.length;
  useEffect(() => {
    const timer = streaming ? setTimeout(() => setLength(length + 4), 40) : undefined;
    return () => clearTimeout(timer);
  }, [length, streaming]);
  return h(
    'article',
    { className: 'markdown-body', 'aria-busy': streaming },
    h(Markdown, { options, components, streaming }, streaming ? text.slice(0, length) : text),
  );
}

let root: Root | undefined;

/** Ends the reply that is shown, if there is one. */
export function closeChat(): void {
  root?.unmount();
  root = undefined;
}

/** An element in which the text arrives. */
export function openChat(text: string, options: Options): HTMLElement {
  const box = document.createElement('div');
  root = createRoot(box);
  root.render(h(Reply, { text, options }));
  return box;
}
