#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>

// A member that is added to an aggregate would break the structured bindings of users' programs. Such an aggregate
// specialises `Bound` with the members that it had when it was released, and a binding takes those alone.
namespace emosim {
namespace detail {

template <class Aggregate>
struct Bound {};

template <class Aggregate>
concept HasGrown = requires(Aggregate& value) { Bound<Aggregate>::members(value); };

template <HasGrown Aggregate>
using BoundMembers = decltype(Bound<Aggregate>::members(std::declval<Aggregate&>()));

}  // namespace detail

template <std::size_t Index, class Aggregate>
  requires detail::HasGrown<std::remove_cvref_t<Aggregate>>
constexpr auto& get(Aggregate&& value) {
  return std::get<Index>(detail::Bound<std::remove_cvref_t<Aggregate>>::members(value));
}

}  // namespace emosim

template <emosim::detail::HasGrown Aggregate>
struct std::tuple_size<Aggregate> : std::tuple_size<emosim::detail::BoundMembers<Aggregate>> {};

template <std::size_t Index, emosim::detail::HasGrown Aggregate>
struct std::tuple_element<Index, Aggregate>
    : std::remove_reference<std::tuple_element_t<Index, emosim::detail::BoundMembers<Aggregate>>> {};
