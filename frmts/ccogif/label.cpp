#include "frmts/ccogif/label.h"

#include <algorithm>

namespace frmts::ccogif {
namespace {

std::optional<Justification> from_initials(char across, char up) {
    const size_t column = std::string_view("LCR").find(across == 'M' ? 'C' : across);
    if (column == std::string_view::npos) return std::nullopt;
    const auto side = static_cast<Justification::Across>(column);
    if (up == 'C' || up == 'M') return Justification{side, Justification::middle};
    if (up == 'T' || up == 'U') return Justification{side, Justification::top};
    if (up == 'B' || up == 'L') return Justification{side, Justification::baseline};
    return std::nullopt;
}

}  // namespace

std::optional<LabelAttributes> LabelAttributes::find(const std::vector<Attribute>& attributes) {
    const auto typed = [&](const char* name, bool is_number) {
        const Attribute* found = find_attribute(attributes, name);
        return found != nullptr && (is_number ? found->is_number() : found->type == ValueType::text) ? found : nullptr;
    };
    const LabelAttributes label{typed("TEXT STRING", false), typed("TEXT HEIGHT", true), typed("JUSTIFICATION", false)};
    return label.text != nullptr ? std::optional(label) : std::nullopt;
}

std::optional<Justification> parse_justification(std::string_view text) {
    const std::string key = name_key(text);
    if (key.size() == 2) {
        // "CL" is centre left, since the standard's own "LC" is left centre and so L is never lower beside a C.
        const std::optional<Justification> across_first =
            key == "CL" || key == "ML" ? std::nullopt : from_initials(key[0], key[1]);
        return across_first ? across_first : from_initials(key[1], key[0]);
    }
    const auto has = [&](std::initializer_list<std::string_view> words) {
        return std::any_of(words.begin(), words.end(), [&](std::string_view word) { return contains(key, word); });
    };
    const bool is_central = has({"CENT", "MID", "MILIEU"});
    std::optional<Justification::Across> across;
    if (has({"LEFT", "GAUCHE"})) across = Justification::left;
    if (has({"RIGHT", "DROIT"})) across = Justification::right;
    std::optional<Justification::Up> up;
    if (has({"UPPER", "TOP", "HAUT", "SUP"})) up = Justification::top;
    if (has({"LOWER", "BOTTOM", "BAS", "INF"})) up = Justification::baseline;
    if (!across && !up && !is_central) return std::nullopt;
    return Justification{across.value_or(is_central || up ? Justification::centre : Justification::left),
                         up.value_or(is_central ? Justification::middle : Justification::baseline)};
}

}  // namespace frmts::ccogif
