#pragma once

#include <algorithm>
#include <boost/random/geometric_distribution.hpp>

#include "emosim/policies/activity/concept.hpp"

namespace emosim {

/// gap = 1 + floor(Δt / 5), with Δt from the community's delays.
class EmpiricalActivity {
 public:
  using role = emosim::role::activity_sampler;

  void prepare(const Setup& setup) {
    delays_ = setup.community.delays;
    if (delays_.empty()) {
      detail::reject(
          "the community has no delays, which in a log means that nobody wrote twice; give delays or another activity "
          "sampler");
    }
  }
  Step operator()(Context& at) const { return delays_.draw_gap(at.random); }
  Step residual(Context& at) const { return delays_.draw_residual(at.random); }

 private:
  Delays delays_;
};

/// gap = 1 + floor(Δt / 5), with P(Δt) ∝ Δt^-exponent between two delays in minutes.
class PowerLawActivity {
 public:
  using role = emosim::role::activity_sampler;

  explicit PowerLawActivity(double exponent = 1.5, double shortest = 1, double longest = 30 * 24 * 60)
      : delays_(Delays::power_law(exponent, shortest, longest)) {}

  Step operator()(Context& at) const { return delays_.draw_gap(at.random); }
  Step residual(Context& at) const { return delays_.draw_residual(at.random); }

 private:
  Delays delays_;
};

/// P(gap = k) = chance (1 - chance)^(k - 1): each step is active independently.
struct PoissonActivity {
  using role = emosim::role::activity_sampler;

  double chance = 0.01;

  void prepare(const Setup&) const { detail::in_range("the chance to be active", chance, 1e-9, 1); }
  Step operator()(Context& at) const { return 1 + residual(at); }
  Step residual(Context& at) const {
    return chance < 1 ? boost::random::geometric_distribution<Step>{chance}(at.random) : 0;
  }
};

/// gap = 1
struct EveryStep {
  using role = emosim::role::activity_sampler;
  Step operator()() const { return 1; }
  static Step residual(const Context&) { return 0; }
};

}  // namespace emosim
