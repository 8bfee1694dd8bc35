// soak COUNT [FIRST]: runs the cases with these numbers on all cores, and prints each that fails.
#include <atomic>
#include <iostream>
#include <mutex>
#include <thread>

#include "soak/checks.hpp"

namespace frechet::test {
namespace {

/// The checks take turns, so that any thousand cases in a row give each its share.
const Check& check_for(std::uint64_t number) {
  std::uint64_t place = number % 1000;
  const Check* check = checks().data();
  for (; place >= check->share; ++check) {
    place -= check->share;
  }
  return *check;
}

bool passes(std::uint64_t number) {
  const Check& check = check_for(number);
  Trial trial(number);
  try {
    check.run(trial);
    return true;
  } catch (const std::exception& error) {
    static std::mutex output;
    const std::scoped_lock lock(output);
    std::cout << "Case " << number << " (" << check.name << ") failed: " << error.what() << '\n'
              << trial.description() << '\n'
              << std::flush;
    return false;
  }
}

std::uint64_t failures(std::uint64_t first, std::uint64_t count) {
  std::atomic<std::uint64_t> next = 0;
  std::atomic<std::uint64_t> failed = 0;
  std::vector<std::thread> threads(std::max(std::thread::hardware_concurrency(), 1U));
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (std::uint64_t k = next++; k < count; k = next++) {
        failed += passes(first + k) ? 0 : 1;
      }
    });
  }
  std::ranges::for_each(threads, &std::thread::join);
  return failed;
}

}  // namespace
}  // namespace frechet::test

int main(int argc, char** argv) {
  const auto number = [&](int k) { return k < argc ? std::strtod(argv[k], nullptr) : 0; };
  if (const bool is_valid = number(1) >= 1 && number(2) >= 0; !is_valid) {
    std::cerr << "Usage: soak COUNT [FIRST]\n";
    return 2;
  }
  const auto count = static_cast<std::uint64_t>(number(1));
  const std::uint64_t failed =
      frechet::test::failures(static_cast<std::uint64_t>(number(2)), count);
  std::cout << count << " cases, " << failed << " failed\n";
  return failed == 0 ? 0 : 1;
}
