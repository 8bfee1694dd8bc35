// From what the user typed, a file of many curves or a folder, to curves with ids.
#pragma once

#include <frechet/column.hpp>
#include <string>
#include <vector>

#include "input.hpp"

namespace frechet::cli {

class Collection {
 public:
  /// The id of a file's only curve is the file's path. No output may be in a folder of curves.
  Collection(const std::string& argument, const io::Request& request,
             const std::vector<std::string>& outputs, io::SharedFrame& frame);
  Collection(const Collection&) = delete;
  Collection& operator=(const Collection&) = delete;

  [[nodiscard]] const CurveColumn& curves() const { return curves_; }
  [[nodiscard]] std::vector<PreparedCurve> prepare_all() const;
  [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }

 private:
  io::CurveSet set_;
  CurveColumn curves_;
  std::vector<std::string> ids_;
};

}  // namespace frechet::cli
