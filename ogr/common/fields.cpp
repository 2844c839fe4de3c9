#include "ogr/common/fields.h"

#include <gdal_priv.h>

#include <cpl_time.h>
#include <charconv>
#include <cstring>
#include <ctime>

#include "ogr/common/compat.h"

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
    field.SetAlternativeName(type.caption.alias);
#if SINCE_GDAL_3(7)
    field.SetComment(type.caption.comment);
#endif
    definition.AddFieldDefn(&field);
    return definition.GetFieldCount() - 1;
}

void FieldSetter::text(int field, std::string_view value) {
    if (value.empty()) return null(field);
    if (!wants(field)) return;
    if (batch_ != nullptr) {
        std::memcpy(batch_->field(field)->start_bytes(batch_->row()).claim(value.size()), value.data(), value.size());
        return;
    }
    char* const copy = allocate_text(value.size());
    std::memcpy(copy, value.data(), value.size());
    copy[value.size()] = '\0';
    feature_->SetFieldSameTypeUnsafe(field, copy);
}

void FieldSetter::id_list(int field, const std::vector<int64_t>& ids) {
    if (!wants(field)) return;
    constexpr size_t longest_id = 20;
    const size_t room = ids.size() * (longest_id + 1) + 2;
    Buffer* const buffer = batch_ != nullptr ? &batch_->field(field)->start_bytes(batch_->row()) : nullptr;
    char* const list = buffer != nullptr ? buffer->claim(room) : allocate_text(room);
    char* end = list;
    *end++ = '[';
    for (const int64_t id : ids) {
        if (end != list + 1) *end++ = ',';
        end = std::to_chars(end, end + longest_id, id).ptr;
    }
    *end++ = ']';
    if (buffer != nullptr) return buffer->end_at(end);
    *end = '\0';
    feature_->SetFieldSameTypeUnsafe(field, list);
}

void FieldSetter::date(int field, frmts::Date value) {
    if (!wants(field)) return;
    if (batch_ == nullptr) return feature_->SetField(field, value.year, value.month, value.day);
    std::tm day{};
    day.tm_year = value.year - 1900;
    day.tm_mon = value.month - 1;
    day.tm_mday = value.day;
    batch_->field(field)->set(batch_->row(), static_cast<int32_t>(CPLYMDHMSToUnixTime(&day) / 86400));
}

void FieldSetter::make_unset_fields_null(int first) {
    for (int field = first; batch_ == nullptr && field < definition_->GetFieldCount(); ++field) {
        if (feature_->IsFieldSet(field) == 0) null(field);
    }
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
