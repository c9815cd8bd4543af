import { parse } from '../../../lib/index.ts';
import { read } from '../../docs/pages.ts';

/** The code of the manual's block that is headed with a file's name. */
export function recipe(file, page = 'docs/reference/hast.md') {
  const blocks = parse(read(page)).findAll('codeBlock');
  return blocks.find(({ info }) => info.split(' ')[1] === file).literal;
}

/** A comment with what React is particular about, and with what must not reach a page. */
export const comment = `## Plan

- [x] [done](https://example.com) :tada:
- [ ] [bad](javascript:alert(1))

| a | b |
|:-:|--:|
| 1 | 2 |

> [!NOTE]
> Press <kbd onclick="alert(1)">Esc</kbd>[^1] for $x$.

<details open><summary>More</summary>

<table>
  <tr><td colspan="2"><img src="data:," width="10"></td></tr>
</table>

</details>

\`\`\`js
1 < 2
\`\`\`

[^1]: A note.
`;
