#include "frmts/csd/write/draft.h"

namespace frmts::csd {

void append_to(std::string& text, Source source) {
    text +=
        source.layer == nullptr ? "the surround" : cat("layer ", quote(*source.layer), ", feature ", source.feature);
}

}  // namespace frmts::csd
