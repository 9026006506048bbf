#pragma once

#include <cmath>
#include <vector>

#include "emosim/core/measured.hpp"
#include "emosim/network/network.hpp"

namespace emosim {

/// Whether to count the links from an agent, or those to it.
enum class Direction : bool { out, in };

namespace detail {

template <class Amount>
std::vector<double> sum_over_links(const Network& network, Direction direction, Amount amount) {
  std::vector<double> sums(network.size());
  network.for_each_link(
      [&](Edge edge) { sums[direction == Direction::out ? edge.source : edge.target] += amount(edge); });
  return sums;
}

/// W_ij + W_ji on both links.
inline Network symmetrised(const Network& network) {
  std::vector<Edge> edges;
  network.for_each_link([&](Edge edge) { edges.insert(edges.end(), {edge, {edge.target, edge.source, edge.weight}}); });
  return {network.size(), edges};
}

}  // namespace detail

/// Each agent's number of links.
inline std::vector<double> degrees(const Network& network, Direction direction) {
  return detail::sum_over_links(network, direction, [](Edge) { return 1; });
}

/// Each agent's sum of weights.
inline std::vector<double> strengths(const Network& network, Direction direction) {
  return detail::sum_over_links(network, direction, [](Edge edge) { return edge.weight; });
}

/// ρ = L / (N (N - 1))
inline Measured<double> density(const Network& network) {
  if (network.size() < 2) return NotMeasurable{"there are fewer than two nodes"};
  const auto size = static_cast<double>(network.size());
  return static_cast<double>(network.link_count()) / (size * (size - 1));
}

/// r = (L↔ / L - ρ) / (1 - ρ), where L↔ counts the links whose reverse exists.
inline Measured<double> reciprocity(const Network& network) {
  if (network.link_count() == 0) return NotMeasurable{"there are no links"};
  const double chance = *density(network);
  if (chance == 1) return NotMeasurable{"every possible link exists"};
  double mutual = 0;
  network.for_each_link([&](Edge edge) {
    if (edge.source < edge.target && network.find_link(edge.target, edge.source)) mutual += 2;
  });
  return (mutual / static_cast<double>(network.link_count()) - chance) / (1 - chance);
}

/// Pearson's r, over the links, between one degree of the source and one of the target.
inline Measured<double> assortativity(const Network& network, Direction of_source = Direction::out,
                                      Direction of_target = Direction::in) {
  const std::vector<double> x = degrees(network, of_source);
  const std::vector<double> y = degrees(network, of_target);
  const auto mean = [&](auto value) {
    double sum = 0;
    network.for_each_link([&](Edge edge) { sum += value(x[edge.source], y[edge.target]); });
    return sum / static_cast<double>(network.link_count());
  };
  const double mean_x = mean([](double a, double) { return a; });
  const double mean_y = mean([](double, double b) { return b; });
  const double spread = mean([&](double a, double) { return (a - mean_x) * (a - mean_x); }) *
                        mean([&](double, double b) { return (b - mean_y) * (b - mean_y); });
  if (!(spread > 0)) return NotMeasurable{"the degrees at one end of the links do not vary"};
  return mean([&](double a, double b) { return (a - mean_x) * (b - mean_y); }) / std::sqrt(spread);
}

}  // namespace emosim
