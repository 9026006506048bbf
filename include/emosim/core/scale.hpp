#pragma once

namespace emosim {

/// The two ends of a scale, such as that of some ratings.
struct Scale {
  double low = 1;
  double high = 9;
};

}  // namespace emosim
