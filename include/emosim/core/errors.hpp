#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>

namespace emosim {

/// A file, a parameter or an argument is not valid. The message gives the cause and the cure.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A policy returned something impossible. The message names its role, the agent and the step.
class PolicyError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Appends text as it is, and a number in the shortest form that reads back exactly, in any locale.
template <class Part>
void append(std::string& out, const Part& part) {
  if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
    std::array<char, 32> digits{};
    out.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
  } else {
    out += part;
  }
}

/// Out of line, so that a sentence compiles to a call for each of its parts.
template <class Part>
[[gnu::noinline]] void append_part(std::string& out, Part part) {
  append(out, part);
}

template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string out;
  (append_part<std::conditional_t<std::is_arithmetic_v<Parts>, Parts, std::string_view>>(out, parts), ...);
  return out;
}

/// A number for people to read.
inline std::string rounded(double value, int digits = 3) {
  std::array<char, 32> text{};
  const bool whole = std::abs(value) >= std::pow(10, digits) - 0.5 && std::abs(value) < 1e15;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value,
                                     whole ? std::chars_format::fixed : std::chars_format::general, whole ? 0 : digits)
                           .ptr};
}

/// The names of some items, for an error that lists the choices.
template <class Items, class Name>
std::string listed(const Items& items, Name name) {
  std::string out;
  for (const auto& item : items) out += concat(out.empty() ? "" : ", ", name(item));
  return out;
}

/// By value, so that sentences of one form share their code, whatever the lengths of their texts.
template <class... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void reject(Parts... parts) {
  throw InputError(concat(parts...));
}

/// Returns the value if it is finite and in [low, high].
template <class Number>
Number in_range(std::string_view name, Number value, double low, double high = infinity) {
  const auto real = static_cast<double>(value);
  if (std::isfinite(real) && real >= low && real <= high) return value;
  if (low == -infinity && high == infinity) reject(name, " is ", value, "; it must be a finite number");
  if (high == infinity) reject(name, " is ", value, "; it must be a finite number, ", rounded(low, 12), " or more");
  reject(name, " is ", value, "; it must be in [", rounded(low, 12), ", ", rounded(high, 12), "]");
}

inline double positive(std::string_view name, double value) {
  if (!std::isfinite(value) || value <= 0) reject(name, " is ", value, "; it must be a finite number above 0");
  return value;
}

}  // namespace detail
}  // namespace emosim
