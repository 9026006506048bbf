#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emosim/app/detail/settings.hpp"
#include "emosim/empirical/community.hpp"
#include "emosim/io/logs/transcript.hpp"
#include "emosim/report/detail/results.hpp"
#include "emosim/report/detail/scored_log.hpp"
#include "emosim/text/scorer.hpp"

namespace emosim::detail {

/// The readers of exports and archives, which are compiled apart.
Transcript transcript_of(const std::vector<std::filesystem::path>& paths, const ReadOptions& options);
MessageLog log_of(const Transcript& transcript, const std::string& name, const ReadOptions& options);
Input input_of(const std::filesystem::path& path, const ReadOptions& options);

inline std::string names_of(const std::vector<std::filesystem::path>& paths) { return listed(paths, name_of); }

/// Reads what the settings name, and remembers where it came from.
class Inputs {
 public:
  explicit Inputs(const Settings& settings);

  ScoredLog read_messages(const std::string& role, const std::vector<std::filesystem::path>& paths);
  Network read_graph();
  std::vector<double> read_values();
  Lexicon read_words();
  /// The network with the traits of --traits, if that is given.
  Network with_traits(const Network& network);

  /// Each part from its own file, else from the log, else synthetic.
  Community community();

  [[nodiscard]] const std::optional<ScoredLog>& log() const { return log_; }
  [[nodiscard]] const std::vector<Origin>& origins() const { return origins_; }
  /// The steps to run: those asked for, or else the length of the signal.
  [[nodiscard]] Step steps(const Community& community) const;

 private:
  Input open(const std::string& role, const std::filesystem::path& path);

  const Settings& settings_;
  std::vector<Origin> origins_;
  std::optional<ScoredLog> log_;
};

}  // namespace emosim::detail
