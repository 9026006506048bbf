#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emosim/core/emotion.hpp"
#include "emosim/core/measured.hpp"
#include "emosim/text/lexicon.hpp"
#include "emosim/text/stemmer.hpp"

namespace emosim {

/// The mean rating of a text's lexicon words, each occurrence counted. Both values are in [-1, 1].
struct Score {
  double valence = 0;
  double arousal = 0;
  std::size_t matches = 0;

  /// With arousal in [0, 1], as the model has it.
  [[nodiscard]] Emotion emotion() const { return from_circumplex(valence, arousal); }

  /// (v - mean) / (deviation / √matches): valence against that of as many words drawn at random. Pass
  /// `Lexicon::baseline()` or `Scorer::baseline()`; the default is right for ANEW alone.
  [[nodiscard]] double renormalised_valence(WordBaseline baseline = {}) const {
    return (valence - baseline.mean) / baseline.deviation * std::sqrt(static_cast<double>(matches));
  }
};

/// Scores texts. A word matches exactly, or else by its Porter stem; entries that share a stem are averaged.
/// It remembers the words that it has met, so one object serves one thread.
class Scorer {
 public:
  explicit Scorer(Lexicon lexicon) : words_(std::move(lexicon)) {
    for (std::size_t k = 0; k < words_.size(); ++k) stems_.add_token(stem_(words_.words()[k]), words_.ratings_[k]);
  }

  /// Nothing where no word matches.
  std::optional<Score> operator()(std::string_view text) {
    Score sum;
    for_each_token(text, [&](std::string_view token) {
      const Score& word = look_up(token);
      sum = {sum.valence + word.valence, sum.arousal + word.arousal, sum.matches + word.matches};
    });
    if (sum.matches == 0) return std::nullopt;
    const auto matches = static_cast<double>(sum.matches);
    return Score{sum.valence / matches, sum.arousal / matches, sum.matches};
  }

  /// That of its lexicon.
  [[nodiscard]] WordBaseline baseline() const { return words_.baseline(); }

  /// The score of each text, in order.
  std::vector<std::optional<Score>> score_all(std::span<const std::string> texts) {
    std::vector<std::optional<Score>> scores;
    for (const std::string& text : texts) scores.push_back((*this)(text));
    return scores;
  }

 private:
  const Score& look_up(std::string_view token) {
    constexpr std::size_t most_remembered = 1'000'000;
    if (scores_.size() == most_remembered) {
      met_ = {};
      scores_.clear();
    }
    const std::size_t index = met_.add(token);
    if (index < scores_.size()) return scores_[index];
    std::optional<Rating> rating = words_.find(token);
    if (!rating) rating = stems_.find(stem_(token));
    return scores_.emplace_back(rating ? Score{rating->valence, rating->arousal, 1} : Score{});
  }

  Lexicon words_;
  Lexicon stems_;
  Stemmer stem_;
  detail::LabelIndex met_;
  std::vector<Score> scores_;
};

/// The share of texts that have a score.
inline Measured<double> coverage(std::span<const std::optional<Score>> scores) {
  if (scores.empty()) return NotMeasurable{"there are no texts"};
  double scored = 0;
  for (const auto& score : scores) scored += score ? 1 : 0;
  return scored / static_cast<double>(scores.size());
}

}  // namespace emosim
