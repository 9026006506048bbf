#pragma once

#include <set>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "emosim/io/tables/csv.hpp"
#include "emosim/io/results/html_page.hpp"
#include "emosim/stats/interval.hpp"

#include "inputs.hpp"

namespace emosim::cli {

using Json = nlohmann::ordered_json;
using Rows = std::vector<HtmlPage::Row>;

/// All that a command gives: its folder, summary.json, the printed summary and the report.
class Results {
 public:
  Results(const Settings& settings, const std::string& title);

  Json& summary() { return summary_; }
  HtmlPage& page() { return page_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] std::filesystem::path file(const std::string& name) const { return folder_ / name; }

  void record_inputs(const std::vector<Origin>& origins);
  void record_parameters(const Parameters& parameters);

  /// Prints a table, and puts it in the report. The first row is the header.
  void show(const Rows& rows);
  void warn(const std::string& text);

  /// What stands above every figure, such as "synthetic inputs".
  std::string provenance;

  /// The text of a file of examples/figures, or the user's version of it.
  [[nodiscard]] std::string script(const std::string& name) const;
  /// Puts NAME.svg in the report. `make` draws it, or returns false where the package is not installed.
  void draw(const std::string& name, const std::string& package, const std::string& caption,
            const std::function<bool()>& make);

  /// Until this is called, nothing in the user's folder has changed.
  void commit();

 private:
  const Settings& settings_;
  OutputFolder folder_;
  Json summary_;
  HtmlPage page_;
  std::set<std::string> lacking_;
};

std::string text_of(const Measured<Interval>& interval);
Json json_of(const Measured<Interval>& interval);

/// Whose measure it is: a section of summary.json, and a column of a table.
struct Subject {
  std::string key;
  std::string title;
};

/// A table with a row for each measure and a column for each subject, whose numbers also go into summary.json.
class Sheet {
 public:
  Sheet(Results& results, const std::string& heading);

  void add(const Subject& subject, const std::string& key, const std::string& label, const Measured<double>& value,
           const std::string& remark = {});
  void add_count(const Subject& subject, const std::string& key, const std::string& label, std::uint64_t count);
  /// The exponent, with its error and range beside it in the summary.
  void add_fit(const Subject& subject, const std::string& key, const std::string& label, const Measured<Scaling>& fit,
               const std::string& unit);
  void add_text(const Subject& subject, const std::string& label, const std::string& text);
  Json& summary_of(const Subject& subject) { return results_.summary()[subject.key]; }
  void show() { results_.show(rows_); }

 private:
  Results& results_;
  Rows rows_;
};

}  // namespace emosim::cli
