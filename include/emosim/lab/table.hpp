#pragma once

#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace emosim::lab {

/// A table of a `Result`, with named columns. It never changes, and is cheap to copy. Printing it gives its CSV.
class Table {
 public:
  /// `write` puts the table on a stream as CSV, with a header, each time that it is called.
  explicit Table(std::function<void(std::ostream&)> write) : write_(std::move(write)) {}

  /// The names of the columns, in order.
  [[nodiscard]] std::vector<std::string> columns() const;
  /// A column's cells as text. Throws InputError where there is no such column.
  [[nodiscard]] std::vector<std::string> texts(const std::string& column) const;
  /// A column's cells as numbers, with `missing` for an empty one. Throws InputError for a column of texts.
  [[nodiscard]] std::vector<double> numbers(const std::string& column) const;

  friend std::ostream& operator<<(std::ostream& out, const Table& table) {
    table.write_(out);
    return out;
  }

 private:
  std::function<void(std::ostream&)> write_;
};

}  // namespace emosim::lab
