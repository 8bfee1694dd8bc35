#include "reports.hpp"

#include <algorithm>
#include <iomanip>

#include "common/lengths.hpp"
#include "common/text.hpp"
#include "draw/diff_report.hpp"

namespace frechet::cli {
namespace {

std::string sentence_on(const io::Hint& hint) {
  if (hint.kind == io::Hint::Kind::laps) {
    return "B follows all of A " + std::to_string(hint.passes) +
           " times, and a diff counts A once: see frechet passes";
  }
  const std::string share = io::percentage(hint.share);
  return hint.kind == io::Hint::Kind::loops
             ? "Both are loops: with --closed, " + share + " of B would be shared"
             : "B runs against A: backwards, " + share + " of it would be shared";
}

}  // namespace

void write_report(std::ostream& out, const Diff& diff, const Comparison& asked) {
  constexpr std::size_t most_sentences = 12;
  const io::DiffSummary summary(diff, asked);
  const io::Lengths lengths{asked.options.geo};
  out << summary.headline() << "\nA: " << asked.a.name(0) << ", "
      << lengths.rough(summary.lengths[0]) << " long\nB: " << asked.b.name(0) << ", "
      << lengths.rough(summary.lengths[1]) << " long\n";
  if (const auto hint = io::hint_on(summary)) {
    out << sentence_on(*hint) << '\n';
  }
  const auto [told, untold] = io::findings_of(summary, most_sentences);
  for (const io::Finding& finding : told) {
    out << finding.sentence << '\n';
  }
  if (untold > 0) {
    out << "and " << io::counted(untold, "smaller difference") << " (--csv lists all)\n";
  }
}

void write_report(std::ostream& out, const Clusters& clusters, const Curves& curves) {
  constexpr std::size_t most_listed = 50;
  const io::Lengths lengths{curves.geo()};
  const auto line = [&](const auto& number, const auto& size, const std::string& mean,
                        const std::string& largest, const auto& vertices, const std::string& id) {
    out << std::setw(5) << number << std::setw(8) << size << ' ' << std::setw(10) << mean << ' '
        << std::setw(10) << largest << std::setw(10) << vertices << "  " << id << '\n';
  };
  out << io::headline_of(clusters, lengths.geo) << "\n\n";
  line("group", "curves", "mean", "largest", "vertices", "most typical");
  const std::vector<Group> groups = clusters.groups();
  const std::vector<Typical> typical_ones = typical(clusters, curves, most_listed);
  std::size_t left = curves.size();
  for (std::size_t k = 0; k < std::min(groups.size(), most_listed); ++k) {
    const auto& [members, mean, largest] = groups[k];
    line(k, members.size(), lengths.text(mean), lengths.text(largest),
         clusters.centres[k].view().size(), io::printable(curves.id(typical_ones[k].curve)));
    left -= members.size();
  }
  if (left > 0) {
    out << "and " << io::counted(left, "curve") << " in "
        << io::counted(groups.size() - most_listed, "more group") << " (--csv lists all)\n";
  }
}

}  // namespace frechet::cli
