// Reading reports the values that it cannot read. Here are those that it can, but that are not in the standard's form.
#include "frmts/ccogif/read/cursor.h"
#include "frmts/ccogif/rules/validate.h"

namespace frmts::ccogif {
namespace {

/// Checks the form of each value of one entity.
class FormCheck {
  public:
    FormCheck(Entities& entities, Entity entity) : entities_(entities), entity_(entity) {}

    void check_record(const Theme& theme) {
        const EntityLayout& layout = layouts[theme.kind];
        const std::string_view record = entities_.record(entity_, theme.record_length);
        for (const Field& field : {entity::id, entity::capture, entity::revision, layout.list_length}) {
            check(field.name, ValueType::integer, field.in(record));
        }
        entities_.metadata_reference(entity_, record, entity::capture);
        entities_.metadata_reference(entity_, record, entity::revision);
        check_attribute(layout.feature_code.name, ValueType::text, layout.feature_code.in(record));
        for (const Attribute& attribute : theme.attributes)
            check_attribute(attribute.name.c_str(), attribute.type, attribute.in(record));
        if (theme.kind == Kind::point) {
            entities_.number(entity_, entity::angle.name, ValueType::real, entity::angle.in(record));
            check(entity::angle.name, ValueType::real, entity::angle.in(record));
        }
        if (theme.kind != Kind::line) return check_triplets(entity::position.in(record));
        for (const auto& [field, target] : entity::line_references)
            check(field.name, ValueType::integer, field.in(record));
        if (entities_.integer(entity_, record, entity::line_references[entity::collocated].field) != 0 &&
            entities_.integer(entity_, record, layout.list_length) != 0) {
            entities_.log().report(rule_error("layout"), entities_.subject(entity_),
                                   "it is collocated, so it should have no vertices of its own. They are used");
        }
    }

    void check_items() {
        const std::string_view items = entities_.items(entity_);
        if (entity_.kind == Kind::line) return check_triplets(items);
        for (size_t at = 0; at < items.size(); at += number_width)
            check("line_ids", ValueType::integer, items.substr(at, number_width));
    }

  private:
    void check_attribute(const char* name, ValueType type, std::string_view field) {
        if (field.find_first_not_of(' ') == std::string_view::npos) return;
        if (type == ValueType::text) {
            entities_.text(entity_, field);
        } else if (type == ValueType::date) {
            entities_.date(entity_, name, field);
            if (!is_no_date(field)) return;
        } else if (!entities_.number(entity_, name, type, field)) {
            return;
        }
        check(name, type, field);
    }

    void check_triplets(std::string_view triplets) {
        const CoordinateFormat& format = entities_.format();
        for (size_t at = 0; at < triplets.size(); at += triplet_width) {
            check("X", format.x.type, triplets.substr(at, number_width));
            check("Y", format.y.type, triplets.substr(at + number_width, number_width));
            check("Z", format.z.type, triplets.substr(at + 2 * number_width, number_width));
        }
    }

    // One report for each entity: a producer that pads with blanks does so everywhere.
    void check(const char* name, ValueType type, std::string_view field) {
        if (has_reported_ || has_standard_form(type, field)) return;
        const bool is_number = type != ValueType::text && type != ValueType::date;
        if (is_number && !trim(field).empty() && !read_value(type, field)) return;
        has_reported_ = true;
        entities_.log().report(rule_error("layout"), entities_.subject(entity_),
                               describe_loose_form(name, type, field));
    }

    Entities& entities_;
    Entity entity_;
    bool has_reported_ = false;
};

}  // namespace

void check_entity_forms(Entities& entities) {
    for (const Theme& theme : entities.data_set().themes) {
        for (uint32_t i = theme.first; i < theme.first + theme.count; ++i) {
            FormCheck check(entities, {theme.kind, i});
            check.check_record(theme);
            check.check_items();
        }
    }
}

}  // namespace frmts::ccogif
