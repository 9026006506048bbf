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

namespace emosim::cli {

using detail::concat;
using detail::reject;
using detail::rounded;

/// What the flags and the config file ask for.
struct Settings {
  std::string command;

  std::filesystem::path log, network, signal, delays, series, lexicon, observed;
  std::filesystem::path texts = "-";
  ReadOptions read;
  LexiconOptions lexicon_options;
  DeriveOptions derive;
  bool repeat_signal = false;
  std::optional<std::size_t> agents;
  std::optional<double> active_share;
  std::uint64_t community_seed = 1;

  Parameters parameters;
  std::optional<Step> steps;
  std::optional<int> threads;
  std::optional<std::size_t> replicates;
  std::vector<std::string> events, bots, traces;

  std::vector<Levels> levels;
  std::vector<Range> ranges;
  std::optional<std::size_t> samples;
  bool sobol = false;
  std::optional<Shard> shard;
  bool merge = false;
  std::size_t generations = 5;

  std::filesystem::path out, figures;
  std::vector<std::string> exports;
  SpectrumOptions spectrum;
  bool report = false;
  bool force = false;

  /// The flags that say how to read the log and run the model, as they were given, for a config that repeats them.
  std::vector<std::pair<std::string, std::string>> to_repeat;
};

/// Nothing where the help or the version was asked for, and printed.
std::optional<Settings> parse_flags(int count, const char* const* arguments);

void run_command(const Settings& settings);
void analyze_command(const Settings& settings);
void score_command(const Settings& settings);
void paper_command(const Settings& settings);
void sweep_command(const Settings& settings);
void fit_command(const Settings& settings);
void infer_command(const Settings& settings);

}  // namespace emosim::cli
