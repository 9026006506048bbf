#include "emosim/io/tables/read_series.hpp"
#include "emosim/stats/activity.hpp"
#include "emosim/stats/histogram.hpp"
#include "emosim/stats/interval.hpp"
#include "emosim/stats/power_law.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

TEST(PowerLaw, MatchesThePublishedFitOfMobyDick) {
  NEEDS_REAL_DATA();
  const PowerLaw law = *fit_power_law(read_series(data_file("series/words.txt")));
  EXPECT_EQ(law.minimum, 7);
  EXPECT_NEAR(law.exponent, 1.95, 0.005);
}

TEST(PowerLaw, RecoversAContinuousExponent) {
  RandomStream random{3};
  std::vector<double> values(5000);
  for (double& value : values) value = 2 * std::pow(1 - random.uniform(), -1 / 1.5);
  EXPECT_NEAR(fit_power_law(values, 2)->exponent, 2.5, 0.06);
  EXPECT_NEAR(fit_power_law(values)->exponent, 2.5, 0.1);
  EXPECT_FALSE(fit_power_law(std::span{values}.first(20)));
}

TEST(Activity, AvalanchesLieWhollyInsideTheSeries) {
  const Avalanches found = *avalanches(std::vector<double>{4, 0, 2, 3, 0, 0, 0, 1, 0, 0, 7});
  EXPECT_THAT(found.sizes, ElementsAre(5, 1));
  EXPECT_THAT(found.durations, ElementsAre(2, 1));
}

TEST(Activity, TheDailyProfileKeepsTheTimeOfDay) {
  std::vector<double> values(days(2));
  values[0] = 24;
  EXPECT_DOUBLE_EQ((*daily_profile(values, hours(5)))[5], 1);
  EXPECT_FALSE(daily_profile(std::span{values}.first(100)));
}

TEST(Histogram, CentresABinOnZero) {
  Histogram histogram;
  for (const double value : {-1.0, -0.02, 0.02, 0.5, 1.0}) histogram.add(value);
  EXPECT_EQ(*histogram.mode(), 0);
  EXPECT_EQ(histogram.counts()[30], 1);
}

TEST(Intervals, FollowStudentsTable) {
  const std::vector<double> values{1, 2, 3, 4, 5};
  EXPECT_NEAR(mean_interval(values)->high, 3 + 2.7764 * std::sqrt(0.5), 1e-4);
  EXPECT_EQ(paired_difference(values, std::vector<double>{0, 1, 2, 3, 4})->low, 1);
  EXPECT_DOUBLE_EQ(*correlation(values, std::vector<double>{2, 1, 4, 3, 5}), 0.8);
  EXPECT_FALSE(mean_interval(std::vector<double>{1, std::nan("")}));
}

}  // namespace
}  // namespace emosim::test
