// A long reply in the style of a chat assistant, for the benchmark and the tests of streaming.

function section(number: number): string {
  return `## Step ${number}: tune the **cache**

A request first goes to \`lookup()\`, which asks the cache and then the database. Most of the time is
spent *waiting*, so [the pool's size](https://example.com/pools/${number}) matters more than the
processor's speed. The [manual][manual] has the defaults${number % 8 === 1 ? `[^${number}]` : ''}.

1. Measure the hit rate under a **realistic** load.
2. Raise \`maxEntries\` until the rate stops growing.
   - Keep an eye on memory — entries are not small.
3. Deploy, and compare the ~~mean~~ median latency.

### Example

\`\`\`ts
export async function lookup${number}(key: string): Promise<Entry> {
  const cached = cache.get(key);
  if (cached !== undefined && cached.age < ${number} * 60) return cached;
  return cache.set(key, await database.find(key));
}
\`\`\`

| Entries | Hit rate | Median |
|--------:|:--------:|--------|
| 1,000   | 71%      | 12 ms  |
| 10,000  | 94%      | 3 ms   |

> A cache that is never cleared is a leak with a good reputation.

`;
}

/** A reply as an assistant writes one, of at least `length` characters. Its definitions come last. */
export function reply(length: number): string {
  let text = '';
  let definitions = '[manual]: https://example.com/manual\n';
  for (let number = 1; text.length + definitions.length < length; number++) {
    text += section(number);
    if (number % 8 === 1) definitions += `\n[^${number}]: They changed in version ${number}.\n`;
  }
  return text + definitions;
}
