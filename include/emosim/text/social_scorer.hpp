#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emosim/text/detail/cues.hpp"

namespace emosim {
namespace detail {

/// Adds up the cues of one text in their context. The strengths are those that Hutto and Gilbert (2014) measured on
/// their raters, for a scale that ends at 4.
class CueTally {
 public:
  /// Capitals stress a word only among small letters.
  explicit CueTally(bool capitals_stress) : capitals_stress_(capitals_stress) {}

  void add(const Cue& cue) {
    using enum Cue::Role;
    switch (cue.role) {
      case plain:
        add_rated(cue, negated_for_ > 0 ? negation_factor : 1, cue.polarity == 0 ? 0 : std::exchange(stress_, 0));
        if (cue.polarity != 0 && negated_for_ > 0) lone_negation_ = 0;
        if (cue.polarity == 0) stress_ /= 2;
        --negated_for_;
        break;
      case picture:
        add_rated(cue, 1, 0);
        break;
      case negation:
        end_clause();
        negated_for_ = 3;
        lone_negation_ = cue.polarity;
        break;
      case stronger:
      case weaker:
        stress_ += cue.role == stronger ? modifier : -modifier;
        break;
      case contrast:
        end_clause();
        sentence_ *= 0.5;
        weight_ = 1.5;
        break;
      case exclamation:
        ++exclamations_;
        break;
      case pause:
        end_clause();
        break;
      case stop:
        end_sentence();
    }
  }

  std::optional<Score> score() {
    end_sentence();
    if (matches_ == 0) return std::nullopt;
    const double sum = sum_ == 0 ? 0 : sum_ + std::copysign(modifier * std::min(exclamations_, 4), sum_);
    const auto rated = static_cast<double>(std::max<std::size_t>(norms_.matches, 1));
    return Score{(sum / std::sqrt(sum * sum + 15.0 / 16) + norms_.valence / rated) / 2, norms_.arousal / rated,
                 matches_};
  }

 private:
  static constexpr double negation_factor = -0.74;
  static constexpr double modifier = 0.293 / 4;
  static constexpr double emphasis = 0.733 / 4;

  void add_rated(const Cue& cue, double factor, double stress) {
    if (cue.is_stretched || (cue.in_capitals && capitals_stress_)) stress += emphasis;
    if (cue.polarity != 0)
      sentence_ += weight_ * factor * std::copysign(std::max(0.0, std::abs(cue.polarity) + stress), cue.polarity);
    norms_ = {norms_.valence + factor * cue.norms.valence, norms_.arousal + cue.norms.arousal,
              norms_.matches + cue.norms.matches};
    matches_ += cue.polarity != 0 || cue.norms.matches > 0 ? 1 : 0;
  }

  /// A "no" that has negated nothing counts as a word.
  void end_clause() {
    if (lone_negation_ != 0) add_rated({.polarity = std::exchange(lone_negation_, 0)}, 1, 0);
    negated_for_ = 0;
    stress_ = 0;
  }

  void end_sentence() {
    end_clause();
    sum_ += std::exchange(sentence_, 0);
    weight_ = 1;
  }

  bool capitals_stress_;
  double sum_ = 0;
  double sentence_ = 0;
  double weight_ = 1;
  double stress_ = 0;
  double lone_negation_ = 0;
  std::ptrdiff_t negated_for_ = 0;
  int exclamations_ = 0;
  Score norms_;
  std::size_t matches_ = 0;
};

}  // namespace detail

/// Scores English as people write it online, with negation, intensifiers, contrast, capitals, repeated letters,
/// emoticons and emoji:
///
///     valence = [s / √(s² + 15 / 16) + mean valence in the norms] / 2,    arousal = mean arousal in the norms
///
/// where s is the sum of the polarities in their context. It remembers the words that it has met, so one object serves
/// one thread. Link `emosim::text`.
class SocialScorer {
 public:
  explicit SocialScorer(Polarities polarities = vader_polarities(), Lexicon norms = glasgow_norms())
      : finder_(std::move(polarities), std::move(norms)) {}

  /// Nothing where no word or picture is rated.
  std::optional<Score> operator()(std::string_view text) {
    list_cues(text);
    detail::CueTally tally{
        std::any_of(found_.begin(), found_.end(), [&](std::size_t cue) { return cues_[cue].has_small_letters; })};
    for (std::size_t k = 0; k < found_.size(); ++k) {
      const detail::Cue& cue = cues_[found_[k]];
      if (cue.may_start_phrase && k + 1 < found_.size()) {
        if (const auto phrase = finder_.phrase(cue, cues_[found_[k + 1]])) {
          tally.add(*phrase);
          ++k;
          continue;
        }
      }
      tally.add(cue);
    }
    return tally.score();
  }

  /// The score of each text, in order.
  std::vector<std::optional<Score>> score_all(std::span<const std::string> texts) {
    std::vector<std::optional<Score>> scores;
    for (const std::string& text : texts) scores.push_back((*this)(text));
    return scores;
  }

 private:
  void list_cues(std::string_view text) {
    constexpr std::size_t most_remembered = 500'000;
    if (starts_.size() > most_remembered) {
      met_ = {};
      cues_.clear();
      starts_ = {0};
    }
    found_.clear();
    while (!text.empty()) {
      const std::size_t markup = text[0] == '<' || text[0] == '[' ? detail::markup_length(text) : 0;
      const std::string_view chunk{
          text.begin(), markup > 0 ? text.begin() : std::find_if(text.begin(), text.end(), detail::is_space)};
      text.remove_prefix(std::max({chunk.size(), markup, std::size_t{1}}));
      if (chunk.empty()) continue;
      const std::size_t index = met_.add(chunk);
      if (index + 1 == starts_.size()) {
        finder_.add_cues(chunk, cues_);
        starts_.push_back(cues_.size());
      }
      for (std::size_t cue = starts_[index]; cue < starts_[index + 1]; ++cue) found_.push_back(cue);
    }
  }

  detail::CueFinder finder_;
  detail::LabelIndex met_;
  std::vector<detail::Cue> cues_;
  std::vector<std::size_t> starts_{0};  // Of each chunk's cues.
  std::vector<std::size_t> found_;
};

}  // namespace emosim
