#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "emosim/empirical/derive.hpp"
#include "emosim/experiments/sweep.hpp"
#include "emosim/io/tables/read_lexicon.hpp"
#include "emosim/stats/spectrum.hpp"

namespace emosim::detail {

/// Where the emotions of a log come from. Usually its own, else the paper's method with a --lexicon, else the social
/// scorer.
enum class Scoring : std::uint8_t { usual, social, paper, none };

/// A model that was asked for, with the values for it.
struct ChosenModel {
  std::string label;  ///< As it was asked for: a name, perhaps with values.
  Model model;
  Parameters parameters;
};

/// What the flags and the config file ask for.
struct Settings {
  std::string program = "emosim";
  std::string command;
  std::string command_line;  ///< As a shell would take it.

  std::vector<Model> known_models;
  std::vector<std::string> model_labels;
  std::vector<ChosenModel> chosen;  ///< One, except in a comparison.
  [[nodiscard]] const Model& model() const { return chosen.front().model; }

  std::vector<std::filesystem::path> logs;
  bool pseudonyms = false;
  std::filesystem::path network, signal, delays, series, lexicon, polarities, observed, traits;
  Scoring scoring = Scoring::usual;
  Axis predicted = Axis::valence;
  bool fill_traits = false;
  std::optional<HidingFeed> feed;
  std::filesystem::path texts = "-";
  ReadOptions read;
  LexiconOptions lexicon_options;
  DeriveOptions derive;
  bool repeat_signal = false;
  std::optional<std::size_t> agents;
  std::optional<double> active_share;
  std::uint64_t community_seed = 1;

  Parameters parameters;  ///< With the first model's own.
  std::optional<Step> steps;
  std::optional<int> threads;
  std::optional<std::size_t> replicates;
  std::vector<std::string> events, bots, traces;
  bool cascades = false;
  double cascade_hours = 24;
  std::filesystem::path checkpoint;
  std::optional<Step> checkpoint_every;
  bool resume = false;

  std::vector<Levels> levels;
  std::vector<Range> ranges;
  std::optional<std::size_t> samples;
  bool sobol = false;
  bool paired_seeds = false;
  std::optional<Shard> shard;
  bool merge = false;
  std::size_t generations = 20;

  std::filesystem::path out, figures;
  std::vector<std::string> exports;
  SpectrumOptions spectrum;
  bool report = false;
  bool tidy = false;
  bool pdf = false;
  bool view = false;
  bool control = false;
  bool force = false;
  std::vector<std::filesystem::path> files;  ///< All that the command reads.

  /// The flags that say how to read the log and run the model, as they were given, for a config that repeats them.
  std::vector<std::pair<std::string, std::string>> to_repeat;
};

inline const Model& model_named(const std::vector<Model>& models, std::string_view name) {
  for (const Model& candidate : models) {
    if (candidate.name() == name) return candidate;
  }
  reject("no model is named ", shown(name), "; use one of: ", listed(models, std::mem_fn(&Model::name)));
}

using Action = void (*)(const Settings&);

/// Null where the help or the version was asked for, and printed.
Action parse_flags(int count, const char* const* arguments, Settings& settings);

void run_command(const Settings& settings);
void analyze_command(const Settings& settings);
void score_command(const Settings& settings);
void paper_command(const Settings& settings);
void sweep_command(const Settings& settings);
void fit_command(const Settings& settings);
void fit_twin_command(const Settings& settings);
void contagion_command(const Settings& settings);
void replay_command(const Settings& settings);
void infer_command(const Settings& settings);
void compare_command(const Settings& settings);
void convert_command(const Settings& settings);
void models_command(const Settings& settings);
void figures_command(const Settings& settings);

}  // namespace emosim::detail
