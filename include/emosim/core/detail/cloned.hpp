#pragma once

#include <memory>
#include <utility>

namespace emosim::detail {

/// Owns an object of a class with `clone`, as a value.
template <class Base>
class Cloned {
 public:
  explicit Cloned(std::unique_ptr<Base> object) : object_(std::move(object)) {}
  Cloned(const Cloned& other) : object_(other->clone()) {}
  Cloned(Cloned&&) noexcept = default;
  Cloned& operator=(Cloned other) noexcept {
    object_.swap(other.object_);
    return *this;
  }
  ~Cloned() = default;

  Base* operator->() { return object_.get(); }
  const Base* operator->() const { return object_.get(); }

 private:
  std::unique_ptr<Base> object_;
};

}  // namespace emosim::detail
