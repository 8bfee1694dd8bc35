// soak [--growth] COUNT [FIRST]: runs the cases with these numbers on all cores, and prints each
// that fails. They check the answers, or with --growth the work. As in the other tests, the count
// is multiplied by FRECHET_TEST_EFFORT.
#include <atomic>
#include <iostream>
#include <mutex>
#include <thread>

#include "soak/checks.hpp"
#include "soak/growth.hpp"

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

std::optional<std::string> answer_fault(std::uint64_t number) {
  const Check& check = check_for(number);
  Trial trial(number);
  try {
    check.run(trial);
    return std::nullopt;
  } catch (const std::exception& error) {
    return std::string(check.name) + ": " + error.what() + '\n' + trial.description();
  }
}

std::uint64_t failures(std::optional<std::string> (*fault_of)(std::uint64_t), std::uint64_t first,
                       std::uint64_t count) {
  std::mutex output;
  std::atomic<std::uint64_t> next = 0;
  std::atomic<std::uint64_t> failed = 0;
  const auto work = [&] {
    for (std::uint64_t k = next++; k < count; k = next++) {
      if (const std::optional<std::string> fault = fault_of(first + k)) {
        ++failed;
        const std::scoped_lock lock(output);
        std::cout << "Case " << first + k << " failed: " << *fault << '\n' << std::flush;
      }
    }
  };
  // This thread works too, as WebAssembly has no other.
  std::vector<std::thread> helpers;
  while (helpers.size() + 1 < std::thread::hardware_concurrency()) {
    helpers.emplace_back(work);
  }
  work();
  std::ranges::for_each(helpers, &std::thread::join);
  return failed;
}

}  // namespace
}  // namespace frechet::test

int main(int argc, char** argv) {
  using namespace frechet::test;
  const int flags = argc > 1 && std::string_view(argv[1]) == "--growth" ? 1 : 0;
  const auto number = [&](int k) {
    return flags + k < argc ? std::strtod(argv[flags + k], nullptr) : 0;
  };
  if (const bool is_valid = number(1) >= 1 && number(1) <= 1e9 && number(2) >= 0; !is_valid) {
    std::cerr << "Usage: soak [--growth] COUNT [FIRST]\n";
    return 2;
  }
  const auto count = static_cast<std::uint64_t>(cases(static_cast<int>(number(1))));
  const std::uint64_t failed = failures(flags > 0 ? growth_fault : answer_fault,
                                        static_cast<std::uint64_t>(number(2)), count);
  std::cout << count << " cases, " << failed << " failed\n";
  return failed == 0 ? 0 : 1;
}
