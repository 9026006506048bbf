#pragma once

#include <algorithm>
#include <array>
#include <ostream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "emosim/experiments/experiment.hpp"

namespace emosim {

struct ComparisonOptions {
  Step steps = days(61);
  std::size_t replicates = 20;
  Parameters parameters{};
  Execution execution{};
};

/// Runs several models on the same seeds. The first one added is the baseline of the paired differences.
/// Print it for a table with 95% intervals.
class Comparison {
 public:
  explicit Comparison(Community community, ComparisonOptions options = {})
      : community_(std::move(community)), options_(std::move(options)) {
    detail::in_range("replicates", options_.replicates, 2);
  }

  /// Runs the paper's model with these policies swapped in.
  template <class... Policies>
  Comparison& add(std::string name, const Policies&... policies) {
    return add_experiment(std::move(name), simulate(community_, options_.steps, policies...));
  }

  /// For outcomes of your own. Every model must give the same ones.
  Comparison& add_experiment(std::string name, const Experiment& experiment) {
    for (const Model& model : models_) {
      if (model.name == name) detail::reject("two models are named '", name, "'; names must differ");
    }
    std::vector<Outcomes> runs = ensemble(experiment, options_.parameters, options_.replicates, options_.execution);
    for (Outcomes& run : runs) add_time_per_activation(run);
    models_.push_back({std::move(name), std::move(runs)});
    return *this;
  }

  [[nodiscard]] Measured<Interval> mean(std::string_view model, std::string_view outcome) const {
    return mean_interval(values_of(runs(model), outcome));
  }

  /// This model minus the baseline, seed by seed.
  [[nodiscard]] Measured<Interval> difference(std::string_view model, std::string_view outcome) const {
    const std::vector<double> treated = values_of(runs(model), outcome);
    return paired_difference(treated, values_of(models_.front().runs, outcome));
  }

  [[nodiscard]] const std::vector<Outcomes>& runs(std::string_view model) const {
    for (const Model& candidate : models_) {
      if (candidate.name == model) return candidate.runs;
    }
    detail::reject("no model is named '", model, "'; add it first");
  }

  friend std::ostream& operator<<(std::ostream& out, const Comparison& comparison) {
    const std::vector<Row> rows = comparison.table();
    std::array<std::size_t, 4> widths{};
    for (const Row& row : rows) {
      for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
    }
    for (const Row& row : rows) {
      for (std::size_t k = 0; k < 3; ++k) out << row[k] << std::string(widths[k] + 2 - row[k].size(), ' ');
      out << row[3] << '\n';
    }
    return out;
  }

 private:
  struct Model {
    std::string name;
    std::vector<Outcomes> runs;
  };
  using Row = std::array<std::string, 4>;

  static void add_time_per_activation(Outcomes& run) {
    double seconds = missing;
    double activations = 0;
    for (const Outcome& outcome : run) {
      if (outcome.name == "seconds") seconds = outcome.value;
      if (outcome.name == "activations") activations = outcome.value;
    }
    if (!std::isnan(seconds))
      run.push_back({"ns_per_activation", activations > 0 ? 1e9 * seconds / activations : missing});
  }

  [[nodiscard]] std::vector<Row> table() const {
    const auto text = [](const Measured<Interval>& interval) {
      return interval ? (std::ostringstream{} << *interval).str() : "not measurable: " + interval.reason();
    };
    std::vector<Row> rows{{"outcome", "model", "mean [95%]", "paired difference [95%]"}};
    if (models_.empty()) return rows;
    for (const Outcome& outcome : models_.front().runs.front()) {
      if (outcome.name == "steps" || outcome.name == "seconds") continue;
      for (const Model& model : models_) {
        const bool baseline = &model == &models_.front();
        rows.push_back({baseline ? outcome.name : "", model.name, text(mean(model.name, outcome.name)),
                        baseline ? "baseline" : text(difference(model.name, outcome.name))});
      }
    }
    return rows;
  }

  Community community_;
  ComparisonOptions options_;
  std::vector<Model> models_;
};

}  // namespace emosim
