#include "ogr/ccogif/read/label_style.h"

namespace ogr::ccogif {

using frmts::cat;
using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.

std::string label_style(Entities& entities, Entity entity, std::string_view record, const LabelAttributes& label) {
    const std::string_view text = entities.text(entity, label.text->in(record));
    if (text.empty()) return "";
    std::string style = "LABEL(t:\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') style += '\\';
        style += c;
    }
    style += '"';
    if (entity.kind == Kind::point) {
        if (const auto angle = read_value(ValueType::real, entity::angle.in(record))) style += cat(",a:", *angle);
    }
    const double height =
        label.height != nullptr ? read_value(label.height->type, label.height->in(record)).value_or(0) : 0;
    if (height > 0)
        style += cat(",s:", entities.format().is_geographic ? height : entities.format().x.scaled(height), 'g');
    if (label.justification != nullptr) {
        if (const auto anchor = parse_justification(entities.text(entity, label.justification->in(record)))) {
            style += cat(",p:", 1 + anchor->across + 3 * anchor->up);
        }
    }
    return style + ')';
}

}  // namespace ogr::ccogif
