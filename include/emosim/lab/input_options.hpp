#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "emosim/empirical/derive.hpp"
#include "emosim/lab/detail/option_list.hpp"

namespace emosim::lab {

/// Where the emotions of a log come from. `usual` takes the log's own, else the paper's method where there is a
/// lexicon, else the social scorer.
enum class Scoring : std::uint8_t { usual, social, paper, none };

/// Which files to read, and how. The reference of options says what each member means.
struct InputOptions {
  std::vector<std::filesystem::path> log{};
  std::filesystem::path network{}, signal{}, delays{}, series{}, observed{}, traits{};
  bool fill_traits = false;
  bool repeat_signal = false;
  DeriveOptions derive{};
  std::optional<std::size_t> agents{};
  std::optional<double> active_share{};
  std::uint64_t community_seed = 1;
  std::optional<Step> steps{};
  std::filesystem::path lexicon{}, polarities{};
  Scoring scorer = Scoring::usual;
  std::optional<Scale> scale{}, arousal_scale{};
  std::string word_column{};
  ReadOptions read{};
  /// The folder of a twin, as `load` sets it. Its tables are read as emosim wrote them, whatever `read` says.
  std::filesystem::path twin{};

  void declare(detail::OptionList& list);
};

}  // namespace emosim::lab
