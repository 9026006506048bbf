#pragma once

#include <string>

#include "emosim/lab/detail/record.hpp"
#include "emosim/stats/scaling.hpp"

namespace emosim::detail {

/// Whose measure it is: a section of summary.json, and a column of a table.
struct Subject {
  std::string key;
  std::string title;
};

/// A table with a row for each measure and a column for each subject, whose numbers also go into summary.json.
class Sheet {
 public:
  Sheet(Record& record, const std::string& heading);

  void add(const Subject& subject, const std::string& key, const std::string& label, const Measured<double>& value,
           const std::string& remark = {});
  void add_count(const Subject& subject, const std::string& key, const std::string& label, std::uint64_t count);
  /// The exponent with its range. Its error, which a cycle voids, goes into the summary alone.
  void add_fit(const Subject& subject, const std::string& key, const std::string& label, const Measured<Scaling>& fit,
               const std::string& unit);
  void add_text(const Subject& subject, const std::string& label, const std::string& text);
  Json& summary_of(const Subject& subject) { return record_.summary[subject.key]; }
  [[nodiscard]] std::uint64_t seed() const { return record_.seed; }
  void show() { record_.show(rows_); }

 private:
  Record& record_;
  Rows rows_;
};

}  // namespace emosim::detail
