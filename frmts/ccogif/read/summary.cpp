// What can be said of a data set only by following its references.
#include "frmts/ccogif/checksum.h"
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

std::optional<uint64_t> checksum(Entities& entities, Shapes& shapes) {
    uint64_t sum = 0;
    std::vector<int64_t> lines;
    Path path;
    for (const Theme& theme : entities.data_set().themes) {
        if (!entities.data_set().entities[theme.kind].by_id.repeats().empty()) return std::nullopt;
        for (uint32_t i = theme.first; i < theme.first + theme.count; ++i) {
            const Entity self{theme.kind, i};
            const EntityLayout& layout = layouts[theme.kind];
            const std::string code(trim_end(layout.feature_code.in(entities.record(self, layout.size))));
            if (theme.kind == Kind::line) {
                const bool is_collocated = entities.references(i)[entity::collocated] != 0;
                if (!shapes.line(i, theme.has_z, path) || (is_collocated && !entities.items(self).empty()))
                    return std::nullopt;
                sum += fingerprint(Kind::line, entities.id(self), code, entities.references(i), path.vertex(1),
                                   segment_hash_of(path));
                continue;
            }
            const std::optional<Vertex> anchor =
                theme.kind == Kind::area ? entities.inside_point(i) : entities.position(self);
            const Surface* surface = theme.kind == Kind::area ? shapes.area(i, theme.has_z) : nullptr;
            entities.listed_lines(self, lines);
            sum += fingerprint(theme.kind, entities.id(self), code, lines, anchor,
                               surface != nullptr ? segment_hash_of(surface->rings) : 0);
        }
    }
    const std::vector<Theme>& themes = entities.data_set().themes;
    const bool has_any_attribute = std::any_of(
        themes.begin(), themes.end(), [](const Theme& theme) { return theme.count > 0 && !theme.attributes.empty(); });
    return entities.has_seen_dangling_reference() ? std::nullopt
                                                  : std::optional(data_set_checksum(sum, has_any_attribute));
}

}  // namespace frmts::ccogif
