#pragma once

#include <string_view>

#include "../fuzz/harness.h"

namespace cmarkly::harness {

// A little of every construct.
constexpr std::string_view kSample =
    "---\na: 1\n---\n# Tïtle :smile: {#id}\n\n> [!NOTE]\n> *a* **b** ~~c~~ \"d\" `e\n> f` $g$ "
    "&amp; \\*\n\n"
    "- [x] www.a.b a@b.co @me #1 [h][i] ![j](</k> 'l\\'')\n  2. <b>m[^n] ^o^ ||p|| [[q|r]]\n\n"
    "<details><a href=\"/s\">\n\n| t | u\\|v |\n|:-|-:|\n| w |\n\n[i]: /x\n[^n]: "
    "y\n\n```js\n<z>\n```\n"
    "$$\nz\n$$\n\nterm\n: details\n\n# Tïtle\n";

// Every flag but those that hide what the others do.
constexpr FlagSet kManyFlags =
    FlagSet(UINT64_MAX, UINT64_MAX).without(Flag::Unsafe).without(Flag::RefuseDuplicateIds);

// A draft with all that it can list.
constexpr std::uint64_t kWholeDraft = 0xFE;

}  // namespace cmarkly::harness
