// No exception leaves the module, as that would leak its memory and a part of its stack.
#pragma once

#include <emscripten/bind.h>

namespace frechet::js {

/// Gives the exception in flight to the module's `fail`, for js/src/engine.ts to throw.
void report_failure();

template <auto Function>
struct Guarded;

template <class Result, class... Arguments, Result (*Function)(Arguments...)>
struct Guarded<Function> {
  static Result call(Arguments... arguments) {
    try {
      return Function(std::forward<Arguments>(arguments)...);
    } catch (...) {
      report_failure();
      return {};
    }
  }
};

template <auto Function>
void bind(const char* name) {
  emscripten::function(name, &Guarded<Function>::call);
}

}  // namespace frechet::js
