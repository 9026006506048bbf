#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "emosim/core/errors.hpp"
#include "emosim/network/labels.hpp"

namespace emosim {

/// Words, emoticons and phrases with a valence in [-1, 1] and no arousal, as in VADER's lexicon. Case counts.
class Polarities {
 public:
  /// A later rating of an entry replaces the earlier one.
  void add(std::string_view entry, double valence) {
    detail::in_range("a word's valence", valence, -1, 1);
    const std::size_t index = entries_.add(entry);
    valences_.resize(entries_.labels().size());
    valences_[index] = valence;
  }

  /// The number of entries.
  [[nodiscard]] std::size_t size() const { return valences_.size(); }

  /// The polarity of a word or an emoticon, if it has one.
  [[nodiscard]] std::optional<double> find(std::string_view entry) const {
    const auto index = entries_.find(entry);
    return index ? std::optional{valences_[*index]} : std::nullopt;
  }

 private:
  detail::LabelIndex entries_;
  std::vector<double> valences_;
};

}  // namespace emosim
