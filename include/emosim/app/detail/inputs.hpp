#pragma once

#include <functional>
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

inline void require_emotions(const ScoredLog& scored, const Settings& settings) {
  if (std::none_of(scored.emotions.begin(), scored.emotions.end(),
                   [](const auto& emotion) { return emotion.has_value(); }))
    reject(names_of(settings.logs),
           ": no message has an emotion; name its texts with --text-column, or its scores with --valence-column");
}

inline double words_in_text(std::string_view text) {
  return static_cast<double>(std::count(text.begin(), text.end(), ' ') + (text.empty() ? 0 : 1));
}

/// In English, the ratings that come with emosim cover some 30% of the words. Another language matches a few by chance.
inline std::string doubt_about(double share_of_texts, double share_of_words) {
  if (share_of_texts >= 0.5 && share_of_words >= 0.1) return {};
  return concat(
      "few texts get a sound score: ", rounded(100 * share_of_texts), "% have one, from ",
      rounded(100 * share_of_words),
      "% of the words. If they are in another language, give a --lexicon for it, or columns with your own scores");
}

/// Reads what the settings name, and remembers where it came from.
class Inputs {
 public:
  explicit Inputs(const Settings& settings);

  ScoredLog read_messages(const std::string& role, const std::vector<std::filesystem::path>& paths);
  Network read_graph();
  std::vector<double> read_values();
  /// The scorer that the flags ask for. It fills in how `scored` says that it was made.
  std::function<std::optional<Score>(std::string_view)> scorer(ScoredLog* scored = nullptr);
  /// The network with the traits of --traits, if that is given.
  Network with_traits(const Network& network);

  /// The log's messages among the agents of a network, with a warning for those that are not.
  [[nodiscard]] Conversation conversation(Results& results, const Network& network) const;

  /// Throws where no --log was given.
  [[nodiscard]] const ScoredLog& required_log() const;

  /// Each part from its own file, else from the log, else synthetic.
  Community community();

  [[nodiscard]] const std::optional<ScoredLog>& log() const { return log_; }
  [[nodiscard]] const std::vector<Origin>& origins() const { return origins_; }
  /// The steps to run: those asked for, or else the length of the signal.
  [[nodiscard]] Step steps(const Community& community) const;

 private:
  Input open(const std::string& role, const std::filesystem::path& path);

  [[nodiscard]] Lexicon words_in(const Input& input) const;

  const Settings& settings_;
  std::vector<Origin> origins_;
  std::optional<ScoredLog> log_;
};

}  // namespace emosim::detail
