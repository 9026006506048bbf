#pragma once

#include <iostream>

#include "emosim/app/detail/config.hpp"
#include "emosim/app/detail/settings.hpp"
#include "emosim/core/detail/rows.hpp"
#include "emosim/io/bytes/output.hpp"
#include "emosim/report/scripts.hpp"

// The commands that hand out what the program holds.
namespace emosim::detail {

void models_command(const Settings& settings) {
  Rows rows;
  for (const Model& one : settings.known_models) {
    const std::string flags = listed(one.parameters().own, [](const OwnParameter& own) {
      return concat("--", with_dashes(own.name), ' ', own.value);
    });
    rows.push_back(
        {one.name(), concat(one.description(), flags.empty() || one.description().empty() ? "" : ". ", flags)});
  }
  std::cout << aligned(rows);
}

void figures_command(const Settings& settings) {
  OutputFolder folder{settings.out, Overwrite{settings.force}};
  for (const auto& [name, text] : figure_scripts) write_text(folder / std::string{name}, text);
  folder.commit();
  std::cerr << "Wrote " << settings.out.string() << "; edit the scripts, and give --figures " << settings.out.string()
            << '\n';
}

}  // namespace emosim::detail
