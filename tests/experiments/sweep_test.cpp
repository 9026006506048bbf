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
