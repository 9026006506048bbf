#pragma once

#include <algorithm>

#include "emosim/lab/detail/sections/sheet.hpp"

namespace emosim::detail {

Sheet::Sheet(Record& record, const std::string& heading) : record_(record), rows_{{heading}} {}

void Sheet::add(const Subject& subject, const std::string& key, const std::string& label, const Measured<double>& value,
                const std::string& remark) {
  Json& section = record_.summary[subject.key];
  section[key] = value ? Json(*value) : Json();
  if (!value) section["not_measurable"][key] = value.reason();
  add_text(subject, label, value ? rounded(*value, 4) + remark : "not measurable: " + value.reason());
}

void Sheet::add_count(const Subject& subject, const std::string& key, const std::string& label, std::uint64_t count) {
  record_.summary[subject.key][key] = count;
  add_text(subject, label, concat(count));
}

void Sheet::add_fit(const Subject& subject, const std::string& key, const std::string& label,
                    const Measured<Scaling>& fit, const std::string& unit) {
  if (!fit) {
    add(subject, key, label, NotMeasurable{fit.reason()});
    return;
  }
  add(subject, key, label, fit->exponent,
      concat(" (", rounded(fit->from.x), " to ", rounded(fit->to.x), ' ', unit, ')'));
  record_.summary[subject.key][key + "_fit"] = {
      {"error", fit->error}, {"from", fit->from.x}, {"to", fit->to.x}, {"unit", unit}};
}

void Sheet::add_text(const Subject& subject, const std::string& label, const std::string& text) {
  const auto column =
      static_cast<std::size_t>(std::find(rows_[0].begin() + 1, rows_[0].end(), subject.title) - rows_[0].begin());
  if (column == rows_[0].size()) rows_[0].push_back(subject.title);
  const auto row = static_cast<std::size_t>(
      std::find_if(rows_.begin() + 1, rows_.end(), [&](const auto& cells) { return cells[0] == label; }) -
      rows_.begin());
  if (row == rows_.size()) rows_.push_back({label});
  for (auto& cells : rows_) cells.resize(rows_[0].size());
  rows_[row][column] = text;
}

}  // namespace emosim::detail
