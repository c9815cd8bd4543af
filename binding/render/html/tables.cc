// The HTML of tables. A row that has too few cells is filled up with empty ones.

#include "render/html/writer.h"

namespace cmarkly {

void HtmlWriter::enterRow(Node* row) {
  if (is(row->parent, NodeType::Table) && row != document_.root) {
    if (indexInParent(row) == 0) out_.put("<thead>\n");
    if (indexInParent(row) == 1) out_.put("</thead>\n<tbody>\n");
  }
  openBlock("<tr", row);
  out_.put(">\n");
}

void HtmlWriter::leaveRow(const Node* row) {
  if (is(row->parent, NodeType::Table)) {
    const std::string_view letters = alignments(row->parent);
    for (std::size_t column = countCells(row); column < letters.size(); column++) {
      openCell(isHeaderRow(row), letters[column]);
      out_.put('>');
      closeCell(isHeaderRow(row));
    }
  }
  out_.put("</tr>\n");
}

void HtmlWriter::enterCell(Node* cell) {
  startBlock(cell);
  openCell(isHeaderRow(cell->parent), columnAlignment(cell));
  putPosition(cell);
  out_.put('>');
}

void HtmlWriter::openCell(bool inHeader, char alignment) {
  out_.put(inHeader ? "<th" : "<td");
  if (alignment == '-') return;
  out_.put(settings_.has(Flag::TableStyleAttributes) ? " style=\"text-align: " : " align=\"");
  out_.put(alignmentName(alignment));
  out_.put('"');
}

void HtmlWriter::closeCell(bool inHeader) { out_.put(inHeader ? "</th>\n" : "</td>\n"); }

void HtmlWriter::leaveTable(const Node* table) {
  if (table->first_child != nullptr) {
    out_.put(isHeaderRow(table->last_child) ? "</thead>\n" : "</tbody>\n");
  }
  out_.put("</table>\n");
}

}  // namespace cmarkly
