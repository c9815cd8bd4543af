// The shapes of mdast-util-directive.

import type { Parent } from 'mdast';
import { isPlainObject } from '../../errors/argument-error.ts';
import { flagSet } from '../../options/flags.ts';
import { hasFlag } from '../../options/settings.ts';
import { longestMatch } from '../../render/markdown/output/literals.ts';
import type { Form, MdastInput, MdastOutput, MdastSyntax } from '../../render/mdast/form.ts';
import { requiredChildren, tagOf } from '../../render/mdast/form.ts';
import type { Handler, State } from '../../render/mdast/handler.ts';
import { inside, startingWith } from '../../render/mdast/handler.ts';
import { shortestFence } from '../../schema/constants.ts';
import type { Fields } from '../../tree/edits/fields.ts';
import type { NodeOf } from '../../tree/model/types.ts';
import type { DirectiveAttributes } from './index.ts';
import {
  closingFences,
  continuesName,
  spacingOf,
  writeAttributes,
  writeTitle,
} from './spelling.ts';

type Directive = NodeOf<'containerDirective' | 'leafDirective' | 'textDirective'>;
type MdastDirective = Parent & MdastInput;

/** In mdast, `attributes` may be null, and so may the value of an attribute that is not set. */
function attributesOf({ attributes }: MdastInput): unknown {
  if (!isPlainObject(attributes)) return attributes ?? {};
  const given = Object.entries(attributes).filter(([, value]) => (value ?? null) !== null);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

function isLabel(node: unknown): node is MdastDirective {
  const { type, data } = (node ?? {}) as MdastInput;
  return type === 'paragraph' && Boolean((data as Fields | undefined)?.directiveLabel);
}

function directiveForm(type: Directive['type']): Form<Directive> {
  return {
    reads: [type],
    to({ name, attributes, source }, position) {
      const output: MdastOutput = { type, name, attributes: { ...attributes }, children: [] };
      const spacing = type === 'containerDirective' ? spacingOf(source) : null;
      if (spacing !== null) output.data = { cmarkly: { spacing } };
      return Object.assign(output, { position });
    },
    from: (input) => ({ name: input.name, attributes: attributesOf(input) }),
  };
}

const attributeList = (node: MdastInput): string =>
  writeAttributes(attributesOf(node) as DirectiveAttributes);

function writeContent(node: Parent, state: State, constructs: readonly string[]): string {
  return inside(state, [...constructs, 'phrasing'], () =>
    state.containerPhrasing(node, { before: '[', after: ']' }),
  );
}

/** A block's label must stay on one line, so it borrows remark-stringify's escapes for a heading. */
const onOneLine = 'headingAtx';

function writeLabel(node: Parent, state: State, ...constructs: string[]): string {
  return node.children.length > 0 ? `[${writeContent(node, state, ['label', ...constructs])}]` : '';
}

function writeOpening(node: MdastDirective, label: Parent | null, state: State): string {
  const { spacing } = tagOf(node);
  const attributes = attributeList(node);
  if (typeof spacing === 'string') {
    const title = writeTitle(label && writeContent(label, state, [onOneLine]), attributes);
    if (title !== null) return spacing + node.name + title;
  }
  return node.name + (label ? writeLabel(label, state, onOneLine) || '[]' : '') + attributes;
}

const containerDirective: Handler<MdastDirective> = (node, _, state, around) => {
  const [first] = node.children;
  const label = isLabel(first) ? first : null;
  const children = node.children.slice(label ? 1 : 0);
  const body = state.containerFlow({ ...node, children }, around);
  const fence = ':'.repeat(Math.max(shortestFence, longestMatch(body, closingFences) + 1));
  return `${fence}${writeOpening(node, label, state)}\n${body && `${body}\n`}${fence}`;
};

const leafDirective: Handler<MdastDirective> = (node, _, state) =>
  `::${node.name}${writeLabel(node, state, onOneLine)}${attributeList(node)}`;

const textDirective = startingWith<MdastDirective>(':', (node, _, state, { after }) => {
  const label = writeLabel(node, state);
  const runsOn = label ? after === '{' : continuesName.test(after);
  return `:${node.name}${label}${attributeList(node) || (runsOn ? '{}' : '')}`;
});

export default {
  counterpart: {
    option: 'directives',
    tokens: /^directive(?:Container|Leaf|Text)/,
    starts: ':',
    flags: (given) =>
      hasFlag(given, flagSet('directives'))
        ? ['noDirectiveTitles']
        : ['noDirectiveTitles', 'directives', 'textDirectives'],
  },
  forms: {
    containerDirective: {
      ...directiveForm('containerDirective'),
      childrenOf(input) {
        const children = requiredChildren(input);
        const [first] = children;
        const data = { cmarkly: { type: 'directiveLabel' } };
        return isLabel(first) ? children.with(0, { ...first, data }) : children;
      },
    },
    directiveLabel: {
      reads: ['paragraph'],
      tagged: true,
      to: (_, position) => ({
        type: 'paragraph',
        data: { directiveLabel: true },
        children: [],
        position,
      }),
    },
    leafDirective: directiveForm('leafDirective'),
    textDirective: directiveForm('textDirective'),
  },
  handlers: () => ({ containerDirective, leafDirective, textDirective }),
} satisfies MdastSyntax;
