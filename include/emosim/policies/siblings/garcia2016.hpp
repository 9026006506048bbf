#pragma once

#include <cmath>

#include "emosim/policies/field/concept.hpp"
#include "emosim/policies/update/concept.hpp"

/// Garcia, Kappas, Küster and Schweitzer 2016 (doi:10.1098/rsos.160059). Time is in minutes and arousal in [-1, 1].
/// The equations are taken from lecture slides and third-party notes, not from the paper.
namespace emosim::garcia2016 {

/// dv/dt = -0.367 (v - 0.056) + h (0.14 + 0.057 v² - 0.047 v³)
/// da/dt = -0.414 (a + 0.442) + |h| (0.178 + 0.14469 a)
///
/// h is the valence field, so any aggregator serves. Arousal stays below 0, where PaperWriting never writes.
struct Update {
  using role = emosim::role::emotion_update;

  double minutes = minutes_per_step;  ///< The length of a step.

  static Bounds bounds() { return {{-1, -1}, {1, 1}}; }
  static Emotion initial(const Context&) { return baseline; }

  [[nodiscard]] Emotion relax(Emotion self, Step steps, const Context&) const {
    const double time = minutes * static_cast<double>(steps);
    return {std::lerp(baseline.valence, self.valence, std::exp(-gamma_v * time)),
            std::lerp(baseline.arousal, self.arousal, std::exp(-gamma_a * time))};
  }

  /// One Euler step of five minutes would be unstable, so it takes steps of three seconds or less.
  [[nodiscard]] Emotion respond(Emotion self, Fields fields, const Context&) const {
    const int parts = static_cast<int>(std::ceil(minutes * 20));
    const double h = fields.valence;
    auto& [v, a] = self;
    for (int part = 0; part < parts; ++part) {
      v += minutes / parts * (-gamma_v * (v - baseline.valence) + h * (0.14 + v * v * (0.057 - 0.047 * v)));
      a += minutes / parts * (-gamma_a * (a - baseline.arousal) + std::abs(h) * (0.178 + 0.14469 * a));
    }
    return self;
  }

 private:
  static constexpr Emotion baseline{0.056, -0.442};
  static constexpr double gamma_v = 0.367;
  static constexpr double gamma_a = 0.414;
};

/// Everyone reads a thread of fixed valence h, as in the experiment.
struct Stimulus {
  using role = emosim::role::field_aggregator;

  double h = 1;

  static void deliver(const Delivery&, const Walls&) {}
  [[nodiscard]] Fields perceive(Emotion, const Walls&, const Context&) const { return {h, std::abs(h)}; }
};

}  // namespace emosim::garcia2016
