#pragma once

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "emosim/lab/detail/figures.hpp"
#include "emosim/paper/detail/experiments.hpp"

namespace emosim::detail::paper {

/// Bias and memory against the share of agents active. Different runs may be done on different threads.
class ActivityMap {
 public:
  ActivityMap(Model model, std::function<Community(std::uint64_t seed)> community, Parameters parameters, Step steps,
              std::size_t replicates)
      : model_(std::move(model)),
        community_(std::move(community)),
        parameters_(std::move(parameters)),
        steps_(steps),
        replicates_(replicates) {
    for (const double percent : percents) delays_.push_back(synthetic_delays(percent / 100));
  }

  [[nodiscard]] std::size_t runs() const { return outcomes_.size(); }

  void run(std::size_t index) {
    Parameters own = parameters_;
    own.seed = derived_seed(parameters_.seed, index % replicates_);
    outcomes_[index] = at_active_share(model_, community_(own.seed), delays_[index / replicates_], steps_, own);
  }

  [[nodiscard]] Plot plot() const {
    return {"map",
            "intervals.gp",
            "agents active in a step (%)",
            concat("Positive bias and long memory against how busy the community is, with uniform resets and "
                   "synthetic delays; 95% intervals over ",
                   replicates_, " seeds."),
            {curve("valence", {"mean valence", "fresh start"}), curve("phi", {"φ of N_c(t)", "fresh start"}),
             curve("stationary_phi", {"φ of N_c(t)", "stationary start"})},
            true};
  }

 private:
  static constexpr std::array<double, 7> percents{0.5, 1, 2, 5, 10, 20, 50};

  [[nodiscard]] Curve curve(std::string_view outcome, Curve labelled) const {
    for (std::size_t k = 0; k < percents.size(); ++k) {
      const auto interval =
          mean_interval(values_of(std::span{outcomes_}.subspan(k * replicates_, replicates_), outcome));
      if (!interval) continue;
      labelled.points.push_back({percents[k], interval->value});
      labelled.intervals.push_back(*interval);
    }
    return labelled;
  }

  Model model_;
  std::function<Community(std::uint64_t seed)> community_;
  Parameters parameters_;
  Step steps_;
  std::size_t replicates_;
  std::vector<Delays> delays_;
  std::vector<Outcomes> outcomes_ = std::vector<Outcomes>(percents.size() * replicates_);
};

}  // namespace emosim::detail::paper
