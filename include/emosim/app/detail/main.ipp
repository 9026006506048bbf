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

}  // namespace emosim::detail

int emosim::run_app(int argc, const char* const* argv, std::vector<Model> models) {
  detail::Settings settings;
  if (argc > 0) settings.program = std::filesystem::path{argv[0]}.filename().string();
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
