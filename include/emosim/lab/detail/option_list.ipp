#pragma once

#include "emosim/lab/detail/option_list.hpp"

namespace emosim::detail {

void OptionList::group(const char* title, bool is_recorded) {
  group_ = title;
  is_recorded_ = is_recorded;
}

Option& OptionList::add(Option option) {
  option.group = group_;
  option.is_recorded = is_recorded_;
  return options.emplace_back(std::move(option));
}

void OptionList::add(const char* name, bool& member, const char* meaning) {
  const auto set = [name, &member](const std::string& text) {
    const std::string word = ' ' + lower(text) + ' ';
    if (!contains(" true yes on 1 false no off 0 ", word))
      reject(name, " is ", shown(text), "; it must be true or false");
    member = contains(" true yes on 1 ", word);
  };
  add({name, "", meaning, set, [&member] { return member ? "true" : ""; }});
}

void OptionList::add(const char* name, std::string& member, const char* form, const char* meaning) {
  add({name, form, meaning, [&member](const std::string& text) { member = text; }, [&member] { return member; }});
}

void OptionList::add(const char* name, Path& member, const char* form, const char* meaning) {
  add({name, form, meaning, [&member](const std::string& text) { member = text; }});
}

void OptionList::add(const char* name, std::vector<Path>& member, const char* meaning) {
  add({name, "FILE", meaning, [&member](const std::string& text) { member.emplace_back(text); }}).is_list = true;
}

void OptionList::add(const char* name, std::vector<std::string>& member, const char* form, const char* meaning) {
  add({name, form, meaning, [&member](const std::string& text) { member.push_back(text); }}).is_list = true;
}

const Option* OptionList::find(const std::string& name) const {
  for (const Option& option : options) {
    if (option.name == name || (!name.empty() && option.alias == name)) return &option;
  }
  return nullptr;
}

}  // namespace emosim::detail
