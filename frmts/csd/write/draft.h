// What the CSD writer is given: features as records with their shapes, and its options.
#pragma once

#include <string>

#include "frmts/common/losses.h"
#include "frmts/common/metadata.h"
#include "frmts/csd/reference_system.h"

namespace frmts::csd {

/// The letters that the guide does not give. An empty one is not known.
struct Letters {
    std::string reverse;
    std::string surround;
    std::string interest;
    std::string calculated;
};

struct WriteOptions {
    std::optional<std::string> author;
    std::optional<std::string> description;
    std::optional<std::string> date;
    std::optional<std::string> field_records;
    Letters letters;
    Letters template_letters;
    double snap_tolerance = 0.003;
    double height = 0;  ///< Of points that have none.
};

/// Where a feature came from, for messages.
struct Source {
    const std::string* layer = nullptr;
    int64_t feature = 0;
};

using frmts::append_to;
void append_to(std::string& text, Source source);

// Whatever a feature does not give is blank in its record.

struct PointDraft {
    Source source;
    Point record;
};

struct LineDraft {
    Source source;
    Line record;
    CircularArc arc;
    Path path;
};

struct PolygonDraft {
    Source source;
    Polygon record;
    std::vector<int64_t> line_ids;
    Surface surface;  ///< One shell and its holes, or nothing.
};

struct PlanDraft {
    Plan plan;  ///< Holds the angles, the azimuths and all texts.
    std::vector<PointDraft> points;
    std::vector<LineDraft> lines;
    std::vector<PolygonDraft> polygons;
    ReferenceSystem system;

    /// It has the reader's points and lines, so ids tie its records together. Otherwise only shapes do.
    bool is_copy = false;
    Metadata source_header;  ///< The reader's metadata, if it came along.
    std::string source_reverse_letter;
};

}  // namespace frmts::csd
