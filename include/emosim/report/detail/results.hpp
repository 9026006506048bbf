#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "emosim/core/detail/rows.hpp"
#include "emosim/core/outcomes.hpp"
#include "emosim/core/parameters.hpp"
#include "emosim/empirical/community.hpp"
#include "emosim/io/results/html_page.hpp"
#include "emosim/io/tables/csv.hpp"
#include "emosim/report/options.hpp"
#include "emosim/stats/interval.hpp"
#include "emosim/stats/memory.hpp"

namespace emosim::detail {

using Json = nlohmann::ordered_json;

/// Where one input came from. A synthetic one has its recipe for a checksum.
struct Origin {
  std::string role;
  std::string name;
  std::string checksum;
};

/// What a command decides beyond the look of its report.
struct ResultsOptions {
  ReportOptions report{};
  std::string command{};
  std::uint64_t seed = 1;
  bool page = true;  ///< Whether to draw the figures and write report.html.
  bool print = false;
  std::vector<std::string> exports{};
  std::function<void()> check_interrupt = [] {};
};

/// All that a command gives: its folder, summary.json, the printed summary and the report.
class Results {
 public:
  Results(const std::filesystem::path& folder, ResultsOptions options);

  Json& summary() { return summary_; }
  HtmlPage& page() { return page_; }
  [[nodiscard]] const ResultsOptions& options() const { return options_; }
  [[nodiscard]] std::filesystem::path file(const std::string& name) const { return folder_ / name; }

  void record_inputs(const std::vector<Origin>& origins);
  /// For inputs that a program made, of which only the synthetic ones are known.
  void record_inputs(const Community& community);
  /// `model` is empty where it has no name.
  void record_parameters(const std::string& model, const Parameters& parameters);

  /// Prints a table, and puts it in the report. The first row is the header.
  void show(const Rows& rows);
  void warn(const std::string& text);

  /// Kept, because a log's series is shown in two sections.
  const Measured<SeriesMemory>& memory_of(std::span<const double> values);

  /// What stands above every figure, such as "synthetic inputs".
  std::string provenance;

  /// The text of one of the `figure_scripts`, or the user's version of it.
  [[nodiscard]] std::string script(const std::string& name) const;
  /// Puts NAME.svg in the report. `make` draws it, or returns false where the package is not installed.
  void draw(const std::string& name, const std::string& package, const std::string& caption,
            const std::function<bool()>& make);

  /// Until this is called, nothing in the user's folder has changed.
  void commit();

 private:
  std::filesystem::path path_;
  ResultsOptions options_;
  OutputFolder folder_;
  Json summary_;
  HtmlPage page_;
  std::set<std::string> lacking_;
  std::map<std::vector<double>, Measured<SeriesMemory>> memories_;
};

inline Interval or_missing(const Measured<Interval>& interval) {
  return interval ? *interval : Interval{missing, missing, missing};
}

Json json_of(const Measured<Interval>& interval);

}  // namespace emosim::detail
