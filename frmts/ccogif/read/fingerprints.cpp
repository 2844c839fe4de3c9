#include "frmts/ccogif/read/fingerprints.h"

namespace frmts::ccogif {

namespace {

void add_gaps(uint32_t line, const LineReferences& references, const Path& path, Shapes& shapes,
              std::vector<uint64_t>& gaps) {
    for (const auto& [end, tip] :
         {std::pair(entity::start_node, path.xy.front()), std::pair(entity::end_node, path.xy.back())}) {
        const std::optional<Vertex> node = shapes.node(references[end], line);
        if (node && node->xy != tip) gaps.push_back(fingerprint_of_gap(references[end], tip));
    }
}

}  // namespace

SourceFingerprints fingerprints_of(Entities& entities, Shapes& shapes) {
    std::vector<uint64_t> hashes;
    std::vector<uint64_t> gaps;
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
                const LineReferences references = entities.references(i);
                // A copy leaves out a line with no geometry, and so is never whole.
                if (!shapes.line(i, theme.has_z, path)) {
                    add(references, std::nullopt, 0);
                    continue;
                }
                add(references, path.vertex(1), shape_hash(path));
                hashes.back() += hash_of_start(path);
                add_gaps(i, references, path, shapes, gaps);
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
    return {Fingerprints(std::move(hashes)), Fingerprints(std::move(gaps))};
}

}  // namespace frmts::ccogif
