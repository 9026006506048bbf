#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "emosim/experiments/experiment.hpp"
#include "emosim/io/logs/detail/scored_log.hpp"
#include "emosim/lab/chosen_model.hpp"
#include "emosim/lab/detail/record.hpp"
#include "emosim/lab/inputs.hpp"
#include "emosim/lab/work.hpp"

// What the functions of lab/ share: their inputs, the start of their record, and their threads.

namespace emosim::detail {

using lab::ChosenModel;
using lab::InputOptions;

inline std::string names_of(const std::vector<std::filesystem::path>& paths) { return listed(paths, name_of); }

/// A community with the steps to run on it.
struct RunInputs {
  Community community;
  Step steps = 0;
  std::vector<Origin> origins;
};

/// What `Inputs` has read.
struct InputData {
  /// Parts of `given` stand for files.
  InputData(const InputOptions& asked, const Community& given);

  /// Throws where there is no log, or where emotions are needed and it has none.
  [[nodiscard]] const ScoredLog& required_log(bool with_emotions = false) const;
  /// The network that was given, or else that of the log, with the traits.
  [[nodiscard]] Network network_with_traits() const;
  /// The log's messages among the agents of a network, with a warning for those that are not.
  [[nodiscard]] Conversation conversation(Record& record, const Network& among) const;
  [[nodiscard]] RunInputs for_runs() const;

  InputOptions options;
  std::optional<ScoredLog> log, observed;
  std::optional<Network> network;
  std::optional<Signal> signal;
  std::optional<Delays> delays;
  std::optional<Input> traits;
  std::optional<std::vector<double>> series;
  std::vector<Origin> origins;

 private:
  [[nodiscard]] ReadOptions reading(const std::filesystem::path& path) const;
  ScoredLog read_messages(const std::string& role, const std::vector<std::filesystem::path>& paths);
  [[nodiscard]] Network with_traits(const Network& plain) const;
};

/// A record that says what the inputs are, and how they were read.
Record record_for(const std::string& command, std::uint64_t seed, const InputOptions& options,
                  const std::vector<Origin>& origins, Scale spectrum_range = {2, 336});
/// The files that the options name, which no result may replace.
std::vector<std::filesystem::path> files_of(const InputOptions& options);
/// The options that say how the files are read, as a config spells them.
std::vector<Option> recorded_options(InputOptions& options);

inline const ChosenModel& first_of(const std::vector<ChosenModel>& models) {
  if (models.empty()) reject("there is no model; give one or more");
  return models.front();
}

/// Says which traits no policy has read, and what a step of another length does to the rates.
void remark_on_model(Record& record, const Network& network);

/// For many runs: on all cores unless told otherwise. It throws `Cancelled` where the caller asks to stop.
Execution execution_of(const lab::Work& work, const std::string& task);

}  // namespace emosim::detail
