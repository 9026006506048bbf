#include <exception>
#include <iostream>
#include <map>
#include <new>

#include "settings.hpp"

int main(int count, char** arguments) {
  using namespace emosim::cli;
  try {
    const std::map<std::string, void (*)(const Settings&)> actions{
        {"run", run_command},     {"analyze", analyze_command}, {"score", score_command}, {"paper", paper_command},
        {"sweep", sweep_command}, {"fit", fit_command},         {"infer", infer_command}};
    if (const std::optional<Settings> settings = parse_flags(count, arguments))
      actions.at(settings->command)(*settings);
    if (!std::cout.flush()) throw std::runtime_error("writing to standard output failed");
    return 0;
  } catch (const emosim::InputError& error) {
    std::cerr << "emosim: " << error.what() << '\n';
    return 2;
  } catch (const std::bad_alloc&) {
    std::cerr << "emosim: out of memory; use fewer agents or steps\n";
  } catch (const std::exception& error) {
    std::cerr << "emosim: " << error.what() << '\n';
  }
  return 1;
}
