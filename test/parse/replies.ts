// Replies in the style of a language model, with the prose that looks most like half-written markup.
// They are model-written.

export const replies = [
  `Sure! When x<y we swap the two. Then we go on to the next pair, and repeat until a<b holds for
all of them. It returns a Promise<void>, so wrap it in a <div> and wait.

1. **Compare** \`items[i]\` with items[i + 1], as in m[i][j] or vec![1, 2, 3].
2. *Swap* them. See [the notes on sorting](https://example.com/sort_(bubble) "Sorting") for why.
   - It grew 5 [1], and then 7 [2][3] on the interval [0, 1].
   - Press <kbd>Ctrl</kbd>+<kbd>C</kbd> to stop & clean up, in ~5 minutes.

\`\`\`python title="sort.py"
def swap(items, i):
    items[i], items[i + 1] = items[i + 1], items[i]
\`\`\`

[docs]: https://example.com/docs
`,
  `## Pricing

Results:

| Plan name | Monthly price | Notes about the plan |
|:----------|--------------:|----------------------|
| **Basic** | $5-$10 | One seat<br>No support |
| Team | $20 | See www.example.com/team |

|Region|Tax|
|-|-|
|Europe|20%|

It costs $5-$10 a month, or $50 a year. Set $HOME/$USER first. Here |x| is the size, and 2*3 is six.

[Note]: Prices may change without notice.

> **Tip:** ~~Never~~ always ask for a discount.

- [x] Compare plans
- [ ] Sign up

![A chart of the prices](https://example.com/chart.png)

---

That is all![^1]

[^1]: For now.
`,
  `The roots of \\(ax^2 + bx + c\\) are given by $$x = \\frac{-b}{2a}
+ \\sqrt{d}$$ where $d > 0$.

1. Expand:
   $$
y
= x^2
   $$
2. Then simplify:

\\[
z = 1
\\]

<details>
<summary>Why it works</summary>

Because **both sides** are equal.

</details>

请打开**https://example.com/x**查看。这是**重点。**继续阅读。
`,
];
