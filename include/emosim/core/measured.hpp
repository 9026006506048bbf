#pragma once

#include <optional>
#include <string>
#include <utility>

#include "emosim/core/errors.hpp"

namespace emosim {

/// Why the data do not support a measure.
struct NotMeasurable {
  std::string reason;
};

/// A measure, or the reason that there is none. Reading a missing one throws InputError with that reason.
template <class Value>
class Measured {
 public:
  Measured() = default;
  /// A value that was measured.
  explicit(false) Measured(Value value) : value_(std::move(value)) {}
  /// No value, for this reason.
  explicit(false) Measured(NotMeasurable why) : reason_(std::move(why.reason)) {}

  explicit operator bool() const { return value_.has_value(); }
  const Value& operator*() const& {
    if (!value_) detail::reject("not measurable: ", reason_);
    return *value_;
  }
  /// Why there is no value. Empty where there is one.
  [[nodiscard]] const std::string& reason() const& { return reason_; }

  /// A temporary gives a copy, which a reference or a loop keeps alive. For a member, write `(*measure()).member`.
  Value operator*() const&& { return **this; }
  /// The same, of a temporary.
  [[nodiscard]] std::string reason() const&& { return reason_; }

  const Value* operator->() const { return &**this; }

 private:
  std::optional<Value> value_;
  std::string reason_;
};

}  // namespace emosim
