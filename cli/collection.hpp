// From what the user typed, a file of many curves or a folder, to prepared curves with ids.
#pragma once

#include <string>
#include <vector>

#include "formats/curve_file.hpp"

namespace frechet::cli {

class Collection {
 public:
  /// A folder gives the curves of every file in it and below it that is not hidden, sorted by path.
  /// Their ids are that path, with #ID if the file has several. `output` is refused among them.
  Collection(const std::string& argument, const ReadOptions& options, const std::string& output);
  Collection(const Collection&) = delete;
  Collection& operator=(const Collection&) = delete;

  [[nodiscard]] const std::vector<PreparedCurve>& curves() const { return prepared_; }
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }
  [[nodiscard]] bool geographic() const { return geographic_; }

  /// Refuses a collection that cannot be compared with this one.
  void check_against(const Collection& other) const;

 private:
  void add_folder(const std::string& folder, const ReadOptions& options, const std::string& output);
  /// `label` starts the ids if it is not empty.
  void add(CurveFile file, const std::string& path, const std::string& label);

  std::vector<std::vector<double>> coordinates_;
  std::vector<PreparedCurve> prepared_;
  std::vector<std::string> ids_;
  std::string first_file_;
  bool geographic_ = false;
};

}  // namespace frechet::cli
