// A volume as the driver hands it over to be written.
#pragma once

#include "frmts/ccogif/write/collect/layer_draft.h"

namespace frmts::ccogif {

struct GroupDraft {
    std::string name;
    std::vector<LayerDraft*> layers;
    std::deque<ThemeDraft> made;  ///< Nodes and boundaries.
};

struct DataSetDraft {
    DataSetHeader header;
    bool has_source_format = false;  ///< The header's types, units and origin are those of the source, in the same CRS.
    CrsUnit unit;
    std::string source_checksum;  ///< As the source's metadata gives it.
    std::vector<std::string> user_records;
    std::vector<EntityMetadata> entity_metadata;
    std::deque<GroupDraft> groups;

    /// Calls `visit(theme)` in the order of the file.
    template <class Visit>
    void for_each_theme(Kind kind, Visit visit) {
        for (GroupDraft& group : groups) for_each_theme(group, kind, visit);
    }

    template <class Visit>
    static void for_each_theme(GroupDraft& group, Kind kind, Visit visit) {
        for (LayerDraft* layer : group.layers) visit(layer->themes[kind]);
        for (ThemeDraft& theme : group.made) {
            if (theme.kind == kind) visit(theme);
        }
    }

    /// `visit` must make no entities of this kind.
    template <class Visit>
    void for_each_entity(Kind kind, Visit visit) {
        for_each_theme(kind, [&](ThemeDraft& theme) {
            for (EntityDraft& draft : theme.entities) visit(draft);
        });
    }

    [[nodiscard]] bool has_attributes() const {
        return any_layer([](const LayerDraft& layer) { return !layer.rows.columns().empty() && layer.has_entities(); });
    }

    [[nodiscard]] Extent extent() const {
        Extent all;
        for (const GroupDraft& group : groups) {
            for (const LayerDraft* layer : group.layers) all.add(layer->extent);
        }
        return all;
    }

    template <class Test>
    [[nodiscard]] bool any_layer(Test test) const {
        return std::any_of(groups.begin(), groups.end(), [&](const GroupDraft& group) {
            return std::any_of(group.layers.begin(), group.layers.end(),
                               [&](const LayerDraft* layer) { return test(*layer); });
        });
    }
};

struct VolumeDraft {
    VolumeHeader header;
    std::vector<std::string> user_records;
    std::deque<DataSetDraft> data_sets;
};

}  // namespace frmts::ccogif
