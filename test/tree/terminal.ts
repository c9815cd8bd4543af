import { styleText } from 'node:util';
import {
  type Code,
  type Heading,
  type Item,
  type Link,
  type Node,
  Renderer,
} from '../../lib/tree/index.ts';

export class Terminal extends Renderer<string> {
  document(_node: Node, children: string[]): string {
    return `${children.filter(Boolean).join('\n\n')}\n`;
  }
  heading(node: Heading, children: string[]): string {
    return styleText(node.level === 1 ? ['bold', 'underline'] : 'bold', children.join(''));
  }
  blockQuote(_node: Node, children: string[]): string {
    return children.join('\n\n').replace(/^/gm, '│ ');
  }
  list(_node: Node, children: string[]): string {
    return children.join('\n');
  }
  item(node: Item, children: string[]): string {
    const list = node.closest('list');
    const marker = list?.ordered ? `${list.start + node.index}. ` : '• ';
    return marker + children.join('\n').replaceAll('\n', `\n${' '.repeat(marker.length)}`);
  }
  strong(_node: Node, children: string[]): string {
    return styleText('bold', children.join(''));
  }
  code(node: Code): string {
    return styleText('cyan', printable(node.literal));
  }
  link(node: Link, children: string[]): string {
    return `${children.join('')} (${styleText('blue', printable(node.url))})`;
  }
  override fallback(node: Node, children: string[]): string {
    return node.firstChild ? children.join('') : printable(node.textContent);
  }
}

/** A document must not send its own escape sequences to the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '');
}
