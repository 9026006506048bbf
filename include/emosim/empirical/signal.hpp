#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "emosim/core/detail/synthetic_mark.hpp"
#include "emosim/core/errors.hpp"
#include "emosim/core/time.hpp"

namespace emosim {

/// A recorded driving signal p(t), one value a step. Immutable; copies share their data.
class Signal : public detail::SyntheticMark {
 public:
  Signal() = default;

  explicit Signal(std::vector<double> values) {
    if (values.empty()) detail::reject("the signal is empty; give one value a step");
    for (std::size_t step = 0; step < values.size(); ++step) {
      if (!std::isfinite(values[step]) || values[step] < 0)
        detail::in_range(detail::concat("the signal at step ", step), values[step], 0);
    }
    values_ = std::make_shared<const std::vector<double>>(std::move(values));
  }

  /// The same signal, starting over whenever it ends.
  [[nodiscard]] Signal repeated() const {
    Signal copy = *this;
    copy.repeats_ = true;
    return copy;
  }

  [[nodiscard]] std::span<const double> values() const { return *values_; }

  /// How many steps it can drive.
  [[nodiscard]] Step length() const {
    return repeats_ && !values_->empty() ? max_steps : static_cast<Step>(values_->size());
  }

  double operator()(Step step) const {
    const auto index = static_cast<std::size_t>(step);
    return (*values_)[index < values_->size() ? index : index % values_->size()];
  }

 private:
  std::shared_ptr<const std::vector<double>> values_ = std::make_shared<const std::vector<double>>();
  bool repeats_ = false;
};

}  // namespace emosim
