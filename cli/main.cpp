#include "commands.hpp"
#include "system/system.hpp"

int main(int argc, char** argv) {
  return frechet::cli::run(frechet::os::arguments(argc, argv), {});
}
