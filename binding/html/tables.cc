#include "html/writer.h"

namespace cmarkly {

void HtmlWriter::enterRow(const Node* row) {
  alignments_ = alignments(row->parent);
  column_ = 0;
  inHeader_ = row->prev == nullptr;
  out_.startLine();
  if (inHeader_) {
    out_.put("<thead>\n");
  } else if (row->prev->prev == nullptr) {
    out_.put("<tbody>\n");
  }
  openBlock("<tr", row);
  out_.put('>');
}

void HtmlWriter::leaveRow(const Node* /*row*/) {
  while (column_ < alignments_.size()) {
    openCell();
    out_.put('>');
    leaveCell();
  }
  out_.put("\n</tr>");
  if (inHeader_) out_.put("\n</thead>");
}

void HtmlWriter::openCell() {
  out_.startLine();
  out_.put(inHeader_ ? "<th" : "<td");
  const char alignment = alignments_[column_];
  if (alignment == '-') return;
  out_.put(settings_.has(Flag::TableStyleAttributes) ? " style=\"text-align: " : " align=\"");
  out_.put(alignmentName(alignment));
  out_.put('"');
}

Next HtmlWriter::enterCell(const Node* cell) {
  openCell();
  putPosition(cell);
  out_.put('>');
  return Next::Children;
}

void HtmlWriter::leaveCell() {
  out_.put(inHeader_ ? "</th>" : "</td>");
  column_++;
}

void HtmlWriter::leaveTable(const Node* table) {
  if (table->first_child != table->last_child) out_.put("\n</tbody>");
  out_.put("\n</table>\n");
}

}  // namespace cmarkly
