#include "guarded.hpp"

#include "values.hpp"

namespace frechet::js {

void report_failure() {
  const val fail = val::module_property("fail");
  try {
    throw;
  } catch (const detail::NotedError& error) {
    fail(to_js(error.note()));
  } catch (const std::bad_alloc&) {
    fail(val::null());
  } catch (const std::length_error&) {
    fail(val::null());
  } catch (const std::exception& error) {
    fail(to_js(Note{.source = "", .cause = error.what()}));
  }
}

}  // namespace frechet::js
