#include "ogr/ccogif/write/options.h"

#include "frmts/ccogif/write/emit/header_writer.h"

namespace ogr::ccogif {
namespace {

using namespace frmts::ccogif;  // NOLINT(google-build-using-namespace): this file is the records' mirror.
using frmts::cat;
using frmts::Error;
using frmts::quote;

// Each free text of the VDR, the DSHR and the EMDR is an option.
template <class Visit>
void for_each_text_option(Visit visit) {
    VolumeHeader volume;
    DataSetHeader data_set;
    EntityMetadata entity_metadata;
    for (const auto& [prefix, fields] : {std::pair("", fields_of(volume)), std::pair("", fields_of(data_set)),
                                         std::pair("EMDR_", fields_of(entity_metadata))}) {
        for (const HeaderField& field : fields) {
            if (field.use == HeaderField::option) visit(prefix + frmts::to_upper(field.key), field);
        }
    }
}

frmts::XY parse_origin(std::string_view text) {
    const size_t comma = std::min(text.find(','), text.size());
    const std::optional<double> x = frmts::parse_real(frmts::trim(text.substr(0, comma)));
    const std::optional<double> y = frmts::parse_real(frmts::trim(text.substr(std::min(comma + 1, text.size()))));
    if (!x || !y || std::max(std::abs(*x), std::abs(*y)) > 1e14)
        throw Error("expected x,y for the option ORIGIN, found ", quote(text));
    return {*x, *y};
}

}  // namespace

std::string creation_option_list() {
    std::string list = R"(
  <Option name='COORD_TYPE' type='string-select' description='Type of X and Y. By default that of the source file, else DMS or REAL'>
    <Value>INT</Value>
    <Value>REAL</Value>
    <Value>DMS</Value>
  </Option>
  <Option name='ORIGIN' type='string' description='x,y from which coordinates are measured'/>
  <Option name='CREATION_DATE' type='string' description='YYYYMMDD. By default that of the source file, else today'/>
  <Option name='ENCODING' type='string' default='ASCII' description='ASCII folds accents; ISO-8859-1 keeps them'/>
)";
    for_each_text_option([&](const std::string& name, const HeaderField& field) {
        list += cat("  <Option name='", name, "' type='string' description='Header text of up to ", field.width,
                    " characters'/>\n");
    });
    return list;
}

WriteOptions read_creation_options(const Options& options) {
    WriteOptions chosen;
    if (const auto type = options.choice("COORD_TYPE", {"INT", "REAL", "DMS"}))
        chosen.coordinate_type = static_cast<ValueType>(*type);
    if (const auto origin = options.text("ORIGIN")) chosen.origin = parse_origin(*origin);
    chosen.date = options.text("CREATION_DATE");
    if (chosen.date && !frmts::parse_date(*chosen.date))
        throw Error("expected YYYYMMDD for the option CREATION_DATE, found ", quote(*chosen.date));
    // Hosts ask for UTF-8 unbidden, and ASCII is UTF-8 too.
    const std::string encoding = options.encoding().value_or(CPL_ENC_ASCII);
    chosen.keeps_latin1 = encoding == CPL_ENC_ISO8859_1;
    if (!chosen.keeps_latin1 && encoding != CPL_ENC_ASCII && encoding != CPL_ENC_UTF8)
        throw Error("expected ASCII or ISO-8859-1 for the option ENCODING, found ", quote(encoding));
    for_each_text_option([&](const std::string& name, const HeaderField& field) {
        const std::optional<std::string> text = options.text(name.c_str());
        if (!text) return;
        HeaderField named = field;
        named.key = name;
        *named.text = *text;
        check_fits({named}, TextEncoder(chosen.keeps_latin1));
        chosen.texts[field.key] = *text;
    });
    return chosen;
}

}  // namespace ogr::ccogif
