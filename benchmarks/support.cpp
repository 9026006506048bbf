#include "support.hpp"
#include "emosim/io/graphs/write_network.hpp"
#include "emosim/io/tables/csv.hpp"

#include <malloc.h>

#include "emosim/io/logs/read_log.hpp"

namespace emosim::bench {

std::filesystem::path real_data(const std::string& name) {
  const char* folder = std::getenv("EMOSIM_TEST_DATA");
  return folder != nullptr && *folder != 0 ? std::filesystem::path{folder} / name : std::filesystem::path{};
}

const Delays& college_delays() {
  static const Delays delays = [] {
    const std::filesystem::path log = real_data("logs/CollegeMsg.txt");
    print_note(log.empty() ? "Synthetic delays, as EMOSIM_TEST_DATA is not set" : "CollegeMsg's delays");
    return log.empty() ? synthetic_delays(0.0032) : delays_of(read_log(log, {.notes = nullptr}));
  }();
  return delays;
}

void write_inputs(const OutputFolder& folder, const Community& community) {
  write_network(folder / "network.csv", community.network);
  write_csv(folder / "signal.csv", [&](CsvWriter& csv) {
    for (const double value : community.signal.values()) csv.row(value);
  });
  write_csv(folder / "delays.csv", [&](CsvWriter& csv) {
    csv.row("minutes", "count");
    for (const DelayCount bar : community.delays.histogram()) csv.row(bar.minutes, bar.count);
  });
}

void reset_peak_memory() {
  malloc_trim(0);
  std::ofstream{"/proc/self/clear_refs"} << 5;
}

double peak_memory_bytes() {
  std::ifstream status{"/proc/self/status"};
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  double kibibytes = 0;
  status >> kibibytes;
  return 1024 * kibibytes;
}

}  // namespace emosim::bench
