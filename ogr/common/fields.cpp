#include "ogr/common/fields.h"

#include <gdal_priv.h>

#include <charconv>
#include <cstring>

namespace ogr {
namespace {

// OGRFeature frees its strings with VSIFree.
char* allocate_text(size_t size) {
    void* memory = VSIMalloc(size + 1);
    if (memory == nullptr) throw std::bad_alloc();
    return static_cast<char*>(memory);
}

}  // namespace

int add_field(OGRFeatureDefn& definition, const std::string& name, FieldType type, const std::string& domain) {
    OGRFieldDefn field(name.c_str(), type.type);
    field.SetSubType(type.subtype);
    field.SetWidth(type.width);
    field.SetDomainName(domain);
    definition.AddFieldDefn(&field);
    return definition.GetFieldCount() - 1;
}

void FieldSetter::text(int field, std::string_view value) {
    if (value.empty()) return null(field);
    if (!wants(field)) return;
    char* const copy = allocate_text(value.size());
    std::memcpy(copy, value.data(), value.size());
    copy[value.size()] = '\0';
    feature_.SetFieldSameTypeUnsafe(field, copy);
}

void FieldSetter::id_list(int field, const std::vector<int64_t>& ids) {
    if (!wants(field)) return;
    constexpr size_t longest_id = 20;
    char* const list = allocate_text(ids.size() * (longest_id + 1) + 2);
    char* end = list;
    *end++ = '[';
    for (const int64_t id : ids) {
        if (end != list + 1) *end++ = ',';
        end = std::to_chars(end, end + longest_id, id).ptr;
    }
    *end++ = ']';
    *end = '\0';
    feature_.SetFieldSameTypeUnsafe(field, list);
}

void set_metadata(GDALMajorObject& object, const frmts::Metadata& metadata, const char* domain) {
    CPLStringList list;
    for (const auto& [key, value] : metadata) list.AddNameValue(key.c_str(), value.c_str());
    object.SetMetadata(list.List(), domain);
}

frmts::Metadata get_metadata(GDALMajorObject& object, const char* domain) {
    frmts::Metadata metadata;
    for (CSLConstList item = object.GetMetadata(domain); item != nullptr && *item != nullptr; ++item) {
        const char* const equals = std::strchr(*item, '=');
        if (equals != nullptr) metadata[std::string(*item, static_cast<size_t>(equals - *item))] = equals + 1;
    }
    return metadata;
}

}  // namespace ogr
