#include "output_file.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <iostream>

#include "source.hpp"
#include "text.hpp"

namespace frechet::cli {
namespace {

namespace fs = std::filesystem;

/// The temporary files that a signal would leave behind.
std::array<std::atomic<const char*>, 16> unfinished{};
/// What each of them is to become.
std::array<fs::path, unfinished.size()> promised;

extern "C" void remove_and_stop(int signal) {
  for (const auto& slot : unfinished) {
    if (const char* path = slot.load()) {
      unlink(path);
    }
  }
  (void)std::signal(signal, SIG_DFL);
  (void)std::raise(signal);
}

void clean_up_on_signals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGXFSZ}) {
    if (std::signal(signal, remove_and_stop) == SIG_IGN) {
      (void)std::signal(signal, SIG_IGN);
    }
  }
}

}  // namespace

OutputFile::OutputFile(const std::string& path, const std::vector<std::string>& inputs)
    : path_(path) {
  if (path == "-") {
    return;
  }
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (fs::equivalent(path, io::Reference(input).path, ignored)) {
      fail("it is also an input, and would be lost");
    }
  }
  if (!fs::exists(path, ignored) || fs::is_regular_file(path, ignored)) {
    target_ = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
    if (target_.empty()) {
      target_ = path;
    }
    slot_ = std::find(unfinished.begin(), unfinished.end(), nullptr) - unfinished.begin();
    if (slot_ == unfinished.size()) {
      fail("there are too many files to write");
    }
    if (!path.empty() && std::ranges::find(promised, target_) != promised.end()) {
      fail("it is named twice");
    }
    temporary_ = target_.parent_path() /
                 (".frechet-" + std::to_string(getpid()) + '-' + std::to_string(slot_) + ".part");
    promised.at(slot_) = target_;
    unfinished.at(slot_) = temporary_.c_str();
    clean_up_on_signals();
  }
  file_.open(temporary_.empty() ? path : temporary_, std::ios::binary);
  if (!file_) {
    const std::string cause = std::strerror(errno);
    discard();
    fail(cause);
  }
}

OutputFile::~OutputFile() { discard(); }

void OutputFile::discard() {
  if (!temporary_.empty()) {
    std::error_code ignored;
    fs::remove(temporary_, ignored);
    unfinished[slot_] = nullptr;
    promised[slot_].clear();
  }
}

std::ostream& OutputFile::stream() { return path_ == "-" ? std::cout : file_; }

void OutputFile::commit() {
  if (path_ == "-") {
    return;
  }
  file_.close();
  if (!file_) {
    fail(std::strerror(errno));
  }
  if (!temporary_.empty()) {
    std::error_code error;
    if (fs::exists(target_, error)) {
      fs::permissions(temporary_, fs::status(target_).permissions(), error);
    }
    fs::rename(temporary_, target_, error);
    if (error) {
      fail(error.message());
    }
  }
}

void OutputFile::fail(const std::string& cause) const {
  throw std::runtime_error("cannot write " + io::printable(path_) + ": " + cause);
}

}  // namespace frechet::cli
