#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "emosim/app/detail/flag_set.hpp"

// The flags that choose models and set their parameters.
namespace emosim::detail {

inline std::vector<Model> models_with(const Settings& settings, const std::string& parameter) {
  std::vector<Model> found;
  for (const Model& one : settings.known_models) {
    if (const Parameters theirs = one.parameters(); find_own(theirs.own, parameter) != nullptr) found.push_back(one);
  }
  return found;
}

/// Throws where none of the chosen models has the parameter, and names those that do.
inline void require_parameter(const Settings& settings, const std::string& name) {
  const auto has_it = [&](const ChosenModel& chosen) { return find_own(chosen.parameters.own, name) != nullptr; };
  const std::vector<Model> others = models_with(settings, name);
  if (others.empty() || std::any_of(settings.chosen.begin(), settings.chosen.end(), has_it)) return;
  reject(name, " is no parameter of ", listed(settings.chosen, std::mem_fn(&ChosenModel::label)), ", but of ",
         listed(others, std::mem_fn(&Model::name)), "; give --model ", others.front().name(), ", or leave it out");
}

inline bool is_feed_parameter(std::string_view name) {
  return contains(" hide_positive hide_negative hide_all ", concat(' ', with_underscores(name), ' '));
}

/// A feed's shares can be named for any model, which then gets a feed.
inline void admit(ChosenModel& chosen, std::string_view name) {
  if (!is_feed_parameter(name) || find_own(chosen.parameters.own, name) != nullptr) return;
  chosen.model = chosen.model.with_feed();
  chosen.parameters = chosen.model.parameters(chosen.parameters);
}

inline void set_from_text(Parameters& parameters, std::string_view name, std::string_view text) {
  const ParameterInfo info = info_of(parameters, name);
  parameters.set(name, number_from(info.symbol, text, info.low, info.high));
  parameters.validate();
}

inline void add_paper_flags(FlagSet& flags, Parameters& parameters) {
  for (const ParameterInfo& info : parameter_table) {
    flags.value(with_dashes(concat("--", info.symbol, ",--", info.name)), "X",
                concat(info.meaning, " (", Parameters{}.get(info.symbol), ')'),
                [&](const std::string& text) { set_from_text(parameters, info.symbol, text); });
  }
  flags.choice("--start", "Of activity (fresh, as in the paper; for fit, stationary)", parameters.start,
               {{"fresh", Start::fresh}, {"stationary", Start::stationary}});
  flags.value("--reset", "uniform|NAME|V,A", "What an outside reset sets, such as ashamed (uniform)",
              [&](const std::string& text) {
                parameters.reset = text == "uniform" ? std::nullopt : std::optional{emotion_from("--reset", text)};
              });
}

inline void add_model_flags(FlagSet& flags, Settings& settings, bool several = false) {
  flags.section("Model");
  const std::string names = listed(settings.known_models, std::mem_fn(&Model::name));
  if (several) {
    flags.list("--model", "NAME[:PARAMETER=X,...]", concat("Of ", names, " (all); the first is the baseline"),
               settings.model_labels);
  } else {
    flags.value("--model", "NAME", concat("One of ", names, " (the first)"), [&](const std::string& name) {
      settings.model_labels = {model_named(settings.known_models, name).name()};
    });
  }
  flags.list("--hide", "positive|negative|all:SHARE", "That share of such messages is written, but reaches no wall",
             [&](const std::string& text) {
               const auto parts = split(text, ':');
               if (parts.size() != 2 || !is_feed_parameter(concat("hide_", parts[0])))
                 reject("--hide is ", shown(text),
                        "; write it as positive:SHARE, negative:SHARE or all:SHARE, such as negative:0.5");
               HidingFeed& feed = settings.feed ? *settings.feed : settings.feed.emplace();
               (parts[0] == "all"        ? feed.all
                : parts[0] == "positive" ? feed.positive
                                         : feed.negative) = number_from("the share of --hide", parts[1], 0, 1);
             });
  flags.section("Model", true);
  add_paper_flags(flags, settings.parameters);
}

/// Comes after all other flags, so that it finds each clash with them.
inline void add_own_parameter_flags(FlagSet& flags, Settings& settings) {
  flags.section("The models' own parameters", true);
  for (const Model& one : settings.known_models) {
    for (const OwnParameter& own : one.parameters().own) {
      const std::vector<Model> sharing = models_with(settings, own.name);
      if (sharing.front().name() != one.name()) continue;
      const std::string flag = "--" + with_dashes(own.name);
      if (flags.has(flag) || own.name == "format")
        reject("the parameter '", own.name, "' of ", one.name(), " clashes with the flag ", flag, "; rename it");
      const std::string defaults = listed(
          sharing, [&](const Model& user) { return concat(user.parameters().get(own.name), " in ", user.name()); });
      const std::string range = own.high < infinity   ? concat(", from ", own.low, " to ", own.high)
                                : own.low > -infinity ? concat(", ", own.low, " or more")
                                                      : "";
      const auto set = [&settings, name = own.name](const std::string& text) {
        require_parameter(settings, name);
        for (ChosenModel& chosen : settings.chosen) {
          if (find_own(chosen.parameters.own, name) != nullptr) set_from_text(chosen.parameters, name, text);
        }
      };
      flags.value(flag, own.whole ? "N" : "X", concat(own.meaning, range, " (", defaults, ')'),
                  flags.once_models_are_known(set));
    }
  }
}

inline std::vector<std::string> default_models(const FlagSet& flags, const Settings& settings) {
  std::vector<std::string> names;
  bool sets_own_parameter = false;
  for (const Model& one : settings.known_models) {
    names.insert(one.name() == "paper" ? names.begin() : names.end(), one.name());
    for (const OwnParameter& own : one.parameters().own)
      sets_own_parameter = sets_own_parameter || flags.was_given("--" + with_dashes(own.name));
  }
  if (settings.command == "compare" || settings.command == "replay") return names;
  // A stored config without a model is from release 1, which had the paper's alone.
  return {flags.has_stored_config() && !sets_own_parameter ? "paper" : settings.known_models.front().name()};
}

/// Settles the models and their parameters, once the flags and the config are read.
inline void choose_models(FlagSet& flags, Settings& settings) {
  if (settings.model_labels.empty()) settings.model_labels = default_models(flags, settings);
  for (const std::string& label : settings.model_labels) {
    if (std::count(settings.model_labels.begin(), settings.model_labels.end(), label) > 1)
      reject("--model ", label, " is given twice; name it once, or with other values, such as ", label, ":q=0.4");
    const Model& named = model_named(settings.known_models, split(label, ':')[0]);
    const Model one = settings.feed ? named.with_feed(*settings.feed) : named;
    settings.chosen.push_back({label, one, one.parameters(settings.parameters)});
  }
  flags.run_waiting();
  for (ChosenModel& chosen : settings.chosen) {
    const std::string& label = chosen.label;
    if (!contains(label, ":")) continue;
    for (const std::string_view setting : split(std::string_view{label}.substr(label.find(':') + 1), ',')) {
      const auto sides = split(setting, '=');
      if (sides.size() != 2)
        reject("--model is ", shown(label), "; write it as NAME:PARAMETER=X,..., such as paper:q=0.4");
      admit(chosen, sides[0]);
      set_from_text(chosen.parameters, sides[0], sides[1]);
    }
  }
  settings.parameters = settings.chosen.front().parameters;
}

/// For --vary and --prior.
inline FlagSet::Setter variation_setter(FlagSet& flags, Settings& settings) {
  return flags.once_models_are_known([&](const std::string& text) {
    admit(settings.chosen.front(), split(text, '=')[0]);
    require_parameter(settings, std::string{split(text, '=')[0]});
    add_variation(settings, text);
  });
}

}  // namespace emosim::detail
