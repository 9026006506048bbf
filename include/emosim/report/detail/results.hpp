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
#include "emosim/io/results/result_folder.hpp"
#include "emosim/io/tables/csv.hpp"
#include "emosim/report/detail/page.hpp"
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
  std::string command_line{};
  std::vector<std::filesystem::path> inputs{};
};

/// All that a command gives: its folder, summary.json, the printed summary and the report.
class Results {
 public:
  Results(const std::filesystem::path& folder, ResultsOptions options);

  Json& summary() { return summary_; }
  ReportPage& page() { return page_; }
  [[nodiscard]] const ResultsOptions& options() const { return options_; }
  [[nodiscard]] std::filesystem::path file(const std::string& name) const { return folder_ / name; }

  /// A figure, its data or its script.
  [[nodiscard]] std::filesystem::path figure_file(const std::string& name) const;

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

  /// What stands above every figure, such as "synthetic community" or the name of a log.
  std::string provenance;

  /// The text of one of the `figure_scripts`, or the user's version of it.
  [[nodiscard]] std::string script(const std::string& name) const;
  /// Puts NAME.svg in the report. At the commit, and on any thread, `make` draws it and returns it, or returns nothing
  /// where the package is not installed.
  void draw(const std::string& name, const std::string& package, const std::string& caption,
            std::function<std::optional<std::string>()> make);

  /// What is known to distort the series of this report. It is said beside each finding and figure on them.
  std::string artefact;

  /// Until this is called, nothing in the user's folder has changed.
  void commit();

 private:
  struct Picture {
    std::string name, package;
    std::function<std::optional<std::string>()> make;
  };

  void draw_all();

  std::filesystem::path path_;
  ResultsOptions options_;
  ResultFolder folder_;
  Json summary_;
  ReportPage page_;
  std::vector<Picture> pictures_;
  std::map<std::vector<double>, Measured<SeriesMemory>> memories_;
};

inline Interval or_missing(const Measured<Interval>& interval) {
  return interval ? *interval : Interval{missing, missing, missing};
}

Json json_of(const Measured<Interval>& interval);

/// For a sentence: 0.0781 (95% interval 0.0532 to 0.103).
inline std::string in_words(const Interval& interval) {
  return concat(rounded(interval.value), " (95% interval ", rounded(interval.low), " to ", rounded(interval.high), ')');
}

/// The mean of values that follow each other in time, with an interval from its scatter over ten stretches. The
/// interval ends at the least and the most that such values can be.
Measured<Interval> mean_over_stretches(std::span<const double> values, double least = -infinity,
                                       double most = infinity);

}  // namespace emosim::detail
