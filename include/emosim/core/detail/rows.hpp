#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace emosim::detail {

/// A table for people to read. The first row is the header.
using Rows = std::vector<std::vector<std::string>>;

/// The rows as lines of text in columns. Those under the header are indented by some spaces.
inline std::string aligned(const Rows& rows, std::size_t indent = 0) {
  const auto width = [](std::string_view text) {
    return static_cast<std::size_t>(
        std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
  };
  std::vector<std::size_t> ends;
  for (const auto& row : rows) {
    ends.resize(std::max(ends.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k) ends[k] = std::max(ends[k], width(row[k]) + 2 + (k == 0 ? indent : 0));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line(&row == rows.data() ? 0 : indent, ' ');
    std::size_t end = 0;
    for (std::size_t k = 0; k < row.size(); ++k) {
      line += row[k];
      line.append((end += ends[k]) - width(line), ' ');
    }
    std::replace_if(line.begin(), line.end(), [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

}  // namespace emosim::detail
