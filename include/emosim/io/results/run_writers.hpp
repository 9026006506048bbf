#pragma once

#include <ostream>
#include <utility>

#include "emosim/engine/events.hpp"
#include "emosim/io/tables/csv.hpp"
#include "emosim/network/network.hpp"
#include "emosim/observers/series.hpp"

namespace emosim {

/// Streams `step,sender,recipient,valence,arousal`, with the network's labels. `read_log` reads it back.
class MessageWriter {
 public:
  MessageWriter(std::ostream& out, Network network) : csv_(out), network_(std::move(network)) {
    csv_.row("step", "sender", "recipient", "valence", "arousal");
  }

  void operator()(const Message& message) {
    csv_.row(message.step, network_.label(message.sender), network_.label(message.recipient), message.emotion.valence,
             message.emotion.arousal);
  }

 private:
  CsvWriter csv_;
  Network network_;
};

/// Streams `step,drive,active,messages,positive,negative`. `read_signal` and `read_series` read it back.
class SeriesWriter {
 public:
  explicit SeriesWriter(std::ostream& out) : csv_(out) {
    csv_.row("step", "drive", "active", "messages", "positive", "negative");
  }

  void operator()(const Message& message) { signs_.add(message); }
  void operator()(const StepSummary& step) {
    csv_.row(step.step, step.drive, step.active, step.messages, signs_.positive, signs_.negative);
    signs_ = {};
  }

 private:
  CsvWriter csv_;
  detail::SignCounts signs_;
};

}  // namespace emosim
