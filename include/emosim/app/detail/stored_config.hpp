#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "emosim/app/detail/config.hpp"
#include "emosim/app/detail/settings.hpp"
#include "emosim/app/detail/values.hpp"

namespace emosim::detail {

/// The parameters that flags, the config or a model's label have set.
inline std::vector<std::string> given_parameters(const Settings& settings, const ChosenModel& chosen) {
  std::vector<std::string> names;
  for (const ParameterInfo& info : all_parameters(chosen.parameters)) {
    const auto is_it = [&](std::string_view name) {
      return with_underscores(name) == info.symbol || with_underscores(name) == info.name;
    };
    bool is_given = std::any_of(settings.to_repeat.begin(), settings.to_repeat.end(),
                                [&](const auto& flag) { return is_it(flag.first); });
    for (const std::string_view setting : split(split(chosen.label, ':').back(), ','))
      is_given = is_given || (contains(setting, "=") && is_it(split(setting, '=')[0]));
    if (is_given) names.emplace_back(info.symbol);
  }
  return names;
}

/// A fit.toml: what was found, and all that it takes to read the same inputs again.
class StoredConfig {
 public:
  StoredConfig(const Settings& settings, const Model& chosen) : settings_(settings) {
    text_ = concat("# Written by emosim ", settings.command, ". Use it with: ", settings.program,
                   " run --config fit.toml --out DIR\nformat = ", config_format, '\n');
    set("model", chosen.name());
    std::vector<std::string> logs;
    for (const std::filesystem::path& log : settings.logs) {
      if (std::filesystem::is_regular_file(log) || std::filesystem::is_directory(log))
        logs.push_back(toml_value(std::filesystem::canonical(log).string()));
    }
    if (logs.size() == settings.logs.size())
      text_ += concat("log = ", logs.size() > 1 ? '[' + listed(logs, std::identity{}) + ']' : logs[0], '\n');
    set("min-messages", concat(settings.derive.min_messages));
  }

  /// The first value of a key stands.
  void set(const std::string& key, std::string_view value) {
    if (std::find(keys_.begin(), keys_.end(), with_dashes(key)) != keys_.end()) return;
    text_ += config_line(keys_.emplace_back(with_dashes(key)), value);
  }

  /// With the parameters that are not the paper's, and the rest of the settings.
  std::string finish(const Parameters& parameters) && {
    std::vector<std::string> hidden;
    for (const ParameterInfo& info : all_parameters(parameters)) {
      const double value = parameters.get(info.symbol);
      if (info.symbol.starts_with("hide_")) {
        hidden.push_back(concat('"', info.symbol.substr(5), ':', value, '"'));
      } else if (find_in_table(info.symbol) == nullptr ||
                 (info.symbol == "beta" ? parameters.beta.has_value() : value != Parameters{}.get(info.symbol))) {
        set(std::string{info.symbol}, concat(value));
      }
    }
    if (!hidden.empty()) text_ += concat("hide = [", listed(hidden, std::identity{}), "]\n");
    set("start", parameters.start == Start::fresh ? "fresh" : "stationary");
    for (const auto& [key, path] : {std::pair{"traits", settings_.traits},
                                    {"network", settings_.network},
                                    {"lexicon", settings_.lexicon},
                                    {"polarities", settings_.polarities}}) {
      if (std::filesystem::is_regular_file(path)) set(key, std::filesystem::canonical(path).string());
    }
    for (const auto& [key, is_set] : {std::pair{"drop-bots", settings_.read.drop_bots},
                                      {"keep-ids", settings_.read.keep_ids},
                                      {"undirected", settings_.read.undirected},
                                      {"fill-traits", settings_.fill_traits}}) {
      if (is_set) text_ += concat(key, " = true\n");
    }
    for (const auto& [key, value] : settings_.to_repeat) {
      if (find_in_table(key) != nullptr || find_own(parameters.own, key) != nullptr || is_anothers(key)) continue;
      set(key, value);
    }
    return std::move(text_);
  }

 private:
  [[nodiscard]] bool is_anothers(const std::string& key) const {
    return std::any_of(settings_.chosen.begin(), settings_.chosen.end(),
                       [&](const ChosenModel& other) { return find_own(other.parameters.own, key) != nullptr; });
  }

  const Settings& settings_;
  std::string text_;
  std::vector<std::string> keys_;
};

}  // namespace emosim::detail
