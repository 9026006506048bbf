#pragma once

#include <algorithm>
#include <string>

#include "emosim/app/detail/flag_set.hpp"

// Flags that several commands share.
namespace emosim::detail {

inline void add_table_flags(FlagSet& flags, ReadOptions& read) {
  flags.section("Reading files (needed only where an error or a warning names one)", true);
  flags.value("--delimiter", "MARK", "One character, or comma, semicolon, tab or space", [&](const std::string& text) {
    const std::map<std::string, char> marks{
        {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"\\t", '\t'}, {"space", ' '}};
    if (text.size() != 1 && !marks.contains(text))
      reject("--delimiter is ", shown(text), "; it must be one character, or comma, semicolon, tab or space");
    read.delimiter = marks.contains(text) ? marks.at(text) : text[0];
  });
  flags.text("--encoding", "NAME", "Of the inputs, such as gbk or shift_jis (UTF-8, -16 or -32, or else Windows-1252)",
             read.encoding);
  flags.choice("--decimal", "The decimal mark", read.decimal, {{"point", '.'}, {"comma", ','}});
  flags.choice("--header", "Whether the first row names the columns", read.header, {{"yes", true}, {"no", false}});
  flags.text("--valence-column", "COLUMN", "By name or number; of the lexicon if there is one, else of the log",
             read.valence_column);
  flags.text("--arousal-column", "COLUMN", "Likewise", read.arousal_column);
}

inline void add_step_flag(FlagSet& flags, Settings& settings) {
  flags.section("Inputs", true);
  flags.value("--step-minutes", "X", "The length of a step (5); the rates are per step, and stay as they are",
              [&](const std::string& text) {
                settings.read.step = settings.spectrum.step = StepLength{number_from("--step-minutes", text)};
              });
  flags.section("Inputs");
}

inline void add_trait_flags(FlagSet& flags, Settings& settings) {
  flags.path("--traits", "FILE", "A table with a label and named numbers for each agent", settings.traits);
  flags.flag("--fill-traits", "An agent that the table lacks gets the mean of each trait", settings.fill_traits);
}

inline void add_reading_flags(FlagSet& flags, ReadOptions& read) {
  add_table_flags(flags, read);
  flags.text("--sender-column", "COLUMN", "Of a log or an edge table", read.sender_column);
  flags.text("--recipient-column", "COLUMN", "Likewise", read.recipient_column);
  flags.text("--time-column", "COLUMN", "Of a log", read.time_column);
  flags.text("--text-column", "COLUMN", "Of a log", read.text_column);
  flags.text("--weight-column", "COLUMN", "Of a network; none makes every weight 1", read.weight_column);
  flags.text("--value-column", "COLUMN", "Of a signal or a series", read.value_column);
  flags.text("--time-unit", "UNIT", "Of times that are numbers: ns, us, ms, s, min, h, d, weeks, years, steps or excel",
             read.time_unit);
  flags.choice("--date-order", "Of dates such as 01/02/03", read.date_order,
               {{"dmy", DateOrder::day_first}, {"mdy", DateOrder::month_first}, {"ymd", DateOrder::year_first}});
  flags.text("--id-column", "COLUMN", "Of a message; in JSON a column is a dotted path, such as author.name",
             read.id_column);
  flags.text("--parent-column", "COLUMN", "The id of the message that it answers", read.parent_column);
  flags.flag("--drop-bots", "Leave out what an export marks as a bot's", read.drop_bots);
  flags.flag("--keep-ids", "Take ids as written: NA is a user, 12.0 is not 12, and a cell is one recipient",
             read.keep_ids);
  flags.flag("--undirected", "Every edge of a network gives both links", read.undirected);
}

inline void add_lexicon_flags(FlagSet& flags, Settings& settings) {
  flags.section("Text");
  flags.path("--lexicon", "FILE",
             "Score texts by the paper's method, with ANEW, Warriner, NRC-VAD, Glasgow or any table", settings.lexicon);
  flags.path("--polarities", "FILE", "For the social scorer, in place of VADER's lexicon", settings.polarities);
  flags.section("Text", true);
  flags.choice("--scorer", "Of texts (social, unless there is a --lexicon or the log has emotions)", settings.scoring,
               {{"social", Scoring::social}, {"paper", Scoring::paper}, {"none", Scoring::none}});
  const auto scale = [&](const std::string& name, const std::string& help, std::optional<Scale>& target) {
    flags.value(name, "LOW,HIGH", help, [name, &target](const std::string& text) {
      const auto [low, high] = pair_from(name, text, "LOW,HIGH");
      target = Scale{low, high};
    });
  };
  scale("--scale", "Of the lexicon (detected); without one, of the log's own columns (-1,1 and 0,1)",
        settings.lexicon_options.scale);
  scale("--arousal-scale", "That of arousal, where it differs", settings.lexicon_options.arousal_scale);
  flags.text("--word-column", "COLUMN", "Of the lexicon", settings.lexicon_options.word_column);
}

inline void add_log_flags(FlagSet& flags, Settings& settings) {
  flags.section("Inputs");
  flags.paths("--log",
              "A table of sender, recipient and time, or a platform's export; a folder or an archive of them; - for "
              "standard input",
              settings.logs);
  flags.number<std::size_t>("--min-messages", "Keep users who sent and received this many (0; the paper has 5)",
                            settings.derive.min_messages, 0);
}

inline void add_derive_flags(FlagSet& flags, Settings& settings) {
  add_log_flags(flags, settings);
  flags.number<double>("--return-after", "Hours of silence after which a user of the log arrives anew (never)",
                       settings.derive.return_after_hours, 0);
  flags.number<double>("--smoothing", "Hours over which the log's arrivals are averaged (0)",
                       settings.derive.smoothing_hours, 0);
  flags.number<double>("--reading-rate", "Divides the delays (1)", settings.derive.reading_rate, 1e-3, 1e6);
  flags.number<std::size_t>("--agents", "Size of the synthetic network (3321)", settings.agents, 64, max_agents);
  flags.number<Step>("--steps", "Steps to run (the signal's length; synthetic: 61 days)", settings.steps, 1, max_steps);
}

inline void add_community_flags(FlagSet& flags, Settings& settings) {
  add_derive_flags(flags, settings);
  flags.path("--network", "FILE", "An edge table, GraphML, GML, GEXF, Pajek or Matrix Market", settings.network);
  flags.path("--signal", "FILE", "p(t), one value a step", settings.signal);
  flags.path("--delays", "FILE", "One gap in minutes a line, or rows of minutes,count", settings.delays);
  flags.flag("--repeat-signal", "Start the signal over when it ends", settings.repeat_signal);
  flags.number<double>("--active-share", "Use synthetic delays that make this share active in a step (0.01)",
                       settings.active_share, 0.001, 0.99);
  flags.number<std::uint64_t>("--community-seed", "Seed of the synthetic network and signal (1)",
                              settings.community_seed, 0);
  add_trait_flags(flags, settings);
  add_step_flag(flags, settings);
}

inline void add_folder_flags(FlagSet& flags, Settings& settings) {
  flags.section("Output");
  flags.path("--out", "DIR", "The folder for the results", settings.out);
  flags.flag("--force", "Replace earlier results in it", settings.force);
}

inline void add_output_flags(FlagSet& flags, Settings& settings) {
  add_folder_flags(flags, settings);
  flags.number<std::uint64_t>("--seed", "Of all random draws (1)", settings.parameters.seed, 0);
  flags.number<int>("--threads", "Never changes a result (1 for one run or a shard; else all cores)", settings.threads,
                    1, 1024);
}

inline void add_report_flags(FlagSet& flags, Settings& settings) {
  flags.flag("--report", "Also write report.html, and each figure as SVG", settings.report);
  flags.flag("--tidy", "Put the figures, with their data and scripts, under figures/", settings.tidy);
  flags.flag("--pdf", "Also draw each figure as PDF, one column wide", settings.pdf);
  flags.path("--figures", "DIR", "Take figure scripts from here where it has them; the command figures writes them",
             settings.figures);
}

inline void add_measure_flags(FlagSet& flags, Settings& settings) {
  add_report_flags(flags, settings);
  flags.flag("--view", "Also write view.html, in which the messages can be played and explored", settings.view);
  flags.list("--export", "csv|graphml|gexf|dot", "Write the network, with flows and valence",
             [&](const std::string& format) {
               if (!contains(" csv graphml gexf dot ", ' ' + format + ' '))
                 reject("--export is ", shown(format), "; it must be csv, graphml, gexf or dot");
               settings.exports.push_back(format);
             });
  flags.value("--spectrum-range", "HOURS,HOURS", "The periods between which phi is fitted (2,336)",
              [&](const std::string& text) {
                const auto [one, other] = pair_from("--spectrum-range", text, "two periods in hours, such as 2,336");
                settings.spectrum.shortest_hours = positive("the shortest period", std::min(one, other));
                settings.spectrum.longest_hours =
                    in_range("the longest period", std::max(one, other), 1.01 * std::min(one, other));
              });
}

}  // namespace emosim::detail
