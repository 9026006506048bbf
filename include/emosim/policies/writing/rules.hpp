#pragma once

#include <optional>

#include "emosim/policies/writing/concept.hpp"

namespace emosim {

/// With chance min(1, a0 · p(t) · a), the agent writes its emotion.
struct PaperWriting {
  using role = emosim::role::writing_rule;
  /// Lets the engine pass over the agents whose draw is too high.
  [[nodiscard]] double chance_per_arousal(const Parameters& parameters, double drive) const {
    return parameters.a0 * drive;
  }

  std::optional<Emotion> operator()(Emotion self, Context& at) const {
    if (at.random.uniform() < chance_per_arousal(at.parameters, at.drive) * self.arousal) return self;
    return std::nullopt;
  }
};

/// Where a ≥ threshold, the agent writes its emotion, and then a ← 0.
struct ThresholdWriting {
  using role = emosim::role::writing_rule;
  double threshold = 0.7;
  void parameters(ParameterList& list) { list.add("threshold", threshold, {}, "The arousal at which an agent writes"); }
  std::optional<Emotion> operator()(Emotion self) const {
    return self.arousal >= threshold ? std::optional{self} : std::nullopt;
  }
  static Emotion after_writing(Emotion self, const Context&) { return {self.valence, 0}; }
};

}  // namespace emosim
