// What a file cannot hold as it was given. Each kind is reported once, with its count and its first few places.
#pragma once

#include <string>
#include <vector>

#include "frmts/common/text/message.h"

namespace frmts {

/// A kind of loss, as a sentence about several things: "features lose their M values".
struct Loss {
    const char* statement;
};

/// Counts losses by kind while a file is written, and words a warning for each kind.
class Losses {
  public:
    template <class... Pieces>
    void note(const Loss& loss, const Pieces&... where) {
        Tally& tally = tally_of(loss);
        if (++tally.count <= most_examples) tally.examples += cat(tally.count == 1 ? "" : ", ", where...);
    }

    void append_warnings(const std::string& prefix, std::vector<std::string>& texts) const {
        for (const Tally& tally : tallies_) {
            texts.push_back(cat(prefix, tally.loss->statement, ": ", tally.count, " (", tally.examples,
                                tally.count > most_examples ? ", ...)" : ")"));
        }
    }

  private:
    static constexpr size_t most_examples = 10;

    struct Tally {
        const Loss* loss;
        size_t count;
        std::string examples;
    };

    Tally& tally_of(const Loss& loss) {
        for (Tally& tally : tallies_) {
            if (tally.loss == &loss) return tally;
        }
        return tallies_.emplace_back(Tally{&loss, 0, ""});
    }

    std::vector<Tally> tallies_;
};

}  // namespace frmts
