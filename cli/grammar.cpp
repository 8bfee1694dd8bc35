// The commands' names, arguments and help.
#include <algorithm>
#include <iostream>
#include <list>

#include "commands.hpp"
#include "common/text.hpp"
#include "outputs.hpp"
#include "parameters.hpp"
#include "system/system.hpp"
#include "write/formats.hpp"

namespace frechet::cli {
namespace {

constexpr const char* overview = R"(Examples:
  frechet distance route.gpx trace.gpx
  frechet distance route.csv trace.csv --eps 1e-6 --json
  frechet within route.csv trace.csv 25 && echo "on course"
  frechet match route.csv trace.csv > matching.csv
  frechet plot route.gpx "week.gpx#Monday" -o picture.svg
  frechet distance trip.gpx route.gpx --partial
  frechet distance route.gpx trace.gpx --mean
  frechet align letter.csv stroke.csv --by similarity
  frechet passes lap.gpx run.gpx 15
  frechet diff route.gpx trace.gpx 25
  frechet trips log.plt -o trips.gpx
  frechet efforts hill.gpx runs/ 25
  frechet deviations shapes.txt positions.csv 50 -o map.svg
  frechet snap roads.geojson drive.gpx -o map.svg
  frechet simplify trace.csv --tolerance 5
  frechet packedness route.csv
  frechet matrix tracks/ -o distances.csv
  frechet paired old.geojson new.geojson
  frechet search routes.geojson trace.gpx --nearest 3
  frechet cluster rides/ --radius 200 -o routes.svg
  frechet centre commutes/ -o usual.gpx
  frechet info positions.csv

A file is CSV or other delimited text, GPX, GeoJSON, JSON records, KML, FIT, TCX, NMEA, IGC, WKT,
.plt or .npy, also in gzip or zip. FILE#ID picks one of several curves, and - is standard input.
Longitude and latitude give metres on WGS84.
Any error exits 2. "frechet COMMAND --help" says more.
)";

class Grammar {
 public:
  explicit Grammar(const io::Request& reading) {
    typed_.reading = reading;
    // The flag holds for all of a command's files, and a query seldom has the collection's ids.
    typed_.reading.may_lack_id = true;
    add_pair_commands();
    add_stretch_commands();
    add_track_commands();
    add_snap_command();
    Command& simplify = add("simplify", "Print a curve with fewer vertices, within a tolerance",
                            run_simplify, "simplify trace.csv --tolerance 5 --fewest > simple.csv");
    append(simplify,
           {required(text("A", "", typed_.a, "The curve")),
            length("--tolerance", typed_.length, "The Fréchet distance it may move by"),
            flag("--fewest", typed_.fewest, "Search for the fewest vertices within the tolerance"),
            vertices("In place of a tolerance, keep at most this many, and report the error"),
            flag("--times", typed_.with_times, "Give CSV the columns time and source_row too"),
            output("Write it to " + io::listed_formats())});
    simplify.choices.push_back({"--tolerance", "--vertices", true});
    append(add("packedness", "Print bounds on c, the most length in a ball over its radius",
               run_packedness, "packedness route.csv"),
           {required(text("A", "", typed_.a, "The curve"))});
    append(with_measures(add_collections(
               "matrix", "Print the distances of all pairs, or of one set against another",
               run_matrix, "matrix tracks/ -o distances.csv")),
           {trips_first(),
            text("OTHERS", "", typed_.b, "The columns, if they are not the same curves"),
            output("Write it to " + io::listed_formats(false, {".npy"}))});
    append(
        with_measures(add_collections("paired", "Print the distance of each row's two curves",
                                      run_paired, "paired old.geojson new.geojson -o moved.csv")),
        {required(text("OTHERS", "", typed_.b, "As many curves, or one for every row")),
         table_output()});
    Command& search = add_collections("search", "Find the curves near each query, nearest first",
                                      run_search, "search routes.geojson trace.gpx --nearest 3");
    append(search, {required(text("QUERIES", "", typed_.b, "The curves to search for")),
                    length("--radius", typed_.length, "Find all within this distance"),
                    count("--nearest", typed_.count, "Or else this many of the nearest"),
                    trips_first(), table_output()});
    search.choices.push_back({"--radius", "--nearest", true});
    add_cluster_commands();
    append(add("info", "Show how a file is understood: its columns, unit, curves and notes",
               run_info, "info positions.csv"),
           {required(text("FILE", "", typed_.a, "A file, an archive or a folder"))});
  }

  int run(const std::vector<std::string>& words) {
    if (words.empty() || words[0] == "-h" || words[0] == "--help") {
      (words.empty() ? std::cerr : std::cout) << help();
      return words.empty() ? exit_error : exit_success;
    }
    if (words[0] == "--version") {
      std::cout << "frechet " << version() << " (" << instruction_set() << ")\n";
      return exit_success;
    }
    const auto command = std::ranges::find(commands_, words[0], &Command::name);
    if (command == commands_.end()) {
      throw UsageError(io::in_quotes(words[0]) + " is not a command");
    }
    if (!command->parse(std::span(words).subspan(1))) {
      std::cout << command->help();
      return exit_success;
    }
    typed_.reading.may_lack_order = !typed_.b.empty();
    typed_.reading.threads = typed_.threads;
    return command->run();
  }

 private:
  using Action = std::function<int(const Arguments&)>;

  [[nodiscard]] std::string help() const {
    std::string text =
        "The Fréchet distance between polygonal curves, with a guaranteed error.\n"
        "Usage: frechet COMMAND ..., or frechet --version\n\n";
    for (const Command& command : commands_) {
      text += help_line(command.name, command.summary);
    }
    return text + "\n" + overview;
  }

  void add_pair_commands() {
    const Parameter stats =
        flag("--stats", typed_.stats, "Report the work done, on standard error");
    const Parameter no_tight{"--no-tight", "",
                             "A quicker matching, which may be slack short of its longest leash",
                             [this](const std::string&) { typed_.options.tight = false; }};
    const auto either_distance = [](const Arguments& typed) {
      return typed.mean ? run_mean(typed) : run_distance(typed);
    };
    Command& distance = add_pair("distance", "Print the Fréchet distance between two curves",
                                 either_distance, "distance route.csv trace.csv --eps 1e-6 --json");
    append(distance, {mean(), stats});
    distance.choices.push_back({"--mean", "--stats", false});
    append(add_pair("within", "Say whether the distance is at most R: exit 0 if so, else 1",
                    run_within, "within route.csv trace.csv 25"),
           {required(length("R", typed_.length, "The radius. A tie counts as within")), stats});
    append(add_pair("match", "Print the matching as CSV: position on A, position on B, leash",
                    run_match, "match route.csv trace.csv > matching.csv"),
           {no_tight, stats});
    append(add_pair("plot", "Draw both curves, their leashes and the longest one, as SVG", run_plot,
                    "plot route.gpx trace.gpx -o picture.svg"),
           {required(output("The SVG file, or -")), no_tight,
            flag("--free-space", typed_.free_space, "Also draw the free-space diagram")});
    append(
        add("align", "Move B onto A, and print their distance and the motion", run_align,
            "align letter.csv stroke.csv --by similarity --max-turn 45 -o moved.csv -o both.svg"),
        {required(text("A", "", typed_.a, "The curve that stays: FILE, FILE#ID or -")),
         required(text("B", "", typed_.b, "The curve that moves")),
         motion("--by", "Shift it, which is the default; or turn it too; or also scale it"),
         max_turn(), flag("--csv", typed_.csv, "Print the moved curve as CSV"),
         output("Also write the moved curve to " + io::listed_formats() + ", or draw both in .svg"),
         eps(), closed(), either_direction(), discrete()});
    commands_.back().choices.push_back({"--csv", "--json", false});
  }

  void add_stretch_commands() {
    const Parameter radius =
        required(length("R", typed_.length, "The radius. A tie counts as within"));
    for (const TableCommand& one : table_commands) {
      const auto action = [&one](const Arguments& typed) { return run_table_command(one, typed); };
      Command& command = add(one.name, one.summary, action, one.example);
      append(command, {required(text("A", "", typed_.a, one.a)),
                       required(text("B", "", typed_.b, one.b)), radius, eps(), table_output()});
      if (!one.takes_single_curves) {
        append(command, {threads()});
      }
    }
    Command& diff = add("diff", "Report where two curves agree within R, and where they part",
                        run_diff, "diff route.gpx trace.gpx 25 -o picture.svg");
    append(diff, {required(text("A", "", typed_.a, "The route: FILE, FILE#ID or -")),
                  required(text("B", "", typed_.b, "The trace")), radius, eps(), closed(),
                  length("--min-length", typed_.min_length,
                         "Leave out shared stretches that are shorter, such as crossings"),
                  flag("--csv", typed_.csv, "Print the stretches as CSV"),
                  flag("--causes", typed_.with_causes,
                       "Give CSV the columns cause, away, start_time and seconds too"),
                  output("Also write it to " + io::listed_formats(true, {".svg"}))});
    diff.choices.push_back({"--csv", "--json", false});
  }

  void add_track_commands() {
    TripOptions& wanted = typed_.trips;
    append(add("trips", "Cut logs into trips at gaps and stops, and drop wild fixes", run_trips,
               "trips log.plt -o trips.gpx"),
           {required(text("LOGS", "", typed_.a, "A file or a folder, with times")),
            limit("--gap", wanted.gap, "Cut where fixes are more seconds apart; 1800 by default"),
            limit("--stop", wanted.stop, "Cut out stays of this many seconds; 300 by default"),
            length("--stop-radius", wanted.stop_radius,
                   "How far fixes scatter about a stop; 60 by default"),
            limit("--max-speed", wanted.max_speed,
                  "Drop fixes that would take more metres a second; 70 by default"),
            threads(), table_output()});
    const Parameter radius =
        required(length("R", typed_.length, "The radius, well above the error of the fixes"));
    const Parameter tracks =
        required(text("TRACKS", "", typed_.b, "A file of many tracks, or a folder"));
    const Parameter csv = flag("--csv", typed_.csv, "Print every row as CSV");
    Command& efforts = add("efforts", "Time each pass of a segment in many tracks: a leaderboard",
                           run_efforts, "efforts lap.gpx runs/ 15 -o efforts.csv");
    append(efforts,
           {required(text("SEGMENT", "", typed_.a, "FILE, FILE#ID or -")), tracks, radius, csv,
            output("Also write them to " + io::listed_formats()), trips_first(), eps(), threads()});
    efforts.choices.push_back({"--csv", "--json", false});
    Command& deviations =
        add("deviations", "Find where tracks part from their routes, and why", run_deviations,
            "deviations shapes.txt positions.csv 50 -o deviations.csv -o map.svg");
    append(deviations,
           {required(text("ROUTES", "", typed_.a, "A file of routes, or a folder")), tracks, radius,
            text("--pairing", "FILE", typed_.pairing,
                 "Each track's route, as in GTFS's trips.txt; by default the one it follows"),
            csv, output("Also write them to " + io::listed_formats(true, {".svg"})), trips_first(),
            eps(), threads()});
    deviations.choices.push_back({"--csv", "--json", false});
  }

  void add_snap_command() {
    io::RoadRequest& roads = typed_.roads;
    const auto file_for = [this](const char* name, Snap::Part part, const char* help) {
      return Parameter{name, "FILE", help,
                       [this, part](const std::string& word) { typed_.snap_files[part] = word; }};
    };
    const auto set_oneway = [&roads](const std::string& word) { roads.set_oneway(word); };
    Command& snap =
        add("snap", "Find the roads that tracks most likely took: map matching", run_snap,
            "snap roads.geojson drives/ -o taken.csv -o paths.geojson -o map.svg");
    append(
        snap,
        {required(text("ROADS", "", typed_.a,
                       "A file or a folder of lines, or a map from OpenStreetMap")),
         required(text("TRACKS", "", typed_.b, "One track or line, a file of many, or a folder")),
         flag("--csv", typed_.csv, "Print the roads in order as CSV"),
         output("Also write the roads in order (.csv, .json), the paths (.geojson, .gpx) or a "
                "picture (.svg)"),
         file_for("--fixes", Snap::Part::fixes, "Also write each fix's road, offset and distance"),
         file_for("--passes", Snap::Part::passes, "Also write how often each road was used"),
         file_for("--paths", Snap::Part::paths,
                  "Also write the paths, each with its Fréchet distance"),
         file_for("--breaks", Snap::Part::breaks, "Also write where the tracks leave the network"),
         length("--noise", typed_.length,
                "The usual error of a fix; by default found from each track"),
         trips_first(), eps(), threads()});
    std::vector<Parameter> for_roads{
        {"--oneway", "yes|no|COLUMN",
         "Whether all roads are one-way, or the column that says which are", set_oneway},
        list("--nodes", roads.nodes, "The columns of each road's source and target, or none"),
        length("--tolerance", roads.tolerance,
               "Join vertices that are this near; by default only equal ones"),
        choice<std::string>(
            "--travel", roads.travel,
            {{"driving", "driving"}, {"cycling", "cycling"}, {"walking", "walking"}},
            "Which ways of OpenStreetMap to take; driving by default"),
        list("--road-id", typed_.road_id, "As --id, which is for the tracks"),
        list("--road-columns", typed_.road_columns, "As --columns, which is for the tracks")};
    for (Parameter& parameter : for_roads) {
      parameter.heading = "The roads (all found from the content unless given)";
    }
    append(snap, for_roads);
    snap.choices.push_back({"--csv", "--json", false});
  }

  void add_cluster_commands() {
    add_centring("centre", "Print a smooth curve that is near all of the curves", run_centre,
                 "centre commutes/ --vertices 50 -o usual.gpx",
                 "Write it to " + io::listed_formats() + ", or draw it in .svg");
    Command& cluster = add_centring(
        "cluster", "Group the curves into routes, each with a centre curve", run_cluster,
        "cluster rides/ --radius 200 -o labels.csv -o routes.geojson -o routes.svg",
        "Also write the labels (.csv), the centres (as lines, such as .geojson), both (.json) or a "
        "picture (.svg)");
    append(cluster, {length("--radius", typed_.length,
                            "Make few groups, with every curve within this of its centre"),
                     count("--count", typed_.count, "Or else this many groups"),
                     text("--centres", "FILE", typed_.centres,
                          "Also write the centres to " + io::listed_formats()),
                     flag("--csv", typed_.csv, "Print the labels as CSV"), eps()});
    cluster.choices.push_back({"--radius", "--count", true});
    cluster.choices.push_back({"--csv", "--json", false});
  }

  Command& add_centring(const char* name, const char* summary, const Action& action,
                        const char* example, const std::string& files) {
    Command& command = add(name, summary, action, example);
    append(command,
           {curves(), output(files),
            vertices("The most that a centre may have; by default the curves' spread decides"),
            choice<Objective>("--objective", typed_.centre.objective,
                              {{"mean", Objective::mean}, {"largest", Objective::largest}},
                              "Which distance from the centre is to be small; the mean by default"),
            count("--seed", typed_.centre.seed,
                  "It fixes the result, whatever the threads; 0 by default", 0),
            either_direction(), trips_first(), threads()});
    return command;
  }

  Parameter curves() {
    return required(text("CURVES", "", typed_.a, "A file of many curves, or a folder"));
  }

  Parameter trips_first() {
    return flag("--trips", typed_.cuts_trips, "First cut logs into trips, as frechet trips does");
  }

  Parameter threads() {
    return count("--threads", typed_.threads, "How many threads to use; all cores by default");
  }

  Parameter vertices(const char* help) {
    return count("--vertices", typed_.centre.vertices, help, 2);
  }

  Parameter either_direction() {
    return flag("--either-direction", typed_.options.either_direction,
                "Take the better direction of the second curve");
  }

  Parameter closed() {
    return flag("--closed", typed_.options.closed, "Take the curves as rings, from the best start");
  }

  Parameter discrete() {
    return flag("--discrete", typed_.options.discrete,
                "Compare the vertices only, as GEOS and PostGIS do");
  }

  Parameter mean() {
    return flag("--mean", typed_.mean,
                "The least mean leash in place of the longest, within about 1%");
  }

  Parameter motion(const char* name, const char* help) {
    return choice<Motion>(name, typed_.motion,
                          {{"translation", Motion::translation},
                           {"rigid", Motion::rigid},
                           {"similarity", Motion::similarity}},
                          help);
  }

  Parameter max_turn() {
    return length("--max-turn", typed_.max_turn, "The largest turn in degrees, either way");
  }

  Command& with_measures(Command& command) {
    append(command,
           {mean(), motion("--align", "First move the second curve of each pair onto the first"),
            max_turn()});
    command.choices.push_back({"--mean", "--align", false});
    return command;
  }

  Parameter eps() {
    return length("--eps", typed_.options.eps,
                  "The relative error allowed, 0.001 by default; 0 for rounding only");
  }

  Parameter output(const std::string& help) {
    const auto add_file = [this](const std::string& word) { typed_.outputs.push_back(word); };
    return {"--output", "FILE", help, add_file, false, "-o", {}, true};
  }

  Parameter table_output() { return output("Write them to " + io::listed_formats()); }

  Command& add(const char* name, const char* summary, const Action& action, const char* example) {
    Command& command = commands_.emplace_back(
        Command{name, summary, example, [this, action] { return action(typed_); }});
    io::Request& reading = typed_.reading;
    command.parameters = {
        list("--columns", reading.columns, "The coordinates, by name or number from 1, as in 2,3"),
        list("--id", reading.id, "The columns that tell curves apart, or none"),
        text("--order", "COLUMN", reading.order, "The column that orders the rows, or none"),
        choice<char>(
            "--delimiter", reading.delimiter,
            {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}, {"bar", '|'}},
            "What separates the fields"),
        choice<char>("--decimal", reading.decimal, {{"point", '.'}, {"comma", ','}},
                     "The decimal mark"),
        text("--encoding", "NAME", reading.encoding,
             "The code page of a file that is not Unicode, such as cp1251"),
        flag("--skip-invalid", reading.skip_invalid,
             "Drop rows that cannot be read, and say how many"),
        flag("--keep-flagged", reading.keep_flagged,
             "Keep the fixes that the file marks as invalid"),
    };
    for (Parameter& parameter : command.parameters) {
      parameter.heading = "Reading files (all found from the content unless given)";
    }
    append(command, {flag("--json", typed_.json, "Print the result as JSON"),
                     {"--geo", "", "x and y are longitude and latitude; lengths are metres",
                      [&reading](const std::string&) { reading.geo = true; }},
                     {"--planar", "", "Take longitude and latitude as plain numbers",
                      [&reading](const std::string&) { reading.geo = false; }}});
    command.choices.push_back({"--geo", "--planar", false});
    return command;
  }

  Command& add_pair(const char* name, const char* summary, const Action& action,
                    const char* example) {
    Command& command = add_measuring(name, summary, action, example);
    append(command, {required(text("A", "", typed_.a, "The first curve: FILE, FILE#ID or -")),
                     required(text("B", "", typed_.b, "The second curve"))});
    return command;
  }

  Command& add_collections(const char* name, const char* summary, const Action& action,
                           const char* example) {
    Command& command = add_measuring(name, summary, action, example);
    append(command, {curves(), threads()});
    return command;
  }

  Command& add_measuring(const char* name, const char* summary, const Action& action,
                         const char* example) {
    Command& command = add(name, summary, action, example);
    Options& options = typed_.options;
    append(command,
           {eps(),
            flag("--partial", options.partial,
                 "Match all of A, a row or a query against the best stretch of the other"),
            closed(), either_direction(), discrete(),
            choice<Method>("--method", options.method,
                           {{"adaptive", Method::adaptive}, {"layered", Method::layered}},
                           "The fast default, or the paper's. With layered, within may give an "
                           "interval and exit 3"),
            choice<Oracle>(
                "--oracle", options.oracle, {{"chords", Oracle::chords}, {"grids", Oracle::grids}},
                "The layered method's segment oracle; chords is the default, and faster")});
    return command;
  }

  Arguments typed_;
  std::list<Command> commands_;
};

}  // namespace

int run(const std::vector<std::string>& words, const io::Request& reading) {
  try {
    os::prepare_standard_streams();
    std::ios::sync_with_stdio(false);
    const int status = Grammar(reading).run(words);
    flush_standard_output();
    return status;
  } catch (const std::bad_alloc&) {
    std::cerr << "frechet: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "frechet: " << error.what() << '\n';
  }
  return exit_error;
}

}  // namespace frechet::cli
