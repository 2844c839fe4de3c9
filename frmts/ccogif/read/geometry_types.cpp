// Whether a theme's geometry has Z or arcs, which may come from other themes' lines.
#include "frmts/ccogif/read/shapes.h"

namespace frmts::ccogif {
namespace {

// The themes whose vertices make a theme's geometry.
template <class Visit>
void for_each_source(const Theme& theme, Entities& entities, Shapes& shapes, Visit visit) {
    std::vector<uint32_t> lines;
    for (uint32_t i = theme.first; i < theme.first + theme.count; ++i) {
        lines = {i};
        if (theme.kind == Kind::area && !shapes.boundary(i, lines)) continue;
        for (const uint32_t line : lines) {
            const uint32_t source = shapes.source_line(line);
            if (source != not_found) visit(entities.data_set().theme_of(Kind::line, source));
        }
    }
}

}  // namespace

void find_geometry_types(DataSet& data_set, Entities& entities, Shapes& shapes) {
    const auto is_flat = [](const Theme& theme) { return theme.has_undefined_z && !theme.has_defined_z; };
    const auto is_curved = [&](const Theme& theme) { return theme.curve && !entities.format().is_geographic; };
    // Following every reference is a second pass, which the usual file is spared.
    const bool lines_differ = std::any_of(data_set.themes.begin(), data_set.themes.end(), [&](const Theme& theme) {
        return theme.kind == Kind::line && (is_curved(theme) || (data_set.is_3d() && is_flat(theme)));
    });
    for (Theme& theme : data_set.themes) {
        bool has_source = theme.kind != Kind::point && !lines_differ && entities.count(Kind::line) > 0;
        bool has_height = has_source;
        theme.has_curves = is_curved(theme);
        if (theme.kind != Kind::point && lines_differ) {
            for_each_source(theme, entities, shapes, [&](const Theme& source) {
                has_source = true;
                has_height = has_height || !is_flat(source);
                theme.has_curves = theme.has_curves || is_curved(source);
            });
        }
        theme.has_z = data_set.is_3d() && (has_source ? has_height : !is_flat(theme));
    }
}

}  // namespace frmts::ccogif
