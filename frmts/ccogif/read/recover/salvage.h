// What is left of a damaged volume, by its offsets in the stream.
#pragma once

#include <optional>
#include <vector>

#include "frmts/ccogif/attribute.h"
#include "frmts/ccogif/read/recover/record_probe.h"

namespace frmts::ccogif {

struct Damage {
    uint64_t begin;
    uint64_t end;
    std::string cause;
};

/// Its fixed numbers are all sound.
struct SalvagedEntity {
    uint64_t offset;
    uint32_t items;
    bool has_lost_list;
    bool has_unsure_tail;  ///< Damage follows it, and may have begun in its last texts.
};

struct SalvagedTheme {
    Kind kind = Kind::point;
    std::optional<uint64_t> header;
    std::optional<int64_t> stated_count;
    std::optional<std::vector<Attribute>> attributes;  ///< Nothing where the ADR is lost. Names are the file's bytes.
    size_t record_length = 0;
    uint64_t gap_before = 0;  ///< The damaged bytes between it and what came before.
    std::vector<SalvagedEntity> entities;
};

struct SalvagedGroup {
    std::optional<uint64_t> header;
    std::optional<int64_t> stated_themes;
    std::vector<SalvagedTheme> themes;
};

/// One of the 2048-byte records.
struct SalvagedHeader {
    uint64_t offset;
    bool is_shifted;  ///< Bytes may have been lost from it, or added.
};

struct SalvagedDataSet {
    std::optional<SalvagedHeader> header;
    std::optional<int64_t> stated_groups;
    std::vector<SalvagedHeader> user_records;
    std::vector<SalvagedHeader> entity_metadata;
    std::vector<SalvagedGroup> groups;
    std::array<ValueType, 3> types{};
    bool has_types = false;
    bool may_lack_lines = false;
};

struct Salvage {
    std::optional<SalvagedHeader> header;
    std::vector<SalvagedHeader> user_records;
    std::vector<SalvagedDataSet> data_sets;
    std::vector<Damage> damage;
    uint64_t lost_entities = 0;  ///< As far as the themes' counts tell.
};

/// Walks a stream from record to record, and finds its place again after each fault.
Salvage salvage(RecordProbe& probe);

/// Joins the runs of entities that damage has parted where they surely are one theme, and parts the themes of a group
/// whose header is lost from the group before.
void sort_out_themes(SalvagedDataSet& data_set, Salvage& whole);

}  // namespace frmts::ccogif
