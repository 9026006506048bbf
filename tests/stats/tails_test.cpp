#include <boost/random/poisson_distribution.hpp>

#include "emosim/io/tables/read_series.hpp"
#include "emosim/stats/tail_test.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

template <class Draw>
std::vector<double> sample_of(Draw draw, std::size_t size, std::uint64_t seed) {
  RandomStream random{seed};
  std::vector<double> values(size);
  for (double& value : values) value = draw(random);
  return values;
}

/// The discrete power law from 1, by Devroye's rejection.
auto zipf(double exponent) {
  return [=](RandomStream& random) {
    const double top = std::pow(2, exponent - 1);
    while (true) {
      const double x = std::floor(std::pow(1 - random.uniform(), -1 / (exponent - 1)));
      const double ratio = std::pow(1 + 1 / x, exponent - 1);
      if (random.uniform() * x * (ratio - 1) / (top - 1) <= ratio / top) return x;
    }
  };
}

double pareto(RandomStream& random) { return std::pow(1 - random.uniform(), -1 / 1.5); }

TEST(Tails, TheQuickZetaIsEigens) {
  for (const double exponent : {1.05, 2.0, 7.5, 19.0}) {
    for (const double x : {1.0, 6.0, 25.0, 1e6})
      EXPECT_NEAR(detail::scaled_zeta(exponent, x) / std::pow(x, exponent) / Eigen::numext::zeta(exponent, x), 1, 1e-6);
  }
}

TEST(Tails, TheSearchFindsTheLeastDistanceOfAllMinima) {
  std::vector<double> values =
      sample_of([](RandomStream& random) { return pareto(random) + random.uniform(); }, 900, 1);
  std::sort(values.begin(), values.end());
  std::pair<double, double> best{1, 0};
  for (std::size_t first = 0; first + 50 <= values.size(); ++first) {
    const auto count = static_cast<double>(values.size() - first);
    double logs = 0;
    double distance = 0;
    for (std::size_t k = first; k < values.size(); ++k) logs += std::log(values[k] / values[first]);
    for (std::size_t k = first; k < values.size(); ++k) {
      const double below =
          1 - std::pow(values[k] / values[first], -count / logs) - static_cast<double>(k - first) / count;
      distance = std::max({distance, below, 1 / count - below});
    }
    best = std::min(best, {distance, values[first]});
  }
  EXPECT_NEAR(fit_power_law(values)->distance, best.first, 1e-9);
  EXPECT_EQ(fit_power_law(values)->minimum, best.second);
}

TEST(Tails, MobyDickPasses) {
  NEEDS_REAL_DATA();
  const PowerLawTest test = *test_power_law(read_series(data_file("series/words.txt")), {.fewest_samples = 1000});
  std::cout << "p = " << test.p_value << '\n';
  EXPECT_TRUE(test.plausible()) << test.objection();
  EXPECT_NEAR(test.exponential.ratio, 9.09, 0.1);  // Table 6.3 of Clauset, Shalizi and Newman.
}

TEST(Tails, ALognormalBeatsAPowerLawOnItsOwnValues) {
  for (const bool whole : {false, true}) {
    const auto values = sample_of(
        [&](RandomStream& random) {
          const double value = std::exp(boost::random::normal_distribution<double>{3, 0.5}(random));
          return whole ? std::ceil(value) : value;
        },
        20'000, 1);
    const detail::TailSample sample{values, {}};
    const auto fitted = detail::lognormal_tail(sample.rungs, whole);
    // The density at the median is 1 / (x σ √2π).
    EXPECT_NEAR(std::exp(fitted({20, 1, std::log(20)})), 1 / (20 * 0.5 * std::sqrt(2 * std::numbers::pi)), 0.002);
    EXPECT_TRUE(detail::likelihood_ratio(sample.rungs, *fit_power_law(values, sample.rungs[0].x), fitted).loses());
  }
}

TEST(SlowTails, TheDiscreteErrorIsTheScatter) {
  double squares = 0;
  double error = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const PowerLaw law = *fit_power_law(sample_of(zipf(3.5), 2000, seed), 1);
    squares += std::pow(law.exponent - 3.5, 2) / 400;
    error += law.error / 400;
  }
  EXPECT_NEAR(error / std::sqrt(squares), 1, 0.1);
}

TEST(SlowTails, OnlyPowerLawsAreCalledOne) {
  const auto count = [](auto draw) {
    std::pair<int, int> plausible_and_covered;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      const auto test = test_power_law(sample_of(draw, 5000, seed));
      plausible_and_covered.first += test && test->plausible() ? 1 : 0;
      plausible_and_covered.second += test && test->exponent.contains(2.5) ? 1 : 0;
    }
    std::cout << "of 100, plausible and holding 2.5: " << testing::PrintToString(plausible_and_covered) << '\n';
    return plausible_and_covered;
  };
  for (const double mean : {3, 30}) {
    EXPECT_LE(count(boost::random::poisson_distribution<int>{mean}).first, 10);
    EXPECT_LE(count(boost::random::geometric_distribution<int>{1 / mean}).first, 10);
  }
  for (const auto& [plausible, covered] : {count(zipf(2.5)), count(pareto)}) {
    EXPECT_GE(plausible, 80);
    EXPECT_GE(covered, 88);
  }
}

}  // namespace
}  // namespace emosim::test
