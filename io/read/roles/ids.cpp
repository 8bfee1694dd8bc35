#include "read/roles/ids.hpp"

#include <unordered_map>

#include "common/text.hpp"
#include "read/roles/evidence.hpp"
#include "read/roles/id_values.hpp"
#include "read/roles/order.hpp"

namespace frechet::io {
namespace {

/// How many ordinary steps make a jump, under a name that suggests an id and under any other.
constexpr double named_jump = 3;
constexpr double unnamed_jump = 10;

class IdChooser {
 public:
  IdChooser(Header& header, Points& points, CurveSet& set)
      : header_(header), points_(points), set_(set) {}

  void take_all() {
    for (const Labels& labels : points_.labels) {
      split_by(labels);
    }
    if (chosen_.size() == 1) {
      note_blanks(*chosen_[0], nullptr);
    }
  }

  void choose() {
    sift();
    drop_modes();
    const Labels* base = find_base();
    if (lone_ != nullptr && (base == nullptr || tier(*base) > tier(*lone_)) && is_scattered()) {
      set_.note(header_.describe(lone_->candidate.column) +
                    " differs in every row, so each row is a curve of one vertex",
                {{"id", "joins them", {"none"}}});
      split_by(*lone_);
      return;
    }
    if (base != nullptr) {
      split_by(*base);
    }
    if (count_ > 1) {
      const auto stand_in = std::ranges::find_if(usable_, [&](const Labels* other) {
        return other != base && tier(*other) <= Tier::name && other->values.size() > 1;
      });
      note_blanks(*base, stand_in == usable_.end() ? nullptr : *stand_in);
    }
    for (const Labels* other : usable_) {
      if (other != base && other->values.size() > 1) {
        weigh(*other, base);
      }
    }
    if (count_ == 1 && doubted_ != nullptr) {
      note_unused(*doubted_, "it is read as one curve", doubted_->values.size());
    }
  }

  Grouped finish() && {
    Grouped rows(codes_, count_, points_.size);
    for (const Labels* labels : chosen_) {
      header_.uses[labels->candidate.column] = "id";
    }
    std::ranges::sort(usable_, {}, [](const Labels* labels) { return labels->candidate.column; });
    std::erase_if(usable_, [](const Labels* labels) { return tier(*labels) > Tier::group; });
    for (std::size_t curve = 0; curve < count_; ++curve) {
      const Code row = rows[curve][0];
      Entry entry{joined(chosen_, row)};
      if (stand_in_ != nullptr && std::ranges::count(chosen_, stand_in_) == 0 &&
          chosen_[0]->is_blank(chosen_[0]->codes[row])) {
        entry.id += "/" + joined({stand_in_}, row);
      }
      entry.alias = usable_.size() > 1 ? joined(usable_, row) : "";
      set_.curves.push_back(std::move(entry));
    }
    return rows;
  }

 private:
  static Tier tier(const Labels& labels) { return labels.candidate.tier; }

  [[nodiscard]] std::string joined(const std::vector<const Labels*>& all, Code row) const {
    std::string id;
    for (const Labels* labels : all) {
      id +=
          (labels == all[0] ? "" : "/") + header_.table.text_of(labels->values[labels->codes[row]]);
    }
    return id;
  }

  /// Leaves out the columns that name rows and not curves.
  void sift() {
    for (Labels& labels : points_.labels) {
      if (tier(labels) <= Tier::plain && labels.values.size() > 2 && fill_down(labels)) {
        set_.note(header_.describe(labels.candidate.column) +
                  " names only some rows, so each name holds until the next");
      }
      const std::size_t blanks = blank_rows(labels);
      const std::size_t rows = points_.size - blanks;
      const std::size_t distinct = labels.values.size() - (blanks > 0 ? 1 : 0);
      const bool repeats = tier(labels) <= Tier::device
                               ? distinct < rows
                               : 10 * distinct <= (tier(labels) == Tier::plain ? 9 : 7) * rows;
      const bool names_movers = tier(labels) == Tier::mover || tier(labels) == Tier::device;
      lone_ = lone_ == nullptr && names_movers && distinct == points_.size ? &labels : lone_;
      if (repeats || points_.size == 1) {
        usable_.push_back(&labels);
      } else if (tier(labels) == Tier::track && keep_folders(labels)) {
        // An index has a file for each fix, and perhaps a folder for each mover.
        labels.candidate = {labels.candidate.column, Tier::service, true};
        usable_.push_back(&labels);
      } else if (distinct > 1 && (tier(labels) <= Tier::mover ||
                                  (tier(labels) == Tier::plain && distinct < rows))) {
        doubt(labels);
      } else if (tier(labels) == Tier::name && distinct > 1 && fill_down(labels)) {
        labels.candidate.tier = Tier::doubtful;
        usable_.push_back(&labels);
      }
    }
    // NOLINTNEXTLINE(modernize-use-ranges): Clang 14 cannot compile a subrange
    std::stable_partition(usable_.begin(), usable_.end(),
                          [](const Labels* labels) { return !labels->candidate.is_tentative; });
  }

  /// Along a path, a row is about twice as far from the next but one as from the next. In a
  /// snapshot of a fleet, it is as far from either.
  [[nodiscard]] bool is_scattered() const {
    double next = 0;
    double next_but_one = 0;
    for (std::size_t row = 2; row < points_.size; ++row) {
      next += points_.step(row - 2, row - 1) + points_.step(row - 1, row);
      next_but_one += points_.step(row - 2, row);
    }
    return next_but_one < 0.75 * next;
  }

  /// Leaves out the columns that say how one track goes on, as a phone's "activity" does.
  void drop_modes() {
    constexpr std::size_t most_modes = 16;
    for (const Labels* labels : std::vector(usable_)) {
      if (labels->values.size() > 1 && labels->values.size() <= most_modes && is_mode(*labels)) {
        std::erase(usable_, labels);
        if (const std::size_t column = labels->candidate.column; tier(*labels) <= Tier::group) {
          set_.note(header_.describe(column) +
                        " changes within an unbroken track, so it is read as the mode of travel",
                    {{"id", "takes it for the curves' ids", header_.typed({column})}});
        }
      }
    }
  }

  [[nodiscard]] bool is_mode(const Labels& labels) const {
    const bool is_known = names_modes(labels);
    if (!is_known && !header_.meanings[labels.candidate.column].may_be_mode) {
      return false;
    }
    const auto mover = std::ranges::find_if(usable_, [&](const Labels* other) {
      return other != &labels && tier(*other) <= Tier::name && other->values.size() > 1;
    });
    const Evidence evidence(
        points_,
        mover == usable_.end() ? walk({}, 1) : walk((*mover)->codes, (*mover)->values.size()),
        labels, times());
    if (evidence.added == 0 || evidence.breaks(named_jump)) {
      return false;
    }
    // Activities that follow each other have numbers or names of their own, and time between them.
    const bool is_word = !std::ranges::any_of(labels.values[0], is_digit);
    return evidence.changes.size() > evidence.added ||
           (times() == nullptr ? is_known : is_word && evidence.pauses < evidence.duration);
  }

  /// The rows of each of these curves, in the order of time.
  [[nodiscard]] Grouped walk(const std::vector<Code>& codes, std::size_t count) const {
    Grouped rows(codes, count, points_.size);
    const std::vector<double>* keys = times();
    for (std::size_t curve = 0; keys != nullptr && curve < count; ++curve) {
      sort_rows(rows[curve], *keys);
    }
    return rows;
  }

  void doubt(const Labels& labels) { doubted_ = doubted_ == nullptr ? &labels : doubted_; }

  /// The likeliest id by name. It gives way if it is mostly blank, or says little and never
  /// changes.
  const Labels* find_base() {
    const Labels* fallback = nullptr;
    for (const Labels* labels : usable_) {
      if (tier(*labels) > Tier::group) {
        continue;
      }
      const bool is_idle = labels->values.size() == 1 && tier(*labels) >= Tier::plain;
      if (tier(*labels) >= Tier::other && !is_idle &&
          Evidence(points_, Grouped({}, 1, points_.size), *labels, nullptr).tears()) {
        doubt(*labels);
      } else if (is_idle || 2 * blank_rows(*labels) > points_.size) {
        fallback = fallback == nullptr || fallback->values.size() == 1 ? labels : fallback;
      } else if (fallback == nullptr || fallback->values.size() == 1 ||
                 tier(*labels) <= Tier::plain) {
        return labels;
      }
    }
    return fallback;
  }

  /// The times, if every row has one: they tell where a mover is at once.
  [[nodiscard]] const std::vector<double>* times() const {
    const std::vector<double>* found = nullptr;
    for (const Keys& keys : points_.keys) {
      const bool is_full =
          std::ranges::none_of(keys.values, [](double key) { return std::isnan(key); });
      found = is_full && keys.ordering.trust != Trust::index ? &keys.values : found;
    }
    return found;
  }

  [[nodiscard]] bool varies_within_curves(const Labels& labels) const {
    std::vector<Code> first(count_);
    for (std::size_t row = 0; row < codes_.size(); ++row) {
      Code& code = first[codes_[row]];
      code = code == 0 ? labels.codes[row] + 1 : code;
      if (code != labels.codes[row] + 1) {
        return true;
      }
    }
    return codes_.empty();
  }

  void weigh(const Labels& other, const Labels* base) {
    if (!varies_within_curves(other)) {
      return;
    }
    if (!walk_) {
      walk_ = walk(codes_, count_);
    }
    header_.request.tick(0);
    const Evidence evidence(points_, *walk_, other, times());
    // A feed that is polled repeats each fix with its time, until there is a new one.
    if (other.candidate.is_tentative && 2 * evidence.moves_if_split <= evidence.steps_if_split) {
      return;
    }
    const Tier first = base == nullptr ? Tier::unknown : tier(*base);
    const bool is_full = blank_rows(other) == 0;
    // An id within a mover's is that of a trip. Among weak ids, none is better than another.
    const bool is_nested = first > Tier::track && tier(other) == Tier::plain &&
                           count_ + evidence.added == other.values.size();
    const bool is_equal =
        first >= Tier::other && tier(other) <= Tier::group && base != nullptr && !evidence.tears();
    // After a short pause, it is one trip that another vehicle has taken over.
    const bool is_handover = first == Tier::track && evidence.pauses < evidence.duration;
    const bool shown = tier(other) == Tier::unknown
                           ? evidence.shows_tracks(unnamed_jump) && !marks_strays(other, evidence)
                           : evidence.shows_tracks(named_jump);
    if ((is_full && (is_nested || is_equal)) ||
        (shown && (10 * evidence.added >= count_ || evidence.alternates()))) {
      split_by(other);
    } else if (other.candidate.is_tentative) {
      return;
    } else if (shown && !is_handover) {
      note_unused(other, "it is read as " + counted(count_, "curve"), count_ + evidence.added);
    } else if (first != Tier::track && 2 * other.values.size() <= points_.size &&
               could_be_id(other, evidence)) {
      doubt(other);
    }
  }

  /// A few lone fixes that jump, under a value of their own, are bad fixes and no track.
  static bool marks_strays(const Labels& labels, const Evidence& evidence) {
    std::vector<std::size_t> rows(labels.values.size());
    for (const Code code : labels.codes) {
      ++rows[code];
    }
    const std::size_t rare = labels.codes.size() - std::ranges::max(rows);
    return 5 * rare < labels.codes.size() && evidence.changes.size() >= rare;
  }

  /// Names may take turns, as in a fleet's log. Numbers that do are more likely measurements.
  static bool could_be_id(const Labels& labels, const Evidence& evidence) {
    const bool comes_back = evidence.changes.size() > evidence.added;
    return tier(labels) <= Tier::group || !comes_back ||
           !std::ranges::all_of(labels.values[0], is_digit);
  }

  void note_unused(const Labels& labels, const std::string& reading, std::size_t count) {
    Columns used;
    for (std::size_t k = 0; count_ > 1 && k < chosen_.size(); ++k) {
      used.push_back(chosen_[k]->candidate.column);
    }
    const auto as_it_is = used.empty() ? std::vector<Remedy::Value>{"none"} : header_.typed(used);
    used.push_back(labels.candidate.column);
    set_.note(reading + ", though " + header_.describe(used.back()) + " could tell " +
                  std::to_string(count) + " apart",
              {{"id", "", header_.typed(used)}, {"id", "settles it", as_it_is}});
  }

  /// Rows without an id are told apart by the next best column, if there is one.
  void note_blanks(const Labels& labels, const Labels* stand_in) {
    const std::size_t count = blank_rows(labels);
    if (count == 0 || count == points_.size) {
      return;
    }
    set_.note(header_.describe(labels.candidate.column) + " is blank in " + counted(count, "row") +
              (stand_in == nullptr
                   ? ", read as a curve of their own"
                   : ", told apart by " + header_.describe(stand_in->candidate.column)));
    if (stand_in != nullptr) {
      const std::vector<bool> blanks = blanks_of(labels);
      stand_in_ = stand_in;
      refine([&](std::size_t row) { return blanks[labels.codes[row]] ? stand_in->codes[row] : 0; });
    }
  }

  void split_by(const Labels& labels) {
    if (count_ == 1) {
      codes_ = labels.codes;
      count_ = labels.values.size();
    } else {
      refine([&](std::size_t row) { return labels.codes[row]; });
    }
    // Where the new column does it alone, the others only lengthen the ids.
    if (!usable_.empty() && count_ == labels.values.size()) {
      chosen_.clear();
    }
    chosen_.push_back(&labels);
    walk_.reset();
  }

  template <class CodeOf>
  void refine(const CodeOf& code_of) {
    std::unordered_map<std::uint64_t, Code> known;
    std::uint64_t last_pair = 0;
    for (std::size_t row = 0; row < points_.size; ++row) {
      const std::uint64_t pair = std::uint64_t{codes_[row]} << 32 | code_of(row);
      codes_[row] = row > 0 && pair == last_pair
                        ? codes_[row - 1]
                        : known.try_emplace(pair, static_cast<Code>(known.size())).first->second;
      last_pair = pair;
    }
    count_ = known.size();
  }

  Header& header_;
  Points& points_;
  CurveSet& set_;
  std::vector<const Labels*> usable_;
  std::vector<const Labels*> chosen_;
  const Labels* stand_in_ = nullptr;
  const Labels* doubted_ = nullptr;
  /// It is named as a mover's id, and has another value in every row.
  const Labels* lone_ = nullptr;
  /// Each row's curve so far. Empty at first, when all are in one.
  std::vector<Code> codes_;
  std::size_t count_ = 1;
  /// Those curves, in the order of time.
  std::optional<Grouped> walk_;
};

}  // namespace

Grouped tell_curves_apart(Header& header, const Layout& layout, Points& points, CurveSet& set) {
  std::ranges::for_each(points.labels, merge_spellings);
  IdChooser chooser(header, points, set);
  if (layout.ids_are_given) {
    chooser.take_all();
  } else {
    chooser.choose();
  }
  return std::move(chooser).finish();
}

}  // namespace frechet::io
