// The grammar of the command line.
#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>
#include <map>

#include "commands.hpp"
#include "formats/number.hpp"
#include "formats/text.hpp"

namespace frechet::cli {
namespace {

constexpr const char* overview = R"(Examples:
  frechet distance route.gpx trace.gpx
  frechet distance route.csv trace.csv --eps 1e-6 --json
  frechet within route.csv trace.csv 25 && echo "on course"
  frechet match route.csv trace.csv > matching.csv
  frechet plot route.gpx "week.gpx#Monday" -o picture.svg
  frechet simplify trace.csv --tolerance 5
  frechet packedness route.csv
  frechet matrix tracks/ -o distances.csv
  frechet search routes.geojson trace.gpx --nearest 3

A curve is GPX, GeoJSON, KML, WKT, .plt, .npy or delimited text. FILE#ID picks one of several,
and - is standard input. Longitude and latitude give metres on WGS84.
Any error exits 2. "frechet COMMAND --help" says more.)";

class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", "frechet " + std::string(version()) + " (" +
                                           std::string(instruction_set()) + ")");
    app_.footer(overview);
    app_.require_subcommand(0, 1);

    add_stats(add_pair("distance", "Print the Fréchet distance between two curves", run_distance,
                       "distance route.csv trace.csv --eps 1e-6 --json"));

    CLI::App* within =
        add_pair("within", "Say whether the distance is at most R: exit 0 if so, else 1",
                 run_within, "within route.csv trace.csv 25");
    add_length(within, "R", arguments_.length, "The radius. A tie counts as within")->required();
    add_stats(within);

    add_stats(add_pair("match", "Print the matching as CSV: position on A, position on B, leash",
                       run_match, "match route.csv trace.csv > matching.csv"));

    CLI::App* plot = add_pair("plot", "Draw both curves, their leashes and the longest one, as SVG",
                              run_plot, "plot route.gpx trace.gpx -o picture.svg");
    plot->add_option("-o,--output", arguments_.output, "The SVG file, or -")->required();
    plot->add_flag("--free-space", arguments_.free_space, "Also draw the free-space diagram");

    CLI::App* simplify = add("simplify", "Print a curve with fewer vertices, within a tolerance",
                             run_simplify, "simplify trace.csv --tolerance 5 > simple.csv");
    simplify->add_option("A", arguments_.a, "The curve")->required();
    add_length(simplify, "--tolerance", arguments_.length, "The Fréchet distance it may move by")
        ->required();

    add("packedness", "Print bounds on c, the most length in a ball over its radius",
        run_packedness, "packedness route.csv")
        ->add_option("A", arguments_.a, "The curve")
        ->required();

    add_collections("matrix", "Print the distances of all pairs, or of one set against another",
                    run_matrix, "matrix tracks/ -o distances.csv")
        ->add_option("OTHERS", arguments_.b, "The columns, if they are not the same curves");

    CLI::App* search = add_collections("search", "Find the curves near each query, nearest first",
                                       run_search, "search routes.geojson trace.gpx --nearest 3");
    search->add_option("QUERIES", arguments_.b, "The curves to search for")->required();
    CLI::App* wanted = search->add_option_group("What to find")->require_option(1);
    add_length(wanted, "--radius", arguments_.length, "All within this distance");
    add_count(wanted, "--nearest", arguments_.nearest, "This many of the nearest");
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::Success& request) {
      return app_.exit(request);
    } catch (const CLI::ParseError& error) {
      throw std::runtime_error(printable(error.what()) + " (--help shows the usage)");
    }
    if (app_.get_subcommands().empty()) {
      std::cerr << app_.help();
      return exit_error;
    }
    return actions_.at(app_.get_subcommands()[0])(arguments_);
  }

 private:
  using Action = int (*)(const Arguments&);

  CLI::App* add(const char* name, const char* summary, Action action, const std::string& example) {
    CLI::App* command = app_.add_subcommand(name, summary);
    actions_[command] = action;
    command->footer("Example:\n  frechet " + example);
    command->add_flag("--json", arguments_.json, "Print the result as JSON");
    const auto set_geographic = [this](bool value) {
      return [this, value] { arguments_.reading.geographic = value; };
    };
    command
        ->add_flag_callback("--geo", set_geographic(true),
                            "x and y are longitude and latitude; lengths are metres")
        ->excludes(command->add_flag_callback("--planar", set_geographic(false),
                                              "Take longitude and latitude as plain numbers"));
    add_reading(command);
    return command;
  }

  CLI::App* add_pair(const char* name, const char* summary, Action action, const char* example) {
    CLI::App* command = add(name, summary, action, example);
    command->add_option("A", arguments_.a, "The first curve: FILE, FILE#ID or -")->required();
    command->add_option("B", arguments_.b, "The second curve")->required();
    add_measure(command);
    return command;
  }

  CLI::App* add_collections(const char* name, const char* summary, Action action,
                            const char* example) {
    CLI::App* command = add(name, summary, action, example);
    command->add_option("CURVES", arguments_.a, "A file of many curves, or a folder")->required();
    command->add_option("-o,--output", arguments_.output,
                        "A file for the result: CSV, or .npy for a matrix");
    add_count(command, "--threads", arguments_.threads,
              "How many threads to use; all cores by default");
    add_measure(command);
    return command;
  }

  void add_measure(CLI::App* command) {
    add_length(command, "--eps", arguments_.options.eps,
               "The relative error allowed, 0.001 by default; 0 for rounding only");
    command->add_flag("--discrete", arguments_.options.discrete,
                      "Compare the vertices only, as GEOS and PostGIS do");
    add_choice<Method>(
        command, "--method", arguments_.options.method,
        {{"adaptive", Method::adaptive}, {"layered", Method::layered}},
        "The fast default, or the paper's. With layered, within may give an interval and exit 3");
    add_choice<Oracle>(command, "--oracle", arguments_.options.oracle,
                       {{"chords", Oracle::chords}, {"grids", Oracle::grids}},
                       "The layered method's segment oracle; chords is the default, and faster");
  }

  void add_stats(CLI::App* command) {
    command->add_flag("--stats", arguments_.stats, "Report the work done, on standard error");
  }

  void add_reading(CLI::App* command) {
    ReadOptions& reading = arguments_.reading;
    const auto columns = [&reading](const std::string& list) {
      reading.columns = CLI::detail::split(list, ',');
    };
    for (CLI::Option* option : {
             command->add_option_function<std::string>(
                 "--columns", columns, "The coordinates, by name or number from 1, as in 2,3"),
             command->add_option("--id", reading.id_column,
                                 "The column that tells curves apart, or none"),
             add_choice<char>(
                 command, "--delimiter", reading.delimiter,
                 {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}, {"bar", '|'}},
                 "What separates the fields"),
             add_choice<char>(command, "--decimal", reading.decimal_mark,
                              {{"point", '.'}, {"comma", ','}}, "The decimal mark"),
             command->add_option("--encoding", reading.encoding,
                                 "The code page of a file that is not Unicode, such as cp1251"),
             command->add_flag("--skip-invalid", reading.skip_invalid,
                               "Drop rows that cannot be read, and say how many"),
         }) {
      option->group("Reading files (all found from the content unless given)");
    }
  }

  template <class Value, class Target>
  static CLI::Option* add_choice(CLI::App* command, const char* name, Target& target,
                                 const std::map<std::string, Value>& choices, const char* help) {
    const auto choose = [&target, choices](const std::string& word) { target = choices.at(word); };
    return command->add_option_function<std::string>(name, choose, help)
        ->check(CLI::IsMember(choices));
  }

  static CLI::Option* add_length(CLI::App* command, const char* name, double& target,
                                 const char* help) {
    const auto read = [&target, name](const std::string& text) {
      // "1,500" is left out: it could be either.
      target = text.find(',') == std::string::npos ? parse_number(text).value_or(-1) : -1;
      if (target < 0) {
        throw CLI::ValidationError(name, in_quotes(text) + " is not a number of zero or more");
      }
    };
    return command->add_option_function<std::string>(name, read, help)->type_name("NUMBER");
  }

  static void add_count(CLI::App* command, const char* name, std::size_t& target,
                        const char* help) {
    const auto read = [&target, name](const std::string& text) {
      const char* end = text.data() + text.size();
      if (std::from_chars(text.data(), end, target).ptr != end || target == 0) {
        throw CLI::ValidationError(name, in_quotes(text) + " is not a whole number of one or more");
      }
    };
    command->add_option_function<std::string>(name, read, help)->type_name("COUNT");
  }

  CLI::App app_{"The Fréchet distance between polygonal curves, with a guaranteed error.",
                "frechet"};
  Arguments arguments_;
  std::map<const CLI::App*, Action> actions_;
};

}  // namespace
}  // namespace frechet::cli

int main(int argc, char** argv) {
  try {
    std::ios::sync_with_stdio(false);
    const int status = frechet::cli::CommandLine().run(argc, argv);
    if (!std::cout.flush()) {
      throw std::runtime_error("cannot write to standard output");
    }
    return status;
  } catch (const std::bad_alloc&) {
    std::cerr << "frechet: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "frechet: " << error.what() << '\n';
  }
  return frechet::cli::exit_error;
}
