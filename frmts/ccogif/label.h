// Appendix C's texts: entities whose attributes describe a label.
#pragma once

#include <optional>

#include "frmts/ccogif/attribute.h"

namespace frmts::ccogif {

/// The attributes belong to a theme, which outlives this.
struct LabelAttributes {
    const Attribute* text;
    const Attribute* height;         ///< May be null.
    const Attribute* justification;  ///< May be null.

    /// Nothing where the theme has no TEXT STRING.
    static std::optional<LabelAttributes> find(const std::vector<Attribute>& attributes);
};

/// Where in its text a label's point lies.
struct Justification {
    enum Across { left, centre, right } across;
    enum Up { baseline, middle, top } up;
};

/// The standard leaves the words to the producer. This knows English and French words, and pairs of English initials.
std::optional<Justification> parse_justification(std::string_view text);

}  // namespace frmts::ccogif
