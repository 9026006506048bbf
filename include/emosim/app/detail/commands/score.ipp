#pragma once

#include <iostream>

#include "emosim/app/detail/inputs.hpp"
#include "emosim/io/tables/csv.hpp"

namespace emosim::detail {

void score_command(const Settings& settings) {
  if (settings.scoring == Scoring::none) reject("--scorer none leaves nothing to do; give social or paper");
  if (settings.lexicon == "-" && settings.texts == "-")
    reject("the lexicon and the texts cannot both come from standard input; name a file");
  const auto scorer = Inputs{settings}.scorer();
  const Input input = input_of(settings.texts, settings.read);
  open_source(input, settings.read);
  CsvWriter csv{std::cout};
  csv.row("valence", "arousal", "matches");
  std::size_t lines = 0;
  std::size_t scored = 0;
  double words = 0;
  double matches = 0;
  for (std::string_view rest = input.text(); !rest.empty(); ++lines) {
    const std::string_view line = take_line(rest);
    const Score score = scorer(line).value_or(Score{missing, missing, 0});
    csv.row(score.valence, score.arousal, score.matches);
    scored += score.matches > 0 ? 1 : 0;
    words += words_in_text(line);
    matches += static_cast<double>(score.matches);
  }
  std::cerr << scored << " of " << lines << " lines have a score\n";
  if (const std::string doubt = doubt_about(static_cast<double>(scored) / static_cast<double>(lines), matches / words);
      lines >= 5 && !doubt.empty())
    std::cerr << "warning: " << doubt << '\n';
}

}  // namespace emosim::detail
