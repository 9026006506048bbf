#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "emosim/core/parameter_list.hpp"
#include "emosim/io/bytes/input.hpp"
#include "emosim/lab/detail/values.hpp"

// Each struct of options has `void declare(OptionList&)`, which gives the name, the range and the meaning of its
// members. Flags, the keys of configs, the help, the reference and the checks on a caller's values all follow from that
// list.

namespace emosim::detail {

struct Option {
  std::string name;  ///< With '-' between its words.
  std::string form;  ///< Of its value, such as FILE. Empty for a switch.
  std::string meaning;
  std::function<void(const std::string&)> set;
  std::function<std::string()> get{};  ///< The value as `set` takes it. Empty where it is not set.
  std::string group{};
  std::string alias{};
  bool is_recorded = false;  ///< It says how to read the inputs or run the model, so summaries and fits repeat it.
  bool is_list = false;      ///< Each value adds to the others.
  bool is_late = false;      ///< It can be set only once the models are known.

  [[nodiscard]] bool is_path() const { return form == "FILE" || form == "DIR"; }
};

class OptionList {
 public:
  std::vector<Option> options;

  /// Starts a section of the help.
  void group(const char* title, bool is_recorded = false) {
    group_ = title;
    is_recorded_ = is_recorded;
  }

  Option& add(Option option) {
    option.group = group_;
    option.is_recorded = is_recorded_;
    return options.emplace_back(std::move(option));
  }

  /// A switch.
  void add(const char* name, bool& member, const char* meaning) {
    const auto set = [name, &member](const std::string& text) {
      const std::string word = ' ' + lower(text) + ' ';
      if (!contains(" true yes on 1 false no off 0 ", word))
        reject(name, " is ", shown(text), "; it must be true or false");
      member = contains(" true yes on 1 ", word);
    };
    add({name, "", meaning, set, [&member] { return member ? "true" : ""; }});
  }

  /// A text or a path, or a list of them.
  template <class Member>
    requires requires(Member& member) { member.clear(); }
  void add(const char* name, Member& member, const char* form, const char* meaning) {
    Option& option = add({name, form, meaning, {}});
    if constexpr (std::is_assignable_v<Member&, std::string>) {
      option.set = [&member](const std::string& text) { member = text; };
    } else {
      option.set = [&member](const std::string& text) { member.emplace_back(text); };
      option.is_list = true;
    }
    if constexpr (std::is_same_v<Member, std::string>) option.get = [&member] { return member; };
  }

  /// A number, or an optional one.
  template <class Member>
  void add(const char* name, Member& member, Domain domain, const char* meaning) {
    using Number = typename decltype(std::optional{member})::value_type;
    add({name, std::is_integral_v<Number> ? "N" : "X", meaning,
         [=, &member](const std::string& text) {
           member = number_from<Number>(concat("--", name), text, domain.low, domain.high);
         },
         [&member] {
           const std::optional<Number> value = member;
           return value ? concat(*value) : "";
         }});
  }

  template <class Member>
  void choose(const char* name, Member& member, std::vector<std::pair<std::string, Member>> choices,
              const char* meaning) {
    std::string form;
    for (const auto& choice : choices) form += concat(form.empty() ? "" : "|", choice.first);
    const auto set = [=, &member](const std::string& text) {
      for (const auto& [word, value] : choices) {
        if (word == text) return void(member = value);
      }
      reject("--", name, " is ", shown(text), "; it must be ", form);
    };
    add({name, form, meaning, set, [=, &member] {
           for (const auto& [word, value] : choices) {
             if (value == member) return word;
           }
           return std::string{};
         }});
  }

  /// By its name or its alias. Null where there is none.
  [[nodiscard]] const Option* find(const std::string& name) const {
    for (const Option& option : options) {
      if (option.name == name || (!name.empty() && option.alias == name)) return &option;
    }
    return nullptr;
  }

 private:
  std::string group_;
  bool is_recorded_ = false;
};

/// Holds a caller's values to the ranges that hold for flags.
template <class Options>
Options checked_options(Options options) {
  OptionList list;
  options.declare(list);
  for (const Option& option : list.options) {
    if (option.get && !option.get().empty()) option.set(option.get());
  }
  return options;
}

}  // namespace emosim::detail
