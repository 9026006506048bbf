#pragma once

#include <filesystem>
#include <functional>
#include <initializer_list>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include <CLI/CLI.hpp>

#include "emosim/app/detail/config.hpp"
#include "emosim/app/detail/settings.hpp"
#include "emosim/app/detail/values.hpp"

namespace emosim::detail {

/// The flags of one command. Each can also be set in a config file.
class FlagSet {
 public:
  using Setter = std::function<void(const std::string&)>;

  FlagSet(CLI::App& command, Settings& settings) : command_(command), settings_(settings) {}

  /// Starts a section of the help. `repeated` flags are kept in `Settings::to_repeat`.
  void section(std::string title, bool repeated = false) {
    section_ = std::move(title);
    repeated_ = repeated;
  }

  CLI::Option* value(const std::string& names, const std::string& form, const std::string& help, const Setter& set) {
    const Setter one = [set, &settings = settings_, repeated = repeated_,
                        key = names.substr(2, names.find(',') - 2)](const std::string& text) {
      set(text);
      if (repeated) settings.to_repeat.emplace_back(key, text);
    };
    const auto take = [one](const CLI::results_t& texts) {
      std::for_each(texts.begin(), texts.end(), one);
      return true;
    };
    CLI::Option* option = command_.add_option(names, CLI::callback_t{take}, help)->type_name(form)->group(section_);
    setters_[option] = one;
    return option;
  }

  void paths(const std::string& name, const std::string& help, std::vector<std::filesystem::path>& targets) {
    paths_.insert(name);
    list(name, "FILE", help, [name, &targets](const std::string& given) {
      if (given.empty()) reject(name, " is empty; give a path");
      targets.emplace_back(given);
    });
  }

  /// A setter that waits until the models are known, which a later flag or line of the config may choose.
  Setter once_models_are_known(Setter set) {
    return [this, set = std::move(set)](const std::string& text) { waiting_.push_back({set, text, place_}); };
  }

  void run_waiting() {
    for (const Waiting& flag : waiting_) at_place(flag.place, [&] { flag.set(flag.text); });
  }

  [[nodiscard]] bool has(const std::string& name) const { return command_.get_option_no_throw(name) != nullptr; }
  [[nodiscard]] bool was_given(const std::string& name) const {
    return has(name) && (command_.count(name) > 0 || configured_.contains(command_.get_option(name)));
  }

  /// Whether a config stated its format, as those do that emosim writes.
  [[nodiscard]] bool has_stored_config() const { return has_stored_config_; }

  void list(const std::string& name, const std::string& form, const std::string& help, const Setter& add) {
    value(name, form, help + "; may be repeated", add)->take_all();
  }
  void list(const std::string& name, const std::string& form, const std::string& help,
            std::vector<std::string>& items) {
    list(name, form, help, [&items](const std::string& text) { items.push_back(text); });
  }

  void text(const std::string& name, const std::string& form, const std::string& help, std::string& target) {
    value(name, form, help, [&target](const std::string& given) { target = given; });
  }

  void path(const std::string& name, const std::string& form, const std::string& help, std::filesystem::path& target) {
    paths_.insert(name);
    value(name, form, help, [name, &target](const std::string& given) {
      if (given.empty()) reject(name, " is empty; give a path");
      target = given;
    });
  }

  template <class Number, class Target>
  void number(const std::string& name, const std::string& help, Target& target, double low, double high = infinity) {
    value(name, std::is_integral_v<Number> ? "N" : "X", help,
          [=, &target](const std::string& given) { target = number_from<Number>(name, given, low, high); });
  }

  template <class Target>
  void choice(const std::string& name, const std::string& help, Target& target,
              const std::vector<std::pair<std::string, Target>>& choices) {
    std::string form;
    for (const auto& known : choices) form += (form.empty() ? "" : "|") + known.first;
    value(name, form, help, [=, &target](const std::string& given) {
      const auto found =
          std::find_if(choices.begin(), choices.end(), [&](const auto& known) { return known.first == given; });
      if (found == choices.end()) reject(name, " is ", shown(given), "; it must be ", form);
      target = found->second;
    });
  }

  void flag(const std::string& name, const std::string& help, bool& target) {
    setters_[command_.add_flag(name, target, help)->group(section_)] = [name, &target](const std::string& text) {
      const std::string word = ' ' + lower(text) + ' ';
      if (!contains(" true yes on 1 false no off 0 ", word))
        reject(name.substr(2), " is ", shown(text), "; it must be true or false");
      target = contains(" true yes on 1 ", word);
    };
  }

  /// Sets what no flag has set. A relative path is taken from the config's own folder.
  void apply_config(const std::filesystem::path& file) {
    const Input input{file};
    for (const ConfigItem& item : read_config(input)) {
      // A section holds the settings of one command.
      if (!item.section.empty() && item.section != command_.get_name() && is_command(item.section)) continue;
      place_ = concat(input.name(), ':', item.line, ": ");
      at_place(place_, [&] { apply(item, file.parent_path()); });
    }
  }

 private:
  struct Waiting {
    Setter set;
    std::string text;
    std::string place;
  };

  static std::string join(const std::vector<std::string>& values) {
    std::string text;
    for (const std::string& value : values) text += concat(&value == values.data() ? "" : ",", value);
    return text;
  }

  static void at_place(const std::string& place, const std::function<void()>& action) {
    try {
      action();
    } catch (const std::runtime_error& error) {
      reject(place, error.what());
    }
  }

  [[nodiscard]] bool is_command(const std::string& name) const {
    return !command_.get_parent()
                ->get_subcommands([&](const CLI::App* other) { return other->get_name() == name; })
                .empty();
  }

  /// The values go straight to the setters, because the versions of CLI11 differ in how they split and unquote them.
  void apply(const ConfigItem& item, const std::filesystem::path& folder) {
    if (!item.section.empty() && !is_command(item.section))
      reject("no command is named ", shown(item.section), "; a [section] must be one, such as [run]");
    if (item.key == "format") {
      if (item.values.size() != 1 || item.values[0] != config_format)
        reject("this emosim reads configs of format ", config_format, "; use a later emosim");
      has_stored_config_ = true;
      return;
    }
    const std::string name = "--" + item.key;
    CLI::Option* option = item.key == "config" || item.key == "help" ? nullptr : command_.get_option_no_throw(name);
    if (option == nullptr)
      reject("no setting is named ", shown(item.key), "; see ", settings_.program, ' ', command_.get_name(), " --help");
    if (!configured_.insert(option).second) reject(item.key, " is set twice, under two names; keep one");
    if (option->count() > 0 || item.values.empty()) return;
    const bool is_list = option->get_multi_option_policy() == CLI::MultiOptionPolicy::TakeAll;
    // For a flag that takes one value, [0.5, 0.66] is 0.5,0.66.
    for (const std::string& text : is_list ? item.values : std::vector{join(item.values)}) {
      setters_.at(option)(paths_.contains(name) && text != "-" && !text.empty() ? (folder / text).string() : text);
    }
  }

  CLI::App& command_;
  Settings& settings_;
  std::string section_;
  bool repeated_ = false;
  std::set<std::string> paths_;
  std::map<const CLI::Option*, Setter> setters_;
  std::set<const CLI::Option*> configured_;
  std::string place_;  // The file and line of the config that is being read.
  std::vector<Waiting> waiting_;
  bool has_stored_config_ = false;
};

}  // namespace emosim::detail
