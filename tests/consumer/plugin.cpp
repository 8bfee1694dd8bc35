#include <frechet/io.hpp>

extern "C" [[gnu::visibility("default")]] std::size_t tracks_in(const char* path) {
  return frechet::io::read(path).size();
}
