#include "frmts/ccogif/read/fingerprints.h"

#include "frmts/ccogif/fingerprint.h"

namespace frmts::ccogif {

Fingerprints fingerprints_of(Entities& entities, Shapes& shapes) {
    std::vector<uint64_t> hashes;
    bool has_attributes = false;
    std::vector<int64_t> listed;
    Path path;
    for (const Theme& theme : entities.data_set().themes) {
        has_attributes = has_attributes || (theme.count > 0 && !theme.attributes.empty());
        const EntityLayout& layout = layouts[theme.kind];
        for (uint32_t i = theme.first; i < theme.first + theme.count; ++i) {
            const Entity entity{theme.kind, i};
            const std::string code(layout.feature_code.in(entities.record(entity, layout.size)));
            const auto add = [&](const auto& links, const std::optional<Vertex>& anchor, uint64_t shape) {
                hashes.push_back(fingerprint_of(theme.kind, entities.id(entity), code, links, anchor, shape));
            };
            if (theme.kind == Kind::line) {
                const bool has_shape = shapes.line(i, theme.has_z, path);
                add(entities.references(i), has_shape ? std::optional(path.vertex(1)) : std::nullopt,
                    has_shape ? shape_hash(path) : 0);
                continue;
            }
            entities.listed_lines(entity, listed);
            if (theme.kind == Kind::point) {
                add(listed, entities.position(entity), 0);
                continue;
            }
            const Surface* const surface = shapes.area(i, theme.has_z);
            const uint64_t shape = surface != nullptr ? shape_hash(surface->rings) : 0;
            add(listed, entities.inside_point(i), shape);
        }
    }
    if (has_attributes) hashes.push_back(fingerprint_of_attributes());
    return Fingerprints(std::move(hashes));
}

}  // namespace frmts::ccogif
