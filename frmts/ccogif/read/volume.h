// The index of a file: its headers, and where each entity lies.
#pragma once

#include <algorithm>
#include <set>

#include "frmts/ccogif/attribute.h"
#include "frmts/ccogif/coordinate_format.h"
#include "frmts/ccogif/curve_attributes.h"
#include "frmts/common/id_index.h"

namespace frmts::ccogif {

struct Theme {
    Kind kind = Kind::point;
    size_t group = 0;
    size_t number = 0;   ///< Within the group, from 1.
    uint32_t first = 0;  ///< Among the data set's entities of its kind.
    uint32_t count = 0;
    size_t record_length = 0;
    std::vector<Attribute> attributes;
    std::optional<CurveAttributes> curve;
    bool has_defined_z = false;
    bool has_undefined_z = false;
    bool has_z = false;  ///< This and `has_curves` are of its geometry, which may come from other themes' lines.
    bool has_curves = false;
};

struct EntityIndex {
    std::vector<uint64_t> offsets;
    std::vector<int64_t> ids;
    IdIndex by_id;
    std::vector<size_t> themes;  ///< Into the data set's.
};

struct DataSet {
    size_t number = 0;  ///< From 0.
    uint64_t position = 0;
    DataSetHeader header;
    std::string content;  ///< T, F or U for each place of `Content`.
    std::vector<std::string> user_records;
    std::vector<EntityMetadata> entity_metadata;
    IdIndex entity_metadata_by_id;
    std::vector<std::string> groups;
    std::vector<Theme> themes;
    ByKind<EntityIndex> entities;

    uint64_t stored_vertices = 0;
    bool is_recovered = false;           ///< From a damaged file, so what it refers to may be lost.
    Box ends;                            ///< Of its points and the ends of its lines, in the file's numbers.
    std::set<uint32_t> disproved_lines;  ///< Of one that is recovered: they have no geometry.
    bool has_nonzero_z = false;          ///< Looked for only where the 3D flag is U.

    [[nodiscard]] Subject subject() const {
        return {"data set", static_cast<int64_t>(number + 1), position, std::nullopt, number};
    }
    [[nodiscard]] bool is_3d() const { return content[three_dimensional] == 'T' || has_nonzero_z; }

    [[nodiscard]] const Theme& theme_of(Kind kind, size_t entity) const {
        const std::vector<size_t>& listed = entities[kind].themes;
        const auto is_before = [&](size_t theme) { return themes[theme].first + themes[theme].count <= entity; };
        return themes[*std::partition_point(listed.begin(), listed.end(), is_before)];
    }
};

struct Volume {
    VolumeHeader header;
    std::vector<std::string> user_records;
    std::vector<DataSet> data_sets;
};

}  // namespace frmts::ccogif
