// A volume as the driver hands it over to be written.
#pragma once

#include "frmts/ccogif/write/table.h"
#include "frmts/common/metadata.h"

namespace frmts::ccogif {

struct GroupDraft {
    std::string name;
    std::vector<Table*> tables;
    std::deque<ThemeDraft> made;  ///< Nodes and boundaries.
};

struct DataSetDraft {
    DataSetHeader header;
    bool has_source_frame = false;  ///< The header's types, units and origin are those of the source, in the same CRS.
    CrsUnit unit;
    std::optional<uint64_t> source_checksum;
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
        for (Table* table : group.tables) visit(table->themes[kind]);
        for (ThemeDraft& theme : group.made) {
            if (theme.kind == kind) visit(theme);
        }
    }

    /// `visit` must make no items of this kind.
    template <class Visit>
    void for_each_item(Kind kind, Visit visit) {
        for_each_theme(kind, [&](ThemeDraft& theme) {
            for (Item& item : theme.items) visit(item);
        });
    }

    template <class Test>
    [[nodiscard]] bool any_table(Test test) const {
        return std::any_of(groups.begin(), groups.end(), [&](const GroupDraft& group) {
            return std::any_of(group.tables.begin(), group.tables.end(),
                               [&](const Table* table) { return test(*table); });
        });
    }
};

struct VolumeDraft {
    VolumeHeader header;
    std::vector<std::string> user_records;
    std::deque<DataSetDraft> data_sets;
};

struct WriteOptions {
    std::optional<ValueType> coordinate_type;
    std::optional<XY> origin;
    std::optional<std::string> date;  ///< YYYYMMDD.
    Metadata texts;                   ///< By the keys of the header tables.
    bool keeps_latin1 = false;
};

/// What all the steps of one write share.
struct Workshop {
    explicit Workshop(WriteOptions chosen) : options(std::move(chosen)), encoder(options.keeps_latin1) {}

    WriteOptions options;
    Stash stash;
    TextEncoder encoder;
    Losses losses;  ///< Those of no one layer.
};

}  // namespace frmts::ccogif
