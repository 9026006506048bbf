#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "emosim/empirical/contagion.hpp"
#include "emosim/empirical/scorecard.hpp"
#include "emosim/experiments/detail/turns.hpp"
#include "emosim/experiments/replay.hpp"
#include "emosim/policies/conversing/agenda.hpp"

namespace emosim::detail {

inline double logit(double share) {
  share = std::clamp(share, 1e-4, 1 - 1e-4);
  return std::log(share / (1 - share));
}

inline double variance_of(std::span<const double> values) {
  return squared_deviations(values) / static_cast<double>(values.size());
}

/// The moments that a twin must share with its log.
struct TwinMoments {
  TwinMoments(const Conversation& conversation, const Network& network, bool with_emotions)
      : turns(conversation, network) {
    if (conversation.size() > 0) card = *scorecard(conversation);
    if (!with_emotions || conversation.size() == 0) return;
    mean = {mean_of(conversation.values(Axis::valence)), mean_of(conversation.values(Axis::arousal))};
    variance = {variance_of(conversation.values(Axis::valence)), variance_of(conversation.values(Axis::arousal))};
    if (const Measured<Contagion> found = contagion(conversation)) contagion_slope = found->slope.value;
    const std::vector<double> answered = were_answered(conversation.messages());
    std::vector<GroupedPoint> points;
    for (std::size_t k = 0; k < answered.size(); ++k) {
      const Utterance& message = conversation.messages()[k];
      if (message.emotion)
        points.push_back({pair_key(message.sender, message.recipient), message.emotion->arousal, answered[k]});
    }
    answers_by_arousal = GroupedPoints{std::move(points)}.within();
  }

  Turns turns;
  Scorecard card;
  Emotion mean;
  Emotion variance;
  std::optional<double> contagion_slope;
  GroupedPoints::Slope answers_by_arousal;
};

/// The method of simulated moments. Counts give each user's habits and a first value of all that is shared. Each round
/// then runs the model on a new seed, and moves each parameter against the error in its moment (Robbins and Monro).
class TwinEstimator {
 public:
  TwinEstimator(const Model& model, const Network& network, const Conversation& real, const ReplayOptions& options)
      : model_(model),
        real_(real),
        options_(options),
        has_emotions_(real.values().size() >= 100 && variance_of(real.values()) > 1e-12),
        wanted_(real, network, has_emotions_),
        community_{by_choice(network, wanted_.turns), Rhythm{real}.signal(), Delays{{{1, 1}}, real.step_length()}},
        parameters_(model.parameters(options.parameters)),
        given_(network.traits().all().begin(), network.traits().all().end()) {
    for (const Turns::User& user : users()) starts_.push_back(user.turns - user.replies - user.goes_on);
    add_presence();
    set("same_partner", wanted_.turns.same_partner.value());
    if (has_emotions_) fit_emotions();
  }

  std::pair<Community, Parameters> estimate() {
    constexpr int full_steps = 8;
    // The later rounds average out the noise, of which a long log's runs have less.
    const int rounds = full_steps + static_cast<int>(std::clamp<std::size_t>(500'000 / real_.size(), 6, 24));
    for (int round = 0; round < rounds; ++round) {
      settle_habits();
      Parameters own = parameters_;
      own.seed = derived_seed(parameters_.seed, ~static_cast<std::uint64_t>(round) - 1);
      Conversation made{real_.step_length()};
      model_.start(community_, own).run(real_.steps(), made);
      const TwinMoments got{made, community_.network, has_emotions_};
      const double pace = round < full_steps ? 1 : 2.0 / (round - full_steps + 3);
      correct_activity(got, made.size(), pace);
      if (has_emotions_) correct_emotions(got, pace);
      if (options_.execution.progress) options_.execution.progress(round + 1, rounds);
    }
    settle_habits();
    return {community_, parameters_};
  }

 private:
  /// Weighted by all messages, a link that draws replies would draw as many more starts.
  static Network by_choice(const Network& network, const Turns& turns) {
    std::vector<Edge> edges;
    network.for_each_link(
        [&](Edge edge) { edges.push_back({edge.source, edge.target, turns.chosen[edges.size()] + 0.25}); });
    return SyntheticMark::on(Network{network.size(), edges, network.labels()}, network.is_synthetic());
  }

  [[nodiscard]] const std::vector<Turns::User>& users() const { return wanted_.turns.users; }

  [[nodiscard]] bool is_fixed(std::string_view name) const {
    return std::any_of(options_.fixed.begin(), options_.fixed.end(),
                       [&](const std::string& one) { return info_of(parameters_, one).symbol == name; });
  }

  void set(std::string_view name, double value) {
    const ParameterInfo info = info_of(parameters_, name);
    if (!is_fixed(name)) parameters_.set(name, std::clamp(value, info.low, info.high));
  }
  void move(std::string_view name, double change) { set(name, parameters_.get(name) + change); }

  /// Adds to the square of a standard deviation.
  void widen(std::string_view name, double variance) {
    set(name, std::sqrt(std::max(0.0, std::pow(parameters_.get(name), 2) + variance)));
  }

  /// A trait that the user gave is kept.
  void add_trait(std::vector<Trait>& traits, Trait trait) const {
    if (!Traits{given_}.has(trait.name)) traits.push_back(std::move(trait));
  }

  /// From a user's first message to its last, widened by the mean gap between its starts, and by a day at least.
  void add_presence() {
    const auto day = static_cast<double>(real_.step_length().days(1));
    const double days = static_cast<double>(real_.steps()) / day;
    Trait from{"from_day", {}};
    Trait to{"to_day", {}};
    for (std::size_t k = 0; k < users().size(); ++k) {
      const double first = static_cast<double>(users()[k].first) / day;
      const double last = static_cast<double>(users()[k].last) / day;
      const double margin =
          users()[k].messages == 0 ? days + 1 : std::max(1.0, (last - first) / std::max(starts_[k] - 1, 1.0));
      from.values.push_back(std::max(0.0, first - margin));
      to.values.push_back(std::min(days, last + margin));
    }
    add_trait(given_, std::move(from));
    add_trait(given_, std::move(to));
  }

  /// Sets a chance to the mean over all occasions, and returns each user's odds against it.
  template <class Count>
  Trait odds_of(const std::string& habit, double shift, Count count) {
    std::vector<double> chances;
    double sum = 0;
    double all = 0;
    for (const Turns::User& user : users()) {
      const auto [hits, occasions] = count(user);
      sum +=
          occasions * chances.emplace_back(with_odds(std::min(hits, occasions) / (occasions + 0.25), std::exp(shift)));
      all += occasions;
    }
    const double mean = sum > 0 ? sum / all : 0;
    set(habit + "_chance", mean);
    for (double& chance : chances) chance = chance > 0 ? chance / (1 - chance) * (1 - mean) / mean : 0;
    return {habit + "_odds", chances};
  }

  void settle_habits() {
    using User = Turns::User;
    std::vector<Trait> traits = given_;
    add_trait(traits,
              odds_of("reply", reply_shift_, [](const User& user) { return std::pair{user.replies, user.heard}; }));
    add_trait(traits,
              odds_of("go_on", go_on_shift_, [](const User& user) { return std::pair{user.goes_on, user.turns}; }));
    add_trait(traits, odds_of("burst", burst_shift_,
                              [](const User& user) { return std::pair{user.messages - user.turns, user.messages}; }));
    const double mean = mean_of(starts_);
    set("start_rate", mean * static_cast<double>(real_.step_length().days(1)) / static_cast<double>(real_.steps()));
    Trait factors{"start_factor", starts_};
    for (double& factor : factors.values) factor /= mean;
    add_trait(traits, std::move(factors));
    community_.network = community_.network.with_traits(Traits{std::move(traits)});
  }

  void correct_activity(const TwinMoments& got, std::size_t messages, double pace) {
    const auto shift = [&](double& odds, double wanted, double found) {
      odds = std::clamp(odds + pace * std::clamp(logit(wanted) - logit(found), -1.0, 1.0), -6.0, 6.0);
    };
    shift(reply_shift_, wanted_.card.answered, got.card.answered);
    shift(go_on_shift_, wanted_.card.continued, got.card.continued);
    shift(burst_shift_, wanted_.card.same_step, got.card.same_step);
    // A new choice may fall on the same partner too, so changes of partner are proportional to 1 - same_partner.
    const auto changes = [](const TwinMoments& of) { return std::max(1 - of.turns.same_partner.value(), 1e-3); };
    set("same_partner",
        1 - (1 - parameters_.get("same_partner")) * std::pow(std::min(changes(wanted_) / changes(got), 2.0), pace));
    // The mean logarithm of a delay falls by its variance, about a half, for each unit of the exponent.
    move("reply_exponent", pace * 2 * (got.turns.log_reply_delay.value() - wanted_.turns.log_reply_delay.value()));
    move("go_on_exponent", pace * 2 * (got.turns.log_go_on_delay.value() - wanted_.turns.log_go_on_delay.value()));
    // The squared variation of the gaps, ((1 + burstiness) / (1 - burstiness))², grows with this share.
    if (const double lacking = 4 * (std::atanh(wanted_.card.burstiness) - std::atanh(got.card.burstiness));
        std::isfinite(lacking))
      move("away_share", 0.4 * pace * std::clamp(lacking, -1.0, 1.0));
    const double volume = static_cast<double>(real_.size()) / static_cast<double>(std::max<std::size_t>(messages, 1));
    for (std::size_t k = 0; k < starts_.size(); ++k) {
      constexpr double caution = 200;  // The count of a quiet user is mostly noise.
      const double own = (users()[k].messages + caution) / (volume * got.turns.users[k].messages + caution);
      starts_[k] *= std::pow(std::min(volume, 2.0) * own, pace);
    }
  }

  /// Each user's baseline is its mean valence, drawn towards that of all. A replay then gives the response.
  void fit_emotions() {
    Trait baseline{"baseline", std::vector(users().size(), 10 * wanted_.mean.valence)};
    std::vector<double> counts(users().size(), 10);
    for (const Utterance& message : real_.messages()) {
      if (!message.emotion) continue;
      baseline.values[message.sender] += message.emotion->valence;
      ++counts[message.sender];
    }
    std::transform(baseline.values.begin(), baseline.values.end(), counts.begin(), baseline.values.begin(),
                   std::divides<>{});
    add_trait(given_, std::move(baseline));
    const Network network = community_.network.with_traits(Traits{given_});

    ReplayOptions options{
        parameters_, options_.fixed, Axis::valence, 1, false, options_.most_messages, {options_.execution.threads}};
    parameters_ = fit_by_replay(model_, network, real_, options).parameters;
    options = {parameters_, {}, Axis::arousal, 1, true, options_.most_messages};
    for (const ParameterInfo& info : all_parameters(parameters_)) options.fixed.emplace_back(info.symbol);
    const ReplayFit arousal = fit_by_replay(model_, network, real_, options);

    const std::vector<double> valences = real_.values();
    const double neutral =
        static_cast<double>(std::count(valences.begin(), valences.end(), 0)) / static_cast<double>(valences.size());
    set("p0", 0);  // The scatter of the messages stands for all that comes from outside.
    set("neutral_share", neutral);
    set("valence_slope", 1 / (1 - neutral));
    set("arousal_slope", std::clamp(arousal.slope, 0.0, 1.0));
    set("arousal_offset", arousal.intercept);
  }

  void correct_emotions(const TwinMoments& got, double pace) {
    const double shown = std::max(1 - parameters_.get("neutral_share"), 0.05);

    move("valence_offset", pace * (wanted_.mean.valence - got.mean.valence) / shown);
    move("arousal_offset", pace * (wanted_.mean.arousal - got.mean.arousal));
    widen("valence_scatter", pace * (wanted_.variance.valence - got.variance.valence) / shown);
    widen("arousal_scatter", pace * (wanted_.variance.arousal - got.variance.arousal));
    // The newest message is a part of its wall, so the slope follows the gain by a third or so.
    if (wanted_.contagion_slope && got.contagion_slope)
      move("c1", pace * 3 * (*wanted_.contagion_slope - *got.contagion_slope));
    // The strength stays 0 unless the log shows one.
    if (const auto& real = wanted_.answers_by_arousal; real.groups >= 30 && std::abs(real.value) > 1.96 * real.error)
      move("arousal_effect",
           pace * (real.value - got.answers_by_arousal.value) / std::max(wanted_.card.answered, 0.05));
  }

  const Model& model_;
  const Conversation& real_;
  const ReplayOptions& options_;
  bool has_emotions_;
  TwinMoments wanted_;
  Community community_;
  Parameters parameters_;
  std::vector<Trait> given_;  // Those that no round changes.
  std::vector<double> starts_;
  double reply_shift_ = 0;
  double go_on_shift_ = 0;
  double burst_shift_ = 0;
};

}  // namespace emosim::detail
