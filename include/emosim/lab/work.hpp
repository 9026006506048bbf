#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "emosim/engine/events.hpp"
#include "emosim/lab/detail/option_list.hpp"

namespace emosim::lab {

/// How far long work has come.
struct Status {
  std::string task{};  ///< Such as "fitting". Empty where the work only asks whether to go on.
  std::size_t done = 0;
  std::size_t total = 0;
  bool is_unsaved = false;  ///< Killing the process before the next call would lose work that is about to be saved.
};

/// Thrown by work that was told to stop. A run saves its checkpoint first, and no earlier result has changed.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("interrupted; earlier results are unchanged") {}
};

/// How work is carried out. Nothing here changes a result.
struct Work {
  std::optional<int> threads{};
  /// Called now and then, by one thread at a time. Return `Control::stop` to cancel.
  std::function<Control(const Status&)> progress{};
  Notes notes = print_note;  ///< Takes remarks on the way, such as where a run goes on from.

  void declare(detail::OptionList& list) {
    list.add("threads", threads, {1, 1024}, "Never changes a result (1 for one run or a shard; else all cores)");
  }
};

}  // namespace emosim::lab
