// From what the user typed, a file of many curves or a folder, to prepared curves with ids.
#pragma once

#include <string>
#include <vector>

#include "input.hpp"

namespace frechet::cli {

class Collection {
 public:
  /// A folder gives the curves of every file in it and below it that is not hidden, sorted by path.
  /// Their ids are that path, with #ID if the file has several. `output` may not be in it.
  Collection(const std::string& argument, const ReadOptions& options, const std::string& output,
             SharedFrame& frame);
  Collection(const Collection&) = delete;
  Collection& operator=(const Collection&) = delete;

  [[nodiscard]] const std::vector<PreparedCurve>& curves() const { return prepared_; }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  void add_folder(const std::string& folder, const ReadOptions& options, SharedFrame& frame);
  /// `label` starts the ids if it is not empty.
  void add(CurveFile file, const std::string& path, const std::string& label, SharedFrame& frame);

  std::vector<std::vector<double>> coordinates_;
  std::vector<PreparedCurve> prepared_;
  std::vector<std::string> ids_;
};

}  // namespace frechet::cli
