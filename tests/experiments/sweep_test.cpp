#include "emosim/experiments/sobol.hpp"
#include "emosim/io/results/sweep_folder.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

Outcomes doubled_q(const Parameters& parameters) {
  if (parameters.q == 1) throw std::runtime_error("too\tmuch");
  return {{"twice", 2 * parameters.q}, {"seed", static_cast<double>(parameters.seed)}};
}

TEST(Designs, AGridHasEveryCombinationAndAHypercubeEverySlice) {
  EXPECT_THAT(grid({{"q", {0, 1}}, {"a0", {2, 3}}}).points,
              ElementsAre(ElementsAre(0, 2), ElementsAre(0, 3), ElementsAre(1, 2), ElementsAre(1, 3)));
  std::set<int> linear;
  std::set<int> logarithmic;
  for (const auto& point : latin_hypercube({{"q", 0, 1}, {"a0", 1, 1024, true}}, 10).points) {
    linear.insert(static_cast<int>(10 * point[0]));
    logarithmic.insert(static_cast<int>(std::log2(point[1])));
  }
  EXPECT_EQ(linear.size(), 10);
  EXPECT_EQ(logarithmic.size(), 10);
}

TEST(Sweeps, RecordAFailureAndGoOn) {
  const Sweep sweep{grid({{"q", {1, 0.25}}}), 3};
  const std::vector<SweepRun> runs = run_sweep(sweep, doubled_q);
  EXPECT_EQ(runs[0].error, "too\tmuch");
  EXPECT_EQ(value_of(runs[4].outcomes, "seed"), sweep.parameters_of(4).seed);
  EXPECT_FALSE(summarise(sweep, runs, "twice")[0].interval);
  EXPECT_EQ(summarise(sweep, runs, "twice")[1].mean, 0.5);
  EXPECT_THAT(error_of([] { run_sweep({grid({{"q", {2}}})}, doubled_q); }), HasSubstr("q is 2"));
}

TEST(Sweeps, AFolderResumesAfterATornLineAndRefusesOtherSettings) {
  const Scratch scratch;
  const Sweep sweep{grid({{"q", {0, 0.5, 1}}}), 2};
  EXPECT_EQ(SweepFolder(scratch / "s", sweep, {"model A"}).run(doubled_q, {}, {1, 2}), 3);
  const auto journal = scratch / "s/shard-1-of-2.journal";
  std::filesystem::resize_file(journal, std::filesystem::file_size(journal) - 3);
  SweepFolder folder{scratch / "s"};
  EXPECT_EQ(folder.run(doubled_q, {}, {1, 2}), 1);
  EXPECT_EQ(folder.run(doubled_q), 3);
  EXPECT_EQ(folder.run(doubled_q), 0);
  EXPECT_EQ(value_of(folder.finished().at(3).outcomes, "twice"), 1);
  EXPECT_EQ(folder.finished().at(5).error, "too much");
  EXPECT_THAT(error_of([&] { SweepFolder(scratch / "s", sweep, {"model B"}); }), HasSubstr("other settings"));
  SweepFolder other{scratch / "t", sweep, {"model B"}};
  std::filesystem::copy(journal, scratch / "t");
  EXPECT_THAT(error_of([&] { other.run(doubled_q); }), HasSubstr("shard-1-of-2.journal:1"));
}

TEST(Sweeps, RefuseAMisspeltOutcome) {
  const std::vector<SweepRun> runs = run_sweep({grid({{"q", {1, 0.25}}})}, doubled_q);
  EXPECT_THAT(values_of(runs, "twice"), ElementsAre(testing::IsNan(), 0.5));
  EXPECT_THAT(error_of([&] { values_of(runs, "twise"); }), HasSubstr("use one of: twice, seed"));
}

TEST(Sobol, RefusesAnotherDesign) {
  std::vector<double> values(32);
  std::iota(values.begin(), values.end(), 0);
  EXPECT_THAT(error_of([&] { sobol_indices(latin_hypercube({{"q", 0, 1}, {"p0", 0, 1}}, 32), values); }),
              HasSubstr("sobol_design"));
}

TEST(Sobol, TakesNoNoiseForAnEffect) {
  // q and the seed each give half of the variance, and p0 none.
  const auto noisy = [](const Parameters& own) { return Outcomes{{"y", own.q + RandomStream{own.seed}.uniform()}}; };
  const Sweep sweep{sobol_design({{"q", 0, 1}, {"p0", 0, 1}}, 2048)};
  const std::vector<SobolIndex> indices = *sobol_indices(sweep.design, values_of(run_sweep(sweep, noisy), "y"));
  EXPECT_NEAR(indices[0].first_order.value, 0.5, 0.05);
  EXPECT_NEAR(indices[0].total.value, 0.5, 0.05);
  EXPECT_EQ(indices[1].total.high, 0);
  const Scratch scratch;
  const SweepFolder started{scratch / "s", sweep, {}};
  EXPECT_EQ(SweepFolder{scratch / "s"}.sweep().parameters_of(7), sweep.parameters_of(7));
}

TEST(SlowSobol, IntervalsCover) {
  int first = 0;
  int total = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const auto noisy = [](const Parameters& own) {
      return Outcomes{{"y", own.q + own.p0 + RandomStream{own.seed}.uniform()}};
    };
    const Sweep sweep{sobol_design({{"q", 0, 1}, {"p0", 0, 1}}, 64, seed), 1, {.seed = seed}};
    const SobolIndex index = (*sobol_indices(sweep.design, values_of(run_sweep(sweep, noisy), "y")))[0];
    first += index.first_order.contains(1.0 / 3) ? 1 : 0;
    total += index.total.contains(1.0 / 3) ? 1 : 0;
  }
  std::cout << "of 200: first order " << first << ", total " << total << '\n';
  EXPECT_GE(std::min(first, total), 180);
}

TEST(Sobol, MatchesTheIshigamiFunction) {
  constexpr double pi = std::numbers::pi;
  const Design design = sobol_design({{"x", -pi, pi}, {"y", -pi, pi}, {"z", -pi, pi}}, 4096);
  std::vector<double> values;
  values.reserve(design.points.size());
  for (const auto& x : design.points)
    values.push_back(std::sin(x[0]) * (1 + 0.1 * std::pow(x[2], 4)) + 7 * std::pow(std::sin(x[1]), 2));
  const double from_x = std::pow(1 + 0.1 * std::pow(pi, 4) / 5, 2) / 2;
  const double from_y = 49.0 / 8;
  const double from_x_and_z = 0.01 * std::pow(pi, 8) * 8 / 225;
  const double variance = from_x + from_y + from_x_and_z;
  const std::array first{from_x, from_y, 0.0};
  const std::array total{from_x + from_x_and_z, from_y, from_x_and_z};
  const std::vector<SobolIndex> indices = *sobol_indices(design, values);
  for (std::size_t k = 0; k < 3; ++k) {
    EXPECT_NEAR(indices[k].first_order.value, first[k] / variance, 0.01);
    EXPECT_NEAR(indices[k].total.value, total[k] / variance, 0.01);
    EXPECT_TRUE(indices[k].total.contains(total[k] / variance));
  }
}

}  // namespace
}  // namespace emosim::test
