#pragma once

#include <optional>

#include "tree/text.h"

namespace cmarkly {

// Lists the headings that the HTML writer meets, for lib/render/headings/, which reads this form.
// Each has five fields, and a NUL ends each field: the record of its node, its level, the text for
// its id, the text to show, and `=` and the `id` attribute of a raw heading that has one.
class Outline {
 public:
  explicit Outline(Region& persistent) : fields_(persistent) {}

  void add(const Node* node, int level, std::string_view written, std::string_view shown,
           std::optional<std::string_view> ownId) {
    addField(std::to_string(node->start));
    addField(std::to_string(level));
    addField(written);
    addField(shown);
    if (ownId) fields_.push_back('=');
    addField(ownId.value_or(""));
  }

  std::string_view text() const { return fields_; }

 private:
  void addField(std::string_view field) { fields_.append(field).push_back('\0'); }

  Text fields_;
};

}  // namespace cmarkly
