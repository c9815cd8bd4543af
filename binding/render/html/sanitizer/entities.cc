// Decodes character references in raw HTML by the HTML standard's rules. They are looser than
// Markdown's: `&copy` and `&#169` need no semicolon.

#include "render/html/sanitizer/entities.h"

#include <houdini.h>
#include <utf8.h>

#include <array>
#include <charconv>

#include "base/text/ascii.h"

#include "tree/node.h"

namespace cmarkly {
namespace {

// The names that need no semicolon, sorted. None of them is a prefix of another.
constexpr std::string_view kLegacyNames[] = {
    "AElig",  "AMP",    "Aacute", "Acirc",  "Agrave", "Aring",  "Atilde", "Auml",   "COPY",
    "Ccedil", "ETH",    "Eacute", "Ecirc",  "Egrave", "Euml",   "GT",     "Iacute", "Icirc",
    "Igrave", "Iuml",   "LT",     "Ntilde", "Oacute", "Ocirc",  "Ograve", "Oslash", "Otilde",
    "Ouml",   "QUOT",   "REG",    "THORN",  "Uacute", "Ucirc",  "Ugrave", "Uuml",   "Yacute",
    "aacute", "acirc",  "acute",  "aelig",  "agrave", "amp",    "aring",  "atilde", "auml",
    "brvbar", "ccedil", "cedil",  "cent",   "copy",   "curren", "deg",    "divide", "eacute",
    "ecirc",  "egrave", "eth",    "euml",   "frac12", "frac14", "frac34", "gt",     "iacute",
    "icirc",  "iexcl",  "igrave", "iquest", "iuml",   "laquo",  "lt",     "macr",   "micro",
    "middot", "nbsp",   "not",    "ntilde", "oacute", "ocirc",  "ograve", "ordf",   "ordm",
    "oslash", "otilde", "ouml",   "para",   "plusmn", "pound",  "quot",   "raquo",  "reg",
    "sect",   "shy",    "sup1",   "sup2",   "sup3",   "szlig",  "thorn",  "times",  "uacute",
    "ucirc",  "ugrave", "uml",    "uuml",   "yacute", "yen",    "yuml"};

// The numbers from 0x80 to 0x9F are read as Windows-1252.
constexpr std::array<std::uint16_t, 32> kWindows1252 = {
    0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
    0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

// Each of the next functions takes the text after an ampersand. If a reference starts there, it
// appends the character to `decoded` and returns the reference's size. Otherwise it returns 0.

std::size_t decodeNumber(std::string_view text, cmark_strbuf& decoded) {
  const bool isHex = startsWithAnyCase(text, "#x");
  const char* digits = text.data() + (isHex ? 2 : 1);
  // On overflow, `from_chars` leaves this as 0, which becomes U+FFFD below.
  std::uint32_t code = 0;
  const char* end = std::from_chars(digits, text.data() + text.size(), code, isHex ? 16 : 10).ptr;
  if (end == digits) return 0;
  if (code == 0 || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
  if (code >= 0x80 && code < 0xA0) code = kWindows1252[code - 0x80];
  cmark_utf8proc_encode_char(static_cast<std::int32_t>(code), &decoded);
  const auto size = static_cast<std::size_t>(end - text.data());
  return startsWith(text.substr(size), ";") ? size + 1 : size;
}

std::size_t decodeName(std::string_view text, cmark_strbuf& decoded) {
  const Chunk name = asChunk(text);
  return static_cast<std::size_t>(houdini_unescape_ent(&decoded, name.data, name.len));
}

std::size_t decodeLegacyName(std::string_view text, TextContext context, cmark_strbuf& decoded) {
  const auto* after = std::upper_bound(std::begin(kLegacyNames), std::end(kLegacyNames), text);
  if (after == std::begin(kLegacyNames) || !startsWith(text, after[-1])) return 0;
  const std::string_view name = after[-1];
  // In an attribute, a name without a semicolon is not decoded before `=` or an alphanumeric
  // character, so that the URL `?a=1&copy=2` keeps its query.
  const char next = text.size() > name.size() ? text[name.size()] : ' ';
  if (context == TextContext::Attribute && (next == '=' || isAlphanumeric(next))) return 0;
  std::array<char, 8> whole{};
  whole[name.copy(whole.data(), name.size())] = ';';
  decodeName({whole.data(), name.size() + 1}, decoded);
  return name.size();
}

std::size_t decodeReference(std::string_view text, TextContext context, cmark_strbuf& decoded) {
  if (startsWith(text, "#")) return decodeNumber(text, decoded);
  const std::size_t size = decodeName(text, decoded);
  return size > 0 ? size : decodeLegacyName(text, context, decoded);
}

}  // namespace

std::string_view decodeEntities(std::string_view text, TextContext context, Scratch& scratch) {
  std::size_t ampersand = text.find('&');
  if (ampersand == std::string_view::npos) return text;
  scratch.clear();
  for (; ampersand != std::string_view::npos; ampersand = text.find('&')) {
    scratch.put(text.substr(0, ampersand));
    text.remove_prefix(ampersand + 1);
    // No reference decodes to this many bytes, so the buffer never needs an allocator.
    std::array<unsigned char, 16> bytes{};
    cmark_strbuf decoded{nullptr, bytes.data(), bytes.size(), 0};
    const std::size_t size = decodeReference(text, context, decoded);
    scratch.put(size > 0 ? view({decoded.ptr, decoded.size, 0}) : "&");
    text.remove_prefix(size);
  }
  scratch.put(text);
  return scratch.text();
}

}  // namespace cmarkly
