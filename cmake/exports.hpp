// A shared build includes this before each file. Symbols are hidden by default, so the library
// exports just what the public headers declare.
#pragma once

// Those headers only name these.
namespace frechet::detail {
class AnyDecider;
class AnyOracle;
class IndexData;
class Prepared;
class RoadGraph;
}  // namespace frechet::detail

#pragma GCC visibility push(default)
#include <frechet/frechet.hpp>
#if __has_include(<frechet/io.hpp>)
#include <frechet/io.hpp>
#endif
#pragma GCC visibility pop
