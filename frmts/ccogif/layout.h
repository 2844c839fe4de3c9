// Where each value lies in the records of a data group (Appendix A). Reading, writing and the rules all use these.
#pragma once

#include <array>
#include <string_view>

#include "frmts/ccogif/values.h"

namespace frmts::ccogif {

constexpr size_t code_width = 4;
constexpr size_t header_size = 2048;
constexpr size_t block_size = 9216;
constexpr size_t sector_size = 512;  // Of a disk, and so of much damage. Both sizes above are multiples of it.
constexpr size_t triplet_width = 3 * number_width;

struct Field {
    const char* name;
    size_t start;  ///< From 1, as in the standard's tables.
    size_t width = number_width;

    [[nodiscard]] constexpr size_t offset() const { return start - 1; }
    [[nodiscard]] constexpr std::string_view in(std::string_view record) const {
        return {record.data() + offset(), width};
    }
};

enum class Kind : uint8_t { point, line, area };
constexpr std::array<Kind, 3> kinds{Kind::point, Kind::line, Kind::area};

/// One of something for each kind of entity.
template <class Value>
struct ByKind {
    std::array<Value, 3> values;

    constexpr Value& operator[](Kind kind) { return values[static_cast<size_t>(kind)]; }
    constexpr const Value& operator[](Kind kind) const { return values[static_cast<size_t>(kind)]; }
};

namespace dghr {
constexpr size_t size = 256;
constexpr Field name{"group name", 5, 64};
constexpr ByKind<Field> theme_count{
    {{{"count of point themes", 69}, {"count of line themes", 85}, {"count of area themes", 101}}}};
constexpr Field spare{"spare", 117, 140};
}  // namespace dghr

namespace dthr {
constexpr size_t size = 256;
constexpr Field entity_type{"entity type", 5, 8};
constexpr Field entity_count{"count of entities", 13};
constexpr Field attribute_count{"count of attributes", 29};
constexpr Field record_length{"record length", 45};
constexpr Field spare{"spare", 61, 196};
}  // namespace dthr

/// One descriptor of an ADR.
namespace adr {
constexpr size_t size = 60;
constexpr Field name{"attribute name", 1, 40};
constexpr Field type{"attribute type", 41, 4};
constexpr Field length{"string length", 45};
}  // namespace adr

/// The fixed-length entity records. Each name is also that of the layers' field.
namespace entity {
constexpr Field id{"entity_id", 5};
constexpr Field capture{"capture_md", 21};
constexpr Field revision{"revise_md", 37};
constexpr Field position{"position", 53, triplet_width};  // Points and areas.
constexpr Field angle{"angle", 117};                      // Points.

struct Reference {
    Field field;
    Kind target;
};
enum LineReference : size_t { collocated, start_node, end_node, left_area, right_area };
constexpr std::array<Reference, 5> line_references{{{{"colloc_id", 53}, Kind::line},
                                                    {{"start_node", 69}, Kind::point},
                                                    {{"end_node", 85}, Kind::point},
                                                    {{"left_area", 101}, Kind::area},
                                                    {{"right_area", 117}, Kind::area}}};
}  // namespace entity

using LineReferences = std::array<int64_t, 5>;

struct EntityLayout {
    const char* name;
    const char* type_word;
    std::string_view fixed_code;
    std::string_view list_code;
    size_t size;  ///< Without the attributes.
    Field list_length;
    size_t item_width;
    Field feature_code;
};

constexpr ByKind<EntityLayout> layouts{{{
    {"point", "POINT", "PFLR", "PVLR", 144, {"count of lines", 101}, number_width, {"feat_code", 133, 12}},
    {"line", "LINE", "LFLR", "LVLR", 160, {"count of vertices", 133}, triplet_width, {"feat_code", 149, 12}},
    {"area", "AREA", "AFLR", "AVLR", 128, {"count of lines", 101}, number_width, {"feat_code", 117, 12}},
}}};

/// A feature code starts with its class, a letter from A to K. Its bit, counted from A; 0 for another character.
constexpr uint32_t feature_class_bit(char letter) {
    return letter >= 'A' && letter <= 'K' ? 1U << static_cast<unsigned>(letter - 'A') : 0;
}

/// The places in the DSHR's content indicator.
enum Content : size_t {
    three_dimensional,
    point_to_line,
    line_to_point,
    collocation,
    line_to_area,
    area_to_line,
    inside_points,
    has_attributes,
    content_flag_count
};

}  // namespace frmts::ccogif
