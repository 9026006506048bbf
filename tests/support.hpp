#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <boost/math/distributions/chi_squared.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <numeric>
#include <sstream>
#include <thread>

#include "emosim/emosim.hpp"

namespace emosim::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

inline std::filesystem::path data_file(const std::string& name) {
  const char* folder = std::getenv("EMOSIM_TEST_DATA");
  return folder != nullptr && *folder != 0 ? std::filesystem::path{folder} / name : std::filesystem::path{};
}

#define NEEDS_REAL_DATA() \
  if (emosim::test::data_file("").empty()) GTEST_SKIP() << "EMOSIM_TEST_DATA is not set"

/// The message of the error that the action throws.
template <class Error = InputError, class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

/// Small and busy, so that a few hundred steps hold many messages.
inline const Community& lively() {
  static const Community community = synthetic_myspace({.agents = 200, .active_share = 0.2, .steps = 3000});
  return community;
}

template <class Model>
std::vector<Message> messages_of(Model simulation, Step steps = 300) {
  MessageRecorder recorder;
  simulation.run(steps, recorder);
  return recorder.messages;
}

inline double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

/// Pearson's test of counts against chances, at the 0.1% level.
inline testing::AssertionResult follows(const std::vector<double>& counts, const std::vector<double>& chances) {
  double statistic = 0;
  double cells = 0;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    const double expected = chances[k] * sum_of(counts);
    if (expected == 0 && counts[k] > 0)
      return testing::AssertionFailure() << "the impossible outcome " << k << " came up";
    if (expected == 0) continue;
    statistic += (counts[k] - expected) * (counts[k] - expected) / expected;
    ++cells;
  }
  if (statistic < quantile(boost::math::chi_squared{cells - 1}, 0.999)) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "chi-squared is " << statistic << " over " << cells << " cells";
}

/// A folder that lives as long as the test.
class Scratch {
 public:
  Scratch() {
    std::string pattern = std::filesystem::temp_directory_path() / "emosim-test-XXXXXX";
    path_ = mkdtemp(pattern.data());
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

inline std::string contents(const std::filesystem::path& file) {
  return (std::ostringstream{} << std::ifstream{file, std::ios::binary}.rdbuf()).str();
}

}  // namespace emosim::test
