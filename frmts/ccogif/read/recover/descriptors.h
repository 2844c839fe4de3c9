// An ADR in a damaged file.
#pragma once

#include "frmts/ccogif/read/media/record_stream.h"
#include "frmts/ccogif/read/recover/record_probe.h"

namespace frmts::ccogif {

struct Descriptors {
    struct Descriptor {
        Attribute attribute;  ///< Its name is the file's bytes.
        bool has_name;
        bool has_width;
    };

    std::vector<Descriptor> list;
    uint64_t end = 0;            ///< The offset after the last that can be trusted.
    bool are_all_there = false;  ///< The first entity follows them, or they are as many as the theme's header states.

    /// Nothing where a width is lost.
    [[nodiscard]] std::optional<size_t> total_width() const;
    /// The attributes that are whole and whose offsets follow from the start of the attributes or from the record's
    /// end.
    [[nodiscard]] std::optional<std::vector<Attribute>> place(size_t start, size_t record_length) const;
};

/// `at` is the offset of the ADR's code.
Descriptors read_descriptors(RecordProbe& probe, uint64_t at, std::optional<int64_t> stated_count,
                             std::vector<Damage>& damage);

}  // namespace frmts::ccogif
