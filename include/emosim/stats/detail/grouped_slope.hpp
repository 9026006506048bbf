#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "emosim/core/detail/stable_sort.hpp"

namespace emosim::detail {

struct GroupedPoint {
  std::uint64_t group = 0;
  double x = 0;
  double y = 0;
};

/// Points whose groups lie together, for slopes whose errors are clustered by group.
class GroupedPoints {
 public:
  struct Slope {
    double value = 0;
    double error = 0;
    std::size_t groups = 0;  ///< In which x varies. Without any, there is no slope.
  };

  explicit GroupedPoints(std::vector<GroupedPoint> points) : points_(std::move(points)) {
    sort_by(points_, [](const GroupedPoint& point) { return point.group; });
  }

  [[nodiscard]] std::size_t size() const { return points_.size(); }

  /// Least squares over all points.
  [[nodiscard]] Slope pooled() {
    return slope([centre = centre_of(points_)](auto) { return centre; });
  }
  /// The same after x and y are centred in each group.
  [[nodiscard]] Slope within() { return slope(centre_of); }

  template <class Visit>
  void for_each_group(Visit visit) {
    for (auto first = points_.begin(); first != points_.end();) {
      const auto end =
          std::find_if(first, points_.end(), [&](const GroupedPoint& point) { return point.group != first->group; });
      visit(std::span{first, end});
      first = end;
    }
  }

 private:
  static GroupedPoint centre_of(std::span<const GroupedPoint> points) {
    GroupedPoint mean;
    double count = 0;
    for (const GroupedPoint& point : points) {  // A running mean, which is exact for equal values.
      mean.x += (point.x - mean.x) / ++count;
      mean.y += (point.y - mean.y) / count;
    }
    return mean;
  }

  /// error = √Σ_g (Sxy_g - slope · Sxx_g)² / Σ_g Sxx_g
  template <class Centre>
  Slope slope(Centre centre_for) {
    std::vector<std::pair<double, double>> sums;
    double all_xx = 0;
    double all_xy = 0;
    for_each_group([&](std::span<const GroupedPoint> group) {
      const GroupedPoint centre = centre_for(group);
      double xx = 0;
      double xy = 0;
      for (const GroupedPoint& point : group) {
        xx += (point.x - centre.x) * (point.x - centre.x);
        xy += (point.x - centre.x) * (point.y - centre.y);
      }
      if (xx > 1e-24) sums.emplace_back(xx, xy);
      all_xx += xx;
      all_xy += xy;
    });
    if (sums.empty()) return {};
    const double value = all_xy / all_xx;
    double squares = 0;
    for (const auto& [xx, xy] : sums) squares += (xy - value * xx) * (xy - value * xx);
    return {value, std::sqrt(squares) / all_xx, sums.size()};
  }

  std::vector<GroupedPoint> points_;
};

}  // namespace emosim::detail
