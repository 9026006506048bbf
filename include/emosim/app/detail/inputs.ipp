#pragma once

#include "emosim/app/detail/inputs.hpp"
#include "emosim/empirical/synthetic.hpp"
#include "emosim/io/graphs/read_network.hpp"
#include "emosim/text/social_scorer.hpp"

#include "emosim/io/tables/read_series.hpp"
#include "emosim/io/tables/read_traits.hpp"

namespace emosim::detail {

Inputs::Inputs(const Settings& settings) : settings_(settings) {
  const DeriveOptions& derive = settings.derive;
  if (!settings.logs.empty()) {
    log_ = read_messages("log", settings.logs);
  } else if (derive.min_messages > 0 || derive.return_after_hours > 0 || derive.smoothing_hours > 0) {
    reject("--min-messages, --return-after and --smoothing say how to read a log; give --log, or leave them out");
  } else if (!settings.lexicon.empty() && settings.command != "score" && settings.observed.empty()) {
    reject("--lexicon scores the texts of a log; give --log, or leave it out");
  }
  if (settings.agents && (log_ || !settings.network.empty()))
    reject("--agents sizes the synthetic network; leave it out with --log or --network");
  if (settings.active_share && !settings.delays.empty())
    reject("--active-share makes synthetic delays; leave it out with --delays");
}

Input Inputs::open(const std::string& role, const std::filesystem::path& path) {
  ReadOptions options = settings_.read;
  if ((role == "lexicon" || role == "polarities") && settings_.command != "score")
    options.encoding.clear();  // It is the log's.
  Input input = input_of(path, options);
  origins_.push_back({role, input.name(), input.checksum()});
  return input;
}

ScoredLog Inputs::read_messages(const std::string& role, const std::vector<std::filesystem::path>& paths) {
  ReadOptions options = settings_.read;
  const bool has_words = !settings_.lexicon.empty() || !settings_.polarities.empty();
  const bool is_asked = (has_words || settings_.scoring == Scoring::social || settings_.scoring == Scoring::paper) &&
                        (role == "observed" || settings_.observed.empty());
  if (is_asked) options.valence_column = options.arousal_column = "";
  if (!has_words) {
    options.valence_scale = settings_.lexicon_options.scale;
    options.arousal_scale =
        settings_.lexicon_options.arousal_scale ? settings_.lexicon_options.arousal_scale : options.valence_scale;
  }
  ScoredLog scored = [&] {
    const Transcript transcript = transcript_of(paths, options);
    origins_.push_back({role, names_of(paths), transcript.checksum});
    return ScoredLog{.log = log_of(transcript, names_of(paths), options), .rows = transcript.counts};
  }();
  if (settings_.scoring == Scoring::none ||
      (!is_asked && (scored.log.texts().empty() || !scored.log.emotions().empty()))) {
    scored.emotions.assign(scored.log.emotions().begin(), scored.log.emotions().end());
    return scored;
  }
  if (scored.log.texts().empty())
    reject(names_of(paths),
           ": there is no text to score; name its column with --text-column, or leave out --lexicon and --scorer");
  const auto score_of = scorer(&scored);
  double words = 0;
  double matches = 0;
  for (const std::string& text : scored.log.texts()) {
    const std::optional<Score>& score = scored.scores.emplace_back(score_of(text));
    scored.emotions.push_back(score ? std::optional{score->emotion()} : std::nullopt);
    words += words_in_text(text);
    matches += score ? static_cast<double>(score->matches) : 0;
  }
  scored.doubt = doubt_about(*coverage(scored.scores), matches / words);
  return scored;
}

std::function<std::optional<Score>(std::string_view)> Inputs::scorer(ScoredLog* scored) {
  std::optional<Lexicon> norms;
  std::optional<Polarities> polarities;
  if (!settings_.polarities.empty()) polarities = read_polarities(open("polarities", settings_.polarities));
  if (!settings_.lexicon.empty()) {
    const Input input = open("lexicon", settings_.lexicon);
    if (holds_polarities(input) && settings_.scoring != Scoring::paper && !polarities) {
      polarities = read_polarities(input);
    } else {
      norms = words_in(input);
    }
  }
  const bool by_paper =
      settings_.scoring == Scoring::paper || (settings_.scoring != Scoring::social && norms && !polarities);
  if (by_paper && polarities) reject("--polarities is for the social scorer; leave it out with --scorer paper");
  if (scored != nullptr) {
    const char* norms_name = norms ? "the given lexicon" : "the Glasgow Norms (Scott and others 2019)";
    scored->by_paper = by_paper;
    scored->method = by_paper ? concat("A text's emotion is the mean rating of its words in ", norms_name, '.')
                              : concat("Texts were scored by emosim's rules for social text, on ",
                                       polarities ? "the given polarities" : "VADER's lexicon (Hutto and Gilbert 2014)",
                                       " and ", norms_name, "; these emotions are model-labelled.");
  }
  if (!norms) norms = glasgow_norms();
  if (scored != nullptr) scored->baseline = norms->baseline();
  const auto erased = [](const auto& shared) { return [shared](std::string_view text) { return (*shared)(text); }; };
  if (by_paper) return erased(std::make_shared<Scorer>(*norms));
  return erased(std::make_shared<SocialScorer>(polarities ? *polarities : vader_polarities(), *norms));
}

const ScoredLog& Inputs::required_log() const {
  if (!log_) reject("--log is missing; name a log or an export");
  return *log_;
}

Conversation Inputs::conversation(Results& results, const Network& network) const {
  const ScoredLog& scored = required_log();
  Conversation kept{scored.log, network, scored.emotions};
  if (kept.size() < scored.log.size())
    results.warn(concat(scored.log.size() - kept.size(),
                        " messages are left out, since the network lacks their sender or recipient"));
  return kept;
}

Network Inputs::read_graph() { return read_network(open("network", settings_.network), settings_.read); }

std::vector<double> Inputs::read_values() { return read_series(open("series", settings_.series), settings_.read); }

Lexicon Inputs::words_in(const Input& input) const {
  LexiconOptions options = settings_.lexicon_options;
  options.table = settings_.read;
  if (settings_.command != "score") {  // These two are then about the log.
    options.table.delimiter = 0;
    options.table.header.reset();
  }
  return read_lexicon(input, options);
}

Network Inputs::with_traits(const Network& network) {
  if (settings_.traits.empty()) return network;
  return read_traits(open("traits", settings_.traits), network,
                     {settings_.fill_traits, {.decimal = settings_.read.decimal}});
}

Community Inputs::community() {
  const StepLength step = settings_.read.step;
  const SyntheticOptions usual;
  const std::uint64_t seed = settings_.community_seed;
  Community made;
  if (!settings_.network.empty()) {
    made.network = read_graph();
  } else if (log_) {
    made.network = network_of(log_->log, settings_.derive);
  } else {
    made.network = synthetic_network(settings_.agents.value_or(usual.agents), seed);
    origins_.push_back({"network", "synthetic", concat("agents ", made.network.size(), ", seed ", seed)});
  }
  made.network = with_traits(made.network);
  if (!settings_.signal.empty()) {
    made.signal = read_signal(open("signal", settings_.signal), settings_.read);
  } else if (log_) {
    made.signal = arrivals_of(log_->log, settings_.derive);
  } else {
    const Step asked = (settings_.steps.value_or(0) * days(1) + step.days(1) - 1) / step.days(1);
    made.signal = synthetic_signal(settings_.repeat_signal ? usual.steps : std::max(usual.steps, asked), {}, seed)
                      .in_steps_of(step);
    origins_.push_back({"signal", "synthetic", concat("steps ", made.signal.length(), ", seed ", seed)});
  }
  if (settings_.repeat_signal) made.signal = made.signal.repeated();
  if (!settings_.delays.empty()) {
    made.delays =
        read_delays(open("delays", settings_.delays), settings_.read).faster_by(settings_.derive.reading_rate);
  } else if (log_ && !settings_.active_share) {
    made.delays = delays_of(log_->log, settings_.derive);
    if (made.delays.empty())
      reject(names_of(settings_.logs), ": nobody wrote twice, so there are no delays; give --delays or --active-share");
  } else {
    const double share = settings_.active_share.value_or(usual.active_share);
    made.delays = synthetic_delays(share, step);
    if (settings_.derive.reading_rate != 1) made.delays = made.delays.faster_by(settings_.derive.reading_rate);
    origins_.push_back({"delays", "synthetic", concat("active share ", share)});
  }
  return made;
}

Step Inputs::steps(const Community& community) const {
  const Step wanted = settings_.steps.value_or(static_cast<Step>(community.signal.values().size()));
  if (wanted > community.signal.length()) {
    reject(settings_.signal.empty() ? names_of(settings_.logs) : settings_.signal.string(), ": the signal has ",
           community.signal.length(), " steps, but --steps is ", wanted, "; it must be in [1, ",
           community.signal.length(), "], or give --repeat-signal");
  }
  return wanted;
}

}  // namespace emosim::detail
