// What `partial` shows of every prefix of a reply.
import { describe, expect, test } from 'vitest';
import { reply } from '../../bench/reply.ts';
import { toHtml } from '../../lib/index.ts';
import { replies } from './replies.ts';

/** The letters and digits that a reader sees. Markers come and go, but these must stay. */
function lettersShown(text, options) {
  const html = toHtml(text, { ...options, partial: true });
  return html.replace(/<[^>]*>|&\w+;/g, '').replace(/[^\p{L}\p{N}]/gu, '');
}

function isSubsequence(part, whole) {
  let at = 0;
  for (const letter of whole) if (letter === part[at]) at++;
  return at === part.length;
}

/** A reference is shown with its label until its definition arrives, so the definitions go first. */
const withDefinitionsFirst = (text) => `[manual]: https://example.com/manual\n\n${text}`;
const texts = [...replies, withDefinitionsFirst(reply(1))];

describe.each(['chat', 'gfm', 'github-comment'])('with %s', (preset) => {
  test.each(texts.map((text) => [text.slice(0, 20), text]))(
    'no word of %j vanishes once it has been shown',
    (_, text) => {
      let before = '';
      for (let end = 1; end <= text.length; end++) {
        const shown = lettersShown(text.slice(0, end), { preset });
        if (!isSubsequence(before, shown))
          expect.fail(JSON.stringify(text.slice(0, end).slice(-60)));
        before = shown;
      }
    },
  );

  test.each(texts.map((text) => [text.slice(0, 20), text]))(
    'no more than 40 characters of %j are held back, outside tags and URLs',
    (_, text) => {
      let [before, since] = ['', 0];
      for (let end = 1; end <= text.length; end++) {
        const shown = lettersShown(text.slice(0, end), { preset });
        if (shown !== before) [before, since] = [shown, end];
        const held = text
          .slice(since, end)
          .replace(/https:\S*|<\/?(details|summary|kbd)>?|[-:|\s]/g, '');
        if (held.length > 40) expect.fail(JSON.stringify(text.slice(since, end)));
      }
    },
  );
});

test.each(replies.slice(0, 2))(
  "no frame has raw emphasis, a table's pipes or a price as math: %#",
  (text) => {
    for (let end = 1; end <= text.length; end++) {
      const html = toHtml(text.slice(0, end), { preset: 'chat', partial: true });
      expect(html.replace('|x|', '').replace(/Here \|x?/, '')).not.toMatch(/\*\*|\||math-renderer/);
    }
  },
);

test.each(['a[b][', 'a ![', 'a [b](c "', 'a [b](<', 'a <?', 'a <!b ', 'a<b ', 'a <b c="d" '])(
  'prose after %j is not held back for long',
  (start) => {
    const prose = 'and so on, '.repeat(12);
    expect(toHtml(`${start}${prose}end`, { partial: true })).toContain(`${prose}end`);
  },
);
