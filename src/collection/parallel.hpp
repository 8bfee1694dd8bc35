// Spreads numbered tasks of very unequal cost over threads.
#pragma once

#include <frechet/collection.hpp>
#include <functional>

namespace frechet::detail {

/// It gets the caller's options, with a `poll` of its thread's own.
using Task = std::function<void(std::size_t number, const Options& options)>;

/// Runs `task` for each number below `count`. Only the calling thread, which works too, calls the
/// caller's `poll` and `progress`. The first exception stops every thread, within a task too.
void run_tasks(std::size_t count, const Options& options, const Batch& batch, const Task& task);

}  // namespace frechet::detail
