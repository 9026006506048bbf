#pragma once

namespace emosim::detail {

/// Lets an input that was generated say so, wherever a report shows it.
class SyntheticMark {
 public:
  [[nodiscard]] bool is_synthetic() const { return synthetic_; }

  template <class Marked>
  static Marked on(Marked input, bool synthetic = true) {
    static_cast<SyntheticMark&>(input).synthetic_ = synthetic;
    return input;
  }

 private:
  bool synthetic_ = false;
};

}  // namespace emosim::detail
