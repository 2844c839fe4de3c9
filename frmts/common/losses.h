// What a file cannot hold as it was given. Each kind is reported once, with its count and its first few places.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "frmts/common/text/message.h"

namespace frmts {

/// A kind of loss, as a sentence about several things: "features lose their M values".
struct Loss {
    const char* statement;
};

namespace loss {
inline constexpr Loss no_geometry{"features with no geometry are left out"};
inline constexpr Loss measures{"features lose their M values"};
inline constexpr Loss one_vertex{"lines or parts of lines have only one vertex, and are left out"};
inline constexpr Loss nan_vertex{
    "features have a vertex that is not a number, and lose it. A Z that is none lies between its neighbours', or is "
    "undefined"};
inline constexpr Loss repaired{"polygons are not valid as given, and are repaired"};
inline constexpr Loss not_repaired{
    "polygons are not valid as given, and GEOS is absent or cannot repair them. They are filled by the even-odd rule"};
inline constexpr Loss controls{"texts have line breaks or control characters, which become blanks"};
}  // namespace loss

/// Counts losses by kind while a file is written, and words a warning for each kind.
class Losses {
  public:
    template <class... Pieces>
    void note(const Loss& loss, const Pieces&... where) {
        Tally& tally = tally_of(loss);
        ++tally.count;
        if (tally.examples.size() > most_examples) return;
        std::string example = cat(where...);
        if (std::find(tally.examples.begin(), tally.examples.end(), example) == tally.examples.end())
            tally.examples.push_back(std::move(example));
    }

    void append_warnings(const std::string& prefix, std::vector<std::string>& texts) const {
        for (const Tally& tally : tallies_) {
            std::string examples;
            for (size_t i = 0; i < tally.examples.size(); ++i)
                examples += cat(i == 0 ? "" : ", ", i < most_examples ? tally.examples[i] : "...");
            texts.push_back(cat(prefix, tally.loss->statement, ": ", tally.count, " (", examples, ')'));
        }
    }

  private:
    static constexpr size_t most_examples = 10;

    struct Tally {
        const Loss* loss;
        size_t count;
        std::vector<std::string> examples;
    };

    Tally& tally_of(const Loss& loss) {
        for (Tally& tally : tallies_) {
            if (tally.loss == &loss) return tally;
        }
        return tallies_.emplace_back(Tally{&loss, 0, {}});
    }

    std::vector<Tally> tallies_;
};

}  // namespace frmts
