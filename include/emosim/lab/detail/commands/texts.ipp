#pragma once

#include "emosim/io/exports/read_export.hpp"
#include "emosim/lab/analyze.hpp"
#include "emosim/lab/detail/text_scorer.hpp"

namespace emosim::lab {

Result score(const std::filesystem::path& texts, const InputOptions& options) {
  using namespace detail;
  if (options.scorer == Scoring::none) reject("--scorer none leaves nothing to do; give social or paper");
  if (options.lexicon == "-" && texts == "-")
    reject("the lexicon and the texts cannot both come from standard input; name a file");
  std::vector<Origin> origins;
  TextScorer scorer{options, origins, true};
  const Input input = open_input(texts, options.read);
  open_source(input, options.read);
  origins.push_back({"texts", input.name(), input.checksum()});
  Record record = record_for("score", 1, options, origins);
  record.files.push_back(texts);
  record.method(scorer.method);
  record.table("scores", [&](CsvWriter& csv) {
    csv.row("valence", "arousal", "matches");
    for (std::string_view rest = input.text(); !rest.empty();) {
      const Score found = scorer(take_line(rest)).value_or(Score{missing, missing, 0});
      csv.row(found.valence, found.arousal, found.matches);
    }
  });
  record.summary["texts"] = {{"lines", std::llround(scorer.texts)}, {"scored", std::llround(scorer.scored)}};
  record.finding(Rank::lead,
                 concat(std::llround(scorer.scored), " of ", std::llround(scorer.texts), " lines have a score"));
  if (scorer.texts >= 5 && !scorer.doubt().empty()) record.warn(scorer.doubt());
  return Result{std::move(record)};
}

Result convert(const std::vector<std::filesystem::path>& logs, Names names, const ReadOptions& options) {
  using namespace detail;
  if (logs.empty()) reject("--log is missing; name the log or export to convert");
  const auto transcript = std::make_shared<const Transcript>(read_export(logs, options));
  Record record =
      record_for("convert", 1, {.log = logs, .read = options}, {{"log", names_of(logs), transcript->checksum}});
  // An export may fill the memory once, so its table is made as it is written.
  record.documents.push_back({"messages.csv", [=](std::ostream& out) {
                                CsvWriter csv{out};
                                write_transcript(csv, *transcript, names);
                              }});
  if (names == Names::pseudonyms)
    record.warn(
        "ids, mentions and addresses are replaced, but texts and times can still tell who wrote; read the log before "
        "you share it");
  return Result{std::move(record)};
}

}  // namespace emosim::lab
