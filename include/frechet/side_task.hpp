/// @file
/// For the libraries' own use.
#pragma once

#include <future>
#include <memory>
#include <system_error>
#include <thread>

namespace frechet::detail {

/// Work on another thread. If that is not wanted or the system has none to give, as in WebAssembly,
/// `get` does it instead. std::async should serve, but libc++'s hangs when a thread fails to start.
template <class Result>
class SideTask {
 public:
  template <class Work>
  SideTask(Work work, bool wants_thread)
      : task_(std::make_unique<std::packaged_task<Result()>>(std::move(work))),
        result_(task_->get_future()),
        thread_(wants_thread ? started(*task_) : std::thread()) {}
  SideTask(SideTask&&) noexcept = default;
  SideTask& operator=(SideTask&&) = delete;
  ~SideTask() {
    if (thread_.joinable()) {
      thread_.join();
    }
  }

  /// Only once. It throws what the work threw.
  Result get() {
    if (!thread_.joinable()) {
      (*task_)();
    }
    return result_.get();
  }

 private:
  static std::thread started(std::packaged_task<Result()>& task) {
    try {
      return std::thread(std::ref(task));
    } catch (const std::system_error&) {
      return {};
    }
  }

  std::unique_ptr<std::packaged_task<Result()>> task_;
  std::future<Result> result_;
  std::thread thread_;
};

}  // namespace frechet::detail
