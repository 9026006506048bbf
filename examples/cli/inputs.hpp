#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emosim/empirical/community.hpp"
#include "emosim/text/scorer.hpp"

#include "settings.hpp"

namespace emosim::cli {

/// Where one input came from. A synthetic one has its recipe for a checksum.
struct Origin {
  std::string role;
  std::string name;
  std::string checksum;
};

/// A log with the emotions of its messages: the scores of their texts where there is a lexicon, and else its own.
struct ScoredLog {
  MessageLog log;
  std::vector<std::optional<Score>> scores{};
  std::vector<std::optional<Emotion>> emotions{};

  /// The time of day of step 0, in steps.
  [[nodiscard]] Step time_of_day() const;
};

/// Reads what the settings name, and remembers where it came from.
class Inputs {
 public:
  explicit Inputs(const Settings& settings);

  ScoredLog read_messages(const std::string& role, const std::filesystem::path& path);
  Network read_graph();
  std::vector<double> read_values();
  Lexicon read_words();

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

}  // namespace emosim::cli
