// The 2048-byte records. Their values travel as metadata, under the keys in these tables.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frmts/ccogif/layout.h"
#include "frmts/common/metadata.h"

namespace frmts::ccogif {

struct HeaderField {
    std::string key;
    size_t start;
    ValueType type;
    size_t width = number_width;
    bool is_free_text = false;  ///< A creation option of the same name sets it.

    [[nodiscard]] Field place() const { return {key.c_str(), start, width}; }
};
using HeaderFields = std::vector<HeaderField>;

constexpr Field user_text{"user text", 5, header_size - code_width};
constexpr size_t most_bounding_pairs = 12;

const HeaderFields& volume_fields();
const HeaderFields& entity_metadata_fields();

/// The DSHR's fields up to the projection's id. They settle the types and places of the rest.
const HeaderFields& data_set_fields();

/// The rest of the DSHR, for the values of data_set_fields() in `header`.
HeaderFields projection_fields(const Metadata& header);

enum class Method { geographic, transverse_mercator, mercator, lambert, stereographic, polyconic };

struct ProjectionBlock {
    Method method;
    const char* id;
    const char* name;
    HeaderFields parameters;
    const char* lacks;  ///< What such a projection needs and the block does not hold; null for nothing.
};
const ProjectionBlock& block_for(Method method);

/// By the header's projection id, or failing that its name. Null for an unknown one.
const ProjectionBlock* find_block(const Metadata& header);

/// The content indicator with T, F or U in each of its places.
std::string content_flags(std::string_view stated);

std::optional<double> number_in(const Metadata& header, const std::string& key);

/// GDAL's metadata loses leading blanks on its way through other formats, so their count travels under a second key.
void put_text(Metadata& metadata, const std::string& key, std::string_view text);
std::string get_text(const Metadata& metadata, const std::string& key);

}  // namespace frmts::ccogif
