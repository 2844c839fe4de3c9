#include "ogr/ccogif/write/set_crs.h"

#include "frmts/ccogif/encode.h"
#include "ogr/ccogif/crs.h"

namespace ogr::ccogif {
namespace {

using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.

bool reads_as(const Crs& crs, const DataSetHeader& header, const std::vector<std::string>& user_records,
              bool allows_doubt) {
    frmts::ProblemLog log("byte", true);
    const Crs read = read_crs(header, user_records, {"data set"}, log);
    if (!read || !is_same_crs(*read, *crs)) return false;
    const int code = epsg_code_of(*crs);
    return allows_doubt || (log.problems().empty() && (code == 0 || code == epsg_code_of(*read)));
}

// The values as a reader will find them.
void round_to_fields(DataSetHeader& header) {
    for (const HeaderField& field : fields_of(header.parameters, find_block(header)->method)) {
        if (field.number == nullptr) continue;
        const double steps = field.type == ValueType::dms ? ticks_per_degree : 1;
        *field.number = round_to_axis({field.type}, field.number->value_or(0) * steps) / steps;
    }
}

// A curly quote must not fold into one that ends a WKT string.
std::string ascii_wkt(const OGRSpatialReference& crs) {
    const std::string wkt = to_wkt(crs);
    if (wkt.empty()) throw frmts::Error("the coordinate system cannot be written as WKT");
    std::string ascii;
    for (std::string_view rest = wkt; !rest.empty();) {
        const frmts::Character next = frmts::first_character(rest);
        const std::string_view spelling = next.length == 0               ? "?"
                                          : frmts::is_control(next.code) ? " "
                                          : next.length == 1             ? rest.substr(0, 1)
                                                                         : frmts::ascii_spelling(next.code);
        ascii += next.length > 1 && frmts::contains(spelling, "\"") ? "'" : spelling;
        rest.remove_prefix(std::max<size_t>(next.length, 1));
    }
    return ascii;
}

}  // namespace

bool set_crs(DataSetDraft& data_set, const Crs& crs) {
    DataSetHeader& header = data_set.header;
    std::vector<std::string>& texts = data_set.user_records;
    data_set.unit = unit_of(crs, header);
    const ProjectionBlock* source_block = find_block(header);
    data_set.has_source_format = source_block != nullptr && !header.x.type.empty() &&
                                 (source_block->method == Method::geographic) == data_set.unit.is_angle &&
                                 reads_as(crs, header, texts, true);
    if (data_set.has_source_format) return true;

    texts.erase(std::remove_if(texts.begin(), texts.end(), is_wkt_record), texts.end());
    const std::string source_datum = header.datum;
    write_projection(projection_of(*crs), header);
    round_to_fields(header);
    // An adjustment belongs to its datum.
    if (frmts::name_key(source_datum) != frmts::name_key(header.datum)) header.adjustment.clear();
    header.x.type = header.y.type = "";
    if (const char* vertical = crs->GetAttrValue("VERT_CS"))
        header.vertical_datum = frmts::fold_to_ascii(vertical).substr(0, 16);
    if (reads_as(crs, header, {}, false)) return true;
    const std::vector<std::string> wkt = wkt_to_user_records(ascii_wkt(*crs));
    texts.insert(texts.end(), wkt.begin(), wkt.end());
    return find_block(header)->lacks == nullptr || reads_as(crs, header, {}, true);
}

}  // namespace ogr::ccogif
