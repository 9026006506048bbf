#pragma once

#include <iostream>

#include "emosim/app/detail/inputs.hpp"
#include "emosim/io/tables/csv.hpp"

namespace emosim::detail {

void score_command(const Settings& settings) {
  if (settings.lexicon.empty()) reject("--lexicon is missing; name a table of words with valence and arousal");
  if (settings.lexicon == "-" && settings.texts == "-")
    reject("the lexicon and the texts cannot both come from standard input; name a file");
  Scorer scorer{Inputs{settings}.read_words()};
  const Input input = input_of(settings.texts, settings.read);
  open_source(input, settings.read);
  CsvWriter csv{std::cout};
  csv.row("valence", "arousal", "matches");
  std::size_t lines = 0;
  std::size_t scored = 0;
  for (std::string_view rest = input.text(); !rest.empty(); ++lines) {
    const Score score = scorer(take_line(rest)).value_or(Score{missing, missing, 0});
    csv.row(score.valence, score.arousal, score.matches);
    scored += score.matches > 0 ? 1 : 0;
  }
  std::cerr << scored << " of " << lines << " lines have a score\n";
}

}  // namespace emosim::detail
