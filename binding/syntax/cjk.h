#pragma once

#include <cstddef>

namespace cmarkly {

// Whether a text starts with punctuation or a space of the kind that Chinese and Japanese use.
bool startsWithWidePunctuation(const unsigned char* text, std::size_t size);

}  // namespace cmarkly
