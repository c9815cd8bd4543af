// The LaTeX writer's links and images, and its rules for which URLs and files are safe to use.

#include "base/text/ascii.h"
#include "base/text/percent.h"
#include "render/formats/latex_writer.h"
#include "render/safety.h"

namespace cmarkly {
namespace {

constexpr std::string_view kMailto = "mailto:";

bool hasScheme(std::string_view url) {
  url = url.substr(0, kLongestUnwritten);
  const auto isInScheme = [](char c) { return isAlphanumeric(c) || isOneOf(c, ".+-"); };
  const auto end = std::find_if_not(url.begin(), url.end(), isInScheme);
  return end - url.begin() > 1 && isLetter(url.front()) && end != url.end() && *end == ':';
}

// Whether hyperref takes the byte as it is, or after a backslash. Others are percent-encoded.
bool isUrlByte(char c) { return isAlphanumeric(c) || isOneOf(c, "-._~:/?#[]@!$&'()*+,;=%"); }

// Whether the link shows nothing but `address`, which `\url` can then print.
bool showsOnly(const Node* link, std::string_view address) {
  const Node* child = link->first_child;
  return link->as.link.title.len == 0 && is(child, NodeType::Text) && child->next == nullptr &&
         view(child->as.literal) == address &&
         std::all_of(address.begin(), address.end(), isUrlByte);
}

// Whether pdflatex can include the file, and TeX reads nothing in its name as markup.
bool isGraphicsFile(std::string_view path) {
  const auto isInName = [](char c) {
    return isAlphanumeric(c) || isOneOf(c, "._-+@/ ") || static_cast<unsigned char>(c) > 0x7F;
  };
  const auto isExtension = [path](std::string_view extension) {
    return path.size() > extension.size() &&
           startsWithAnyCase(path.substr(path.size() - extension.size()), extension);
  };
  const auto extensions = {".png", ".jpg", ".jpeg", ".pdf"};
  return path.size() <= kLongestUnwritten && std::all_of(path.begin(), path.end(), isInName) &&
         !startsWith(path, "//") && std::any_of(extensions.begin(), extensions.end(), isExtension);
}

// Whether the path stays below the document's folder and out of hidden files. TeX drops spaces
// around a name, so they could hide a slash or a dot.
bool staysInFolder(std::string_view path) {
  if (startsWith(path, "./")) path.remove_prefix(2);
  return !isOneOf(path.front(), "/. ") && path.find("/.") == std::string_view::npos &&
         path.find("/ ") == std::string_view::npos;
}

}  // namespace

Next LatexWriter::enterLink(const Node* link) {
  const std::string_view url = view(link->as.link.url);
  const bool isInternal = startsWith(url, "#");
  if (link_ != nullptr || !(isInternal || isLinkable(url))) {
    openGroup("{");
    return Next::Children;
  }
  if (isInternal) {
    putUrl("\\protect\\hyperlink{", url.substr(1));
  } else if (startsWith(url, kMailto) && showsOnly(link, url.substr(kMailto.size()))) {
    putUrl("\\href{", url);
    putUrl("{\\nolinkurl{", url.substr(kMailto.size()));
    raw("}");
    return Next::Skip;
  } else if (showsOnly(link, url)) {
    putUrl("\\url{", url);
    return Next::Skip;
  } else {
    putUrl("\\href{", url);
  }
  link_ = link;
  raw("{");
  return Next::Children;
}

// An image that cannot be included is written as a link to it.
Next LatexWriter::enterImage(const Node* image) {
  const std::string_view path = view(image->as.link.url);
  if (isGraphicsFile(path) && (settings().has(Flag::Unsafe) || staysInFolder(path))) {
    raw("\\protect\\includegraphics{");
    raw(path);
    raw("}");
    return Next::Skip;
  }
  if (image->first_child == nullptr && link_ == nullptr && isLinkable(path)) {
    putUrl("\\url{", path);
    return Next::Skip;
  }
  return enterLink(image);
}

void LatexWriter::leaveLink(const Node* link) {
  if (link != link_) return closeGroup();
  link_ = nullptr;
  raw("}");
}

bool LatexWriter::isLinkable(std::string_view url) const {
  if (!hasScheme(url)) return false;
  // hyperref makes `run:` a link that starts a program, and an image's data overflows TeX's line.
  const bool isRisky = startsWithAnyCase(url, "run:") || startsWithAnyCase(url, "data:");
  return isAllowedUrl(url) && (!isRisky || settings().has(Flag::Unsafe));
}

void LatexWriter::putUrl(std::string_view command, std::string_view url) {
  // Inside a link, hyperref makes `\%` and `\#` expand to the bare characters. A link that starts a
  // paragraph can set off a page break, and the page's headings would then be written to the .aux
  // file with bare `%` and `#`, which breaks the next run. `\leavevmode` starts the paragraph
  // first.
  const bool startsParagraph = !inHeading_ && !blockHasText() && command.front() == '\\';
  if (hasFragileHeading_ && startsParagraph) raw("\\leavevmode");
  raw(command);
  for (const char& c : url) {
    if (inHeading_ && (isOneOf(c, "%#") || !isUrlByte(c))) hasFragileHeading_ = true;
    if (isUrlByte(c)) {
      if (isOneOf(c, "#%&")) raw("\\");
      raw({&c, 1});
    } else {
      raw("\\");
      raw(PercentEncoded(c).text());
    }
  }
  raw("}");
}

}  // namespace cmarkly
