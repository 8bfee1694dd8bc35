// The commands that compare many curves.
#include <filesystem>
#include <iostream>
#include <set>
#include <utility>

#include "collection.hpp"
#include "commands.hpp"
#include "json.hpp"
#include "number.hpp"
#include "output_file.hpp"
#include "progress_bar.hpp"
#include "table_output.hpp"
#include "text.hpp"

namespace frechet::cli {
namespace {

/// The one or two collections that the arguments name, and where the result goes.
struct Job {
  Job(const Arguments& arguments, const char* unit)
      : first(arguments.a, arguments.reading, arguments.output, frame),
        other(arguments.b.empty() ? nullptr
                                  : std::make_unique<Collection>(arguments.b, arguments.reading,
                                                                 arguments.output, frame)),
        output(arguments.output, {arguments.a, arguments.b}),
        options(arguments.options),
        bar(unit),
        batch{arguments.threads,
              [this](std::size_t done, std::size_t total) { bar.show(done, total); }} {
    options.geo = frame.frame().geographic;
  }

  [[nodiscard]] const Collection& second() const { return other ? *other : first; }

  io::SharedFrame frame;
  Collection first;
  std::unique_ptr<Collection> other;
  OutputFile output;
  Options options;
  ProgressBar bar;
  Batch batch;
};

/// A name that promises another format would hide CSV.
void check_extension(const Arguments& arguments) {
  const std::string extension =
      io::lower_case(std::filesystem::path(arguments.output).extension().string());
  if (!std::set<std::string>{"", ".csv", ".txt", ".json", ".npy"}.contains(extension)) {
    throw std::runtime_error("the output can be .csv, .json or for a matrix .npy, not " +
                             io::printable(extension));
  }
}

bool wants_npy(const Arguments& arguments) {
  return io::lower_case(arguments.output).ends_with(".npy");
}

bool wants_json(const Arguments& arguments) {
  return arguments.json || io::lower_case(arguments.output).ends_with(".json");
}

using Answers = std::vector<std::vector<Neighbour>>;

/// What the options left open about a curve that a query found.
Json alignment_of(const Job& job, std::size_t query, const Neighbour& found) {
  Json json = Json::object();
  if (has_alignment(job.options)) {
    Options quick = job.options;
    quick.tight = false;
    const Matching best =
        matching(job.second().curves()[query], job.first.curves()[found.index], quick);
    add_alignment(json, best.alignment(), quick);
  }
  return json;
}

void write_answers_csv(std::ostream& out, const Job& job, const Answers& answers) {
  out << (job.options.geo ? "query,curve,distance_m" : "query,curve,distance");
  Json columns = Json::object();
  add_alignment(columns, {}, job.options);
  for (const auto& column : columns.items()) {
    out << ',' << column.key();
  }
  for (std::size_t query = 0; query < answers.size(); ++query) {
    for (const Neighbour& found : answers[query]) {
      out << '\n'
          << csv_text(job.second().ids()[query]) << ',' << csv_text(job.first.ids()[found.index])
          << ',' << io::format_number(found.distance);
      for (const Json& value : alignment_of(job, query, found)) {
        out << ',' << value;
      }
    }
  }
  out << '\n';
}

void write_answers_json(std::ostream& out, const Job& job, const Answers& answers) {
  out << (job.options.geo ? R"({"unit":"m","matches":[)" : R"({"matches":[)");
  const char* comma = "";
  for (std::size_t query = 0; query < answers.size(); ++query) {
    for (const Neighbour& found : answers[query]) {
      out << std::exchange(comma, ",") << R"({"query":)" << json_text(job.second().ids()[query])
          << R"(,"curve":)" << json_text(job.first.ids()[found.index]) << R"(,"distance":)"
          << io::format_number(found.distance);
      const Json alignment = alignment_of(job, query, found);
      for (const auto& item : alignment.items()) {
        out << ",\"" << item.key() << "\":" << item.value();
      }
      out << '}';
    }
  }
  out << "]}\n";
}

}  // namespace

int run_matrix(const Arguments& arguments) {
  if (wants_npy(arguments) && arguments.json) {
    throw std::runtime_error("--json does not go with a .npy file");
  }
  check_extension(arguments);
  Job job(arguments, "pairs");
  const bool is_whole = job.other || job.options.partial;
  const std::vector<double> distances =
      is_whole ? matrix(job.first.curves(), job.second().curves(), job.options, job.batch)
               : matrix(job.first.curves(), job.options, job.batch);
  const std::size_t width = job.second().curves().size();
  const auto at = [&](std::size_t row, std::size_t column) {
    if (is_whole) {
      return distances[row * width + column];
    }
    const auto [i, j] = std::minmax(row, column);
    return i == j ? 0 : distances[i * width - i * (i + 1) / 2 + (j - i - 1)];
  };
  const Table table{job.first.ids(), job.second().ids(), at};
  if (wants_npy(arguments)) {
    write_npy(job.output.stream(), table);
  } else if (wants_json(arguments)) {
    write_json(job.output.stream(), table, job.options.geo);
  } else {
    write_csv(job.output.stream(), table);
  }
  job.output.commit();
  if (wants_npy(arguments)) {
    write_ids(std::cout, table);
  }
  return exit_success;
}

int run_search(const Arguments& arguments) {
  if (wants_npy(arguments)) {
    throw std::runtime_error("search writes CSV or JSON, not .npy");
  }
  check_extension(arguments);
  Job job(arguments, "queries");
  const Nearest wanted = arguments.nearest > 0 ? Nearest{.count = arguments.nearest}
                                               : Nearest{.radius = arguments.length};
  const Answers answers =
      CurveIndex(job.first.curves(), job.options).nearest(job.second().curves(), wanted, job.batch);
  (wants_json(arguments) ? write_answers_json : write_answers_csv)(job.output.stream(), job,
                                                                   answers);
  job.output.commit();
  return exit_success;
}

}  // namespace frechet::cli
