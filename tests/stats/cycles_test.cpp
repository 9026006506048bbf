#include <boost/random/poisson_distribution.hpp>

#include "emosim/stats/memory.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

bool is_weekend(Step step) { return step / days(1) % 7 >= 5; }
double sine(Step step) { return 6 * (1 + 0.8 * std::sin(2 * std::numbers::pi * static_cast<double>(step) / 288)); }
double weekends(Step step) { return sine(step) * (is_weekend(step) ? 0.3 : 1); }
double office(Step step) { return step % 288 >= 111 && step % 288 < 204 && !is_weekend(step) ? 10 : 0; }
double sparse(Step step) { return sine(step) / 100; }

std::vector<double> poisson_counts(double (*rate)(Step), Step steps, std::uint64_t seed) {
  RandomStream random{seed};
  std::vector<double> counts(steps);
  for (Step step = 0; step < steps; ++step)
    counts[step] = rate(step) > 0 ? boost::random::poisson_distribution<int>{rate(step)}(random) : 0;
  return counts;
}

/// A stretch of longer Gaussian noise of spectrum f^-0.4, with the spread of Poisson counts.
std::vector<double> remembering(double (*rate)(Step), Step steps, std::uint64_t seed) {
  RandomStream random{seed};
  boost::random::normal_distribution<double> normal;
  std::vector<std::complex<double>> waves(32'768), noise;
  for (std::size_t k = 1; k < waves.size() / 2; ++k)
    waves[k] = std::pow(k, -0.2) * std::complex{normal(random), normal(random)};
  Eigen::FFT<double>{}.fwd(noise, waves);
  std::vector<double> values(steps);
  for (Step step = 0; step < steps; ++step) values[step] = rate(step) + std::sqrt(rate(step)) * noise[step].real() / 24;
  return values;
}

/// Of 200 seeds, the shares in which the test finds memory and in which the interval holds the truth.
template <class Make>
std::pair<double, double> found_and_covered(Make make, double (*rate)(Step), Step steps, double truth) {
  int found = 0;
  int covered = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const SeriesMemory left = *memory(make(rate, steps, seed));
    found += left.p_value < 0.05 ? 1 : 0;
    covered += left.spectral_exponent.contains(truth) ? 1 : 0;
  }
  std::cout << steps << " steps: found " << found / 200.0 << ", covered " << covered / 200.0 << '\n';
  return {found / 200.0, covered / 200.0};
}

TEST(SlowCycles, AreNoMemory) {
  for (const auto rate : {sine, weekends, office, sparse}) {
    for (const Step steps : {days(14), days(61) / 2, days(61)}) {
      const auto [found, covered] = found_and_covered(poisson_counts, rate, steps, 0);
      EXPECT_LE(found, 0.1);
      EXPECT_THAT(covered, AllOf(testing::Ge(0.9), testing::Le(0.99)));
    }
  }
}

TEST(SlowCycles, HideNoMemory) {
  for (const auto rate : {sine, weekends, office}) {
    for (const Step steps : {days(61) / 2, days(61)}) {
      const auto [found, covered] = found_and_covered(remembering, rate, steps, 0.4);
      EXPECT_GE(found, 0.9);
      EXPECT_GE(covered, 0.85);
    }
  }
}

TEST(Cycles, DoNotLeakIntoThePapersSpectrumOrIntoDfa) {
  double phi = 0;
  double hurst = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    phi += power_spectrum(poisson_counts(sine, days(61) / 2, seed), {.corrected = true})->exponent / 10;
    hurst += *memory(poisson_counts(weekends, days(61) / 2, seed), {.surrogates = 39})->dfa / 10;
  }
  EXPECT_NEAR(phi, 0, 0.1);
  EXPECT_NEAR(hurst, 0.5, 0.03);
}

TEST(Cycles, NeedTwoWeeksAndSomethingBesidesThem) {
  EXPECT_THAT(memory(poisson_counts(sine, days(10), 1)).reason(), HasSubstr("two weeks"));
  std::vector<double> pure(days(21));
  for (Step step = 0; step < days(21); ++step) pure[step] = weekends(step);
  EXPECT_THAT(memory(pure).reason(), HasSubstr("nothing but its cycles"));
}

TEST(SlowMemory, ErrorsCoverOnWhiteNoise) {
  std::array<int, 4> covered{};
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const std::vector<double> noise = poisson_counts([](Step) { return 6.0; }, days(61), seed);
    const std::array fits{*power_spectrum(noise), *dfa(noise), *hurst(noise), *corrected_hurst(noise)};
    for (std::size_t k = 0; k < 4; ++k)
      covered[k] += std::abs(fits[k].exponent - (k == 0 ? 0 : 0.5)) < 2 * fits[k].error ? 1 : 0;
  }
  std::cout << "of 200 within two errors: " << testing::PrintToString(covered) << '\n';
  EXPECT_THAT(covered, testing::Each(testing::Ge(176)));
}

TEST(Noise, DrawnAmplitudesScatterAsThoseOfGaussianNoise) {
  std::vector<double> powers;
  for (const Point point : periodogram(power_law_noise(4096, 0, 1, Amplitudes::drawn))) powers.push_back(point.y);
  // The power at a frequency is exponential, so 1/e of them lie above the mean of 1.
  EXPECT_NEAR(
      static_cast<double>(std::count_if(powers.begin(), powers.end(), [](double power) { return power > 1; })) / 2048,
      0.368, 0.04);
}

TEST(Measured, ATemporaryGivesAValueThatLasts) {
  static_assert(std::same_as<decltype(*daily_profile({})), std::array<double, 24>>);
  double sum = 0;
  for (const double mean : *daily_profile(std::vector<double>(288, 2))) sum += mean;
  EXPECT_EQ(sum, 48);
}

}  // namespace
}  // namespace emosim::test
