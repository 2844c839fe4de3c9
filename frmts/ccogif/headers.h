// The 2048-byte records as typed values, and where each value lies in its record.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "frmts/ccogif/layout.h"

namespace frmts::ccogif {

constexpr Field user_text{"user text", 5, header_size - code_width};
constexpr size_t most_bounding_pairs = 12;
constexpr const char* own_software_release = "GDAL CCOGIF DRIVER";

/// Nothing where the field is blank or cannot be read. DMS values are in degrees.
using Number = std::optional<double>;

// Texts and dates are UTF-8. They keep their leading blanks, and have no trailing ones.

/// The VDR, which starts a volume.
struct VolumeHeader {
    std::string id;
    Number number;  ///< Of the physical volume, from 1.
    std::string date;
    std::string description;
    std::string country;
    std::string agency;
    std::string facility;
    std::string format_document;
    std::string software_release;
    std::string feature_code_revision;
    Number user_record_count;
    Number bytes_left;  ///< Of a record that began on the physical volume before.
};

/// An EMDR: who captured a set of entities, how, and how well.
struct EntityMetadata {
    Number id;
    std::string agency;
    std::string method;
    std::string instrument;
    std::string source;
    std::string source_scale;
    std::string source_date;
    std::string field_date;
    std::string capture_date;
    std::array<std::string, 7> specifications;
    std::string resolution;
    std::array<Number, 3> accuracy;
};

struct AxisHeader {
    std::string type;
    std::string units;
    Number origin;  ///< Z has none.

    /// REAL where the type is blank.
    [[nodiscard]] ValueType value_type() const { return value_type_named(type).value_or(ValueType::real); }
};

/// Each projection block holds some of these.
struct ProjectionParameters {
    Number central_meridian;
    Number zone_width;
    Number scale_factor;
    Number false_easting;
    Number false_northing;
    Number zone;
    Number latitude;  ///< The mid latitude, the scaling latitude or the first parallel.
    Number second_parallel;
    std::string spheroid;
    Number semi_major;
    Number semi_minor;
    Number eccentricity;
};

/// The DSHR, which starts a data set.
struct DataSetHeader {
    std::string name;
    std::string date;
    std::string location;
    std::string related_data_sets;
    std::string feature_classes;
    Number group_count;
    Number user_record_count;
    Number entity_metadata_count;
    std::string content;
    AxisHeader x;
    AxisHeader y;
    AxisHeader z;
    Number z_min;
    Number z_max;
    std::string projection_id;
    std::string projection_name;
    ProjectionParameters parameters;
    Number bound_count;
    std::array<std::array<Number, 2>, most_bounding_pairs> bounds;
    std::string datum;
    std::string adjustment;
    std::string vertical_datum;
};

/// A field of a record, bound to its member in one header, which must outlive it. One of the pointers is set.
struct HeaderField {
    enum Use {
        plain,
        option,    ///< A creation option sets it.
        required,  ///< The projection cannot do without it.
        origin     ///< It is added to every coordinate, so a damaged one stops the reading.
    };

    std::string key;  ///< In GDAL's metadata.
    size_t start;
    ValueType type;
    size_t width;
    Use use;
    std::string* text;
    Number* number;

    /// From an option. False where a number or a date is due and the text is none.
    bool set(const std::string& value) const;
    [[nodiscard]] Field span() const { return {key.c_str(), start, width}; }
};

using HeaderFields = std::vector<HeaderField>;

HeaderFields fields_of(VolumeHeader& header);
HeaderFields fields_of(EntityMetadata& record);
/// The DSHR's fields that always have the same type and position. Their values settle the others.
HeaderFields fields_of(DataSetHeader& header);
/// The others: the projection's parameters, the range of Z, the origin and the bounding polygon.
HeaderFields dependent_fields_of(DataSetHeader& header);

/// The field that is bound to `member`.
const HeaderField& field_of(const HeaderFields& fields, const void* member);

enum class Method { geographic, transverse_mercator, mercator, lambert, stereographic, polyconic };

struct ProjectionBlock {
    Method method;
    const char* id;
    const char* name;
    const char* lacks;  ///< What such a projection needs and the block does not hold; null for nothing.
};

const ProjectionBlock& block_for(Method method);
/// By the projection's id, or failing that its name. Null for an unknown one.
const ProjectionBlock* find_block(std::string_view id, std::string_view name);
inline const ProjectionBlock* find_block(const DataSetHeader& header) {
    return find_block(header.projection_id, header.projection_name);
}
/// The parameters that a method's block holds.
HeaderFields fields_of(ProjectionParameters& parameters, Method method);

/// As the DSHR lists them, from the bits of feature_class_bit().
std::string feature_class_list(uint32_t classes);

/// The content indicator with T, F or U in each of its places.
std::string content_flags(std::string_view stated);

}  // namespace frmts::ccogif
