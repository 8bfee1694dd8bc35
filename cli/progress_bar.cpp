#include "progress_bar.hpp"

#include <iostream>
#include <string>

#include "system/system.hpp"

namespace frechet::cli {
namespace {

constexpr std::size_t bar_width = 24;
constexpr const char* clear_line = "\r\x1b[K";

}  // namespace

void ProgressBar::show(std::size_t done, std::size_t total) {
  if (done == total) {
    wipe();
  }
  if (done == total || Clock::now() < due_ || !os::is_terminal(stderr)) {
    return;
  }
  due_ = Clock::now() + std::chrono::milliseconds(100);
  drawn_ = true;
  const std::size_t filled = bar_width * done / total;
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start_);
  std::cerr << clear_line +
                   ('[' + std::string(filled, '#') + std::string(bar_width - filled, '.')) + "] " +
                   std::to_string(100 * done / total) + "% of " + std::to_string(total) + ' ' +
                   unit_ + ", " + std::to_string(seconds.count()) + " s";
}

void ProgressBar::wipe() {
  if (drawn_) {
    std::cerr << clear_line;
  }
  drawn_ = false;
}

}  // namespace frechet::cli
