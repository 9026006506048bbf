#pragma once

#include <optional>

#include "emosim/policies/influence/reset_clock.hpp"

namespace emosim {
namespace detail {

inline Emotion emotion_of_reset(const std::optional<Emotion>& fixed, Step step, const Context& at) {
  return fixed ? *fixed : at.random_at(step, Purpose::reset_emotion).emotion();
}

}  // namespace detail

/// With chance p0 in each step, (v, a) ← `Parameters::reset`, or a uniform emotion where that is not set.
class PaperResets {
 public:
  using role = emosim::role::outside_influence;

  void prepare(const Setup& setup) {
    clock_ = ResetClock{setup.parameters.p0};
    emotion_ = setup.parameters.reset;
  }

  [[nodiscard]] LastReset last_reset(Step since, const Context& at) const {
    LastReset reset = clock_.last(since, at);
    reset.emotion = detail::emotion_of_reset(emotion_, reset.step, at);
    return reset;
  }
  static void checkpoint(Archive&) {}

 private:
  friend struct detail::Insides;

  ResetClock clock_;
  std::optional<Emotion> emotion_;
};

/// With chance p0 in each step, (v, a) ← this emotion.
class FixedResets {
 public:
  using role = emosim::role::outside_influence;

  explicit FixedResets(Emotion emotion) : emotion_(detail::checked("the reset", emotion)) {}
  void parameters(ParameterList& list) {
    list.add("reset_valence", emotion_.valence, {-1, 1}, "The valence that a reset sets");
    list.add("reset_arousal", emotion_.arousal, {0, 1}, "The arousal that a reset sets");
  }

  void prepare(const Setup& setup) { clock_ = ResetClock{setup.parameters.p0}; }

  [[nodiscard]] LastReset last_reset(Step since, const Context& at) const {
    LastReset reset = clock_.last(since, at);
    reset.emotion = emotion_;
    return reset;
  }
  static void checkpoint(Archive&) {}

 private:
  ResetClock clock_;
  Emotion emotion_;
};

/// Nothing from outside, whatever p0 is.
struct NoResets {
  using role = emosim::role::outside_influence;
  static LastReset last_reset(Step, const Context&) { return {.quiet_until = max_steps}; }
};

}  // namespace emosim
