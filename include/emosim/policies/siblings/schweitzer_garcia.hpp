#pragma once

#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <optional>
#include <vector>

#include "emosim/policies/field/concept.hpp"
#include "emosim/policies/update/concept.hpp"
#include "emosim/policies/writing/concept.hpp"

/// Schweitzer and Garcia 2010 (arXiv:1006.5305), in Euler-Maruyama steps of dt. Run it with EveryStep and NoResets.
/// The equations are taken from lecture slides and third-party notes, not from the paper. Of the defaults, only b1, b3
/// and γv come from there; the others are placeholders.
namespace emosim::schweitzer_garcia {

/// dv = [-γv v + h± (b0 + b1 v + b2 v² + b3 v³)] dt + Av dW
/// da = [-γa a + (h+ + h-) (d0 + d1 a + d2 a²)] dt + Aa dW
struct Update {
  using role = emosim::role::emotion_update;

  double dt = 0.01;
  double gamma_v = 0.8, b0 = 0, b1 = 1, b2 = 0, b3 = -1, valence_noise = 0.3;
  double gamma_a = 0.9, d0 = 0.05, d1 = 0.5, d2 = -0.5, arousal_noise = 0.3;

  /// The model has no bounds of its own. These only stop a step that is too long from running away.
  static Bounds bounds() { return {{-10, -10}, {10, 10}}; }

  [[nodiscard]] Emotion relax(Emotion self, Step steps, const Context&) const {
    if (steps == 0) return self;
    return {self.valence * std::pow(1 - gamma_v * dt, steps), self.arousal * std::pow(1 - gamma_a * dt, steps)};
  }

  Emotion respond(Emotion self, Fields fields, Context& at) const {
    const auto [v, a] = self;
    boost::random::normal_distribution<double> wiener{0, std::sqrt(dt)};
    return {v + (-gamma_v * v + fields.valence * (b0 + v * (b1 + v * (b2 + v * b3)))) * dt +
                valence_noise * wiener(at.random),
            a + (-gamma_a * a + fields.arousal * (d0 + a * (d1 + a * d2))) * dt + arousal_noise * wiener(at.random)};
  }
};

/// dh±/dt = -γh h± + s N±, for everyone. Valence responds to h+ or h- by its own sign, and arousal to h+ + h-.
/// N± dt is the number of posts in a step, so each adds s.
class Field {
 public:
  using role = emosim::role::field_aggregator;

  struct Options {
    double dt = 0.01;
    double gamma_h = 0.7;
    double s = 0.1;
    double start = 0;  ///< h+ and h- at step 0. With γh = s = 0 they stay there.
  };

  Field() : Field(Options{}) {}
  explicit Field(Options options) : options_(options), positive_(options.start), negative_(options.start) {}

  void deliver(const Delivery& delivery, const Walls&) {
    const double factor = decay(delivery.message.step + 1);
    positive_ *= factor;
    negative_ *= factor;
    step_ = delivery.message.step + 1;
    (delivery.message.emotion.valence < 0 ? negative_ : positive_) += options_.s;
  }

  [[nodiscard]] Fields perceive(Emotion self, const Walls&, const Context& at) const {
    const double factor = decay(at.step);
    return {factor * (self.valence < 0 ? negative_ : positive_), factor * (positive_ + negative_)};
  }

 private:
  [[nodiscard]] double decay(Step until) const {
    return std::exp(-options_.gamma_h * options_.dt * static_cast<double>(until - step_));
  }

  Options options_;
  double positive_;
  double negative_;
  Step step_ = 0;
};

/// Where a reaches the agent's own threshold, it posts sign(v), and a ← 0. Thresholds are uniform in a range.
struct Writing {
  using role = emosim::role::writing_rule;

  double lowest_threshold = 0.1;
  double highest_threshold = 1.1;

  std::optional<Emotion> operator()(Emotion self, const Context& at) const {
    const double threshold =
        std::lerp(lowest_threshold, highest_threshold, at.random_at(never, Purpose::writing).uniform());
    if (self.arousal < threshold) return std::nullopt;
    return Emotion{self.valence < 0 ? -1.0 : 1.0, self.arousal};
  }
  static Emotion after_writing(Emotion self, const Context&) { return {self.valence, 0}; }
};

}  // namespace emosim::schweitzer_garcia
