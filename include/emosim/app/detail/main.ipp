#pragma once

#include <exception>
#include <iostream>
#include <new>

#include "emosim/app/detail/settings.hpp"
#include "emosim/app/run_app.hpp"

namespace emosim::detail {

std::vector<Model> with_the_papers(std::vector<Model> models) {
  for (const Model& one : models) {
    if (&model_named(models, one.name()) != &one) reject("two models are named '", one.name(), "'; rename one");
  }
  if (std::none_of(models.begin(), models.end(), [](const Model& one) { return one.name() == "paper"; }))
    models.push_back(model("paper").described_as(std::string{paper_description}));
  return models;
}

std::string shell_word(std::string_view word) {
  const auto is_plain = [](char letter) {
    return is_letter(letter) || is_digit(letter) || contains("_-+=:,./@%", {&letter, 1});
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return std::string{word};
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return quoted + '\'';
}

}  // namespace emosim::detail

int emosim::run_app(int argc, const char* const* argv, std::vector<Model> models) {
  detail::Settings settings;
  if (argc > 0) settings.program = std::filesystem::path{argv[0]}.filename().string();
  settings.command_line = detail::shell_word(settings.program);
  for (int k = 1; k < argc; ++k) settings.command_line += ' ' + detail::shell_word(argv[k]);
  try {
    settings.known_models = detail::with_the_papers(std::move(models));
    if (const detail::Action action = parse_flags(argc, argv, settings)) action(settings);
    if (!std::cout.flush()) throw std::runtime_error("writing to standard output failed");
    return 0;
  } catch (const InputError& error) {
    std::cerr << settings.program << ": " << error.what() << '\n';
    return 2;
  } catch (const std::bad_alloc&) {
    std::cerr << settings.program << ": out of memory; use fewer agents or steps\n";
  } catch (const std::exception& error) {
    std::cerr << settings.program << ": " << error.what() << '\n';
  }
  return 1;
}
