#include "frmts/ccogif/read/recover/salvage.h"

#include <utility>

#include "frmts/ccogif/headers.h"
#include "frmts/ccogif/read/media/record_stream.h"
#include "frmts/ccogif/read/recover/entity_check.h"
#include "frmts/common/limits.h"

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;

/// Steps by the records' lengths while they hold, so that no text is ever taken for a record there. It searches for
/// codes only after damage, and then believes what it finds only if what follows agrees.
class Walker {
  public:
    explicit Walker(RecordProbe& probe) : probe_(probe) {}

    Salvage run() {
        while (at_ < probe_.size()) {
            if (gap_ == 0) skip_padding();
            const RecordType type = probe_.type_at(at_);
            if (type == RecordType::eovr) break;
            const uint64_t start = at_;
            if (take(type)) {
                close_gap(start);
            } else if (at_ < probe_.size()) {
                at_ = probe_.next_record(start + 1, probe_.size());
                gap_ += at_ - start;
            }
        }
        close_gap(at_);
        if (at_ >= probe_.size())
            found_.damage.push_back(
                {probe_.size(), probe_.size(), "the file ends without its EOVR, and may be cut short"});
        for (SalvagedDataSet& data_set : found_.data_sets) sort_out_themes(data_set, found_);
        return std::move(found_);
    }

  private:
    std::optional<int64_t> count_at(uint64_t at) {
        const std::string_view field = probe_.view(at, number_width);
        const std::optional<double> count =
            field.size() == number_width ? read_value(ValueType::integer, field) : std::nullopt;
        return count >= 0 ? std::optional(static_cast<int64_t>(*count)) : std::nullopt;
    }

    void skip_padding() {
        const uint64_t end = probe_.skip_blanks(at_);
        if (end == at_ || !probe_.is_boundary(at_)) return;
        // Padding of an odd length may have swallowed bytes that were lost from the group's last record.
        const uint64_t blanks = std::min<uint64_t>(end - at_, probe_.view(at_, block_size).find_first_not_of(' '));
        const uint64_t length = at_ + blanks - group_start_.value_or(0);
        if (group_start_ && blanks > 0 && end < probe_.size() && length % block_size != 0 &&
            length % header_size != 0 && end % block_size != 0) {
            found_.damage.push_back({at_, end, "the padding is of the wrong length"});
            if (theme_ != nullptr && !theme_->entities.empty())
                theme_->entities.back().has_unsure_tail |= theme_->entities.back().items == 0;
        }
        at_ = end;
    }

    void close_gap(uint64_t end) {
        if (gap_ == 0) return;
        const uint64_t begin = end - std::exchange(gap_, 0);
        const RecordType next = probe_.type_at(end);
        // Some producers pad with NULs.
        const bool is_padding = end - begin < block_size &&
                                probe_.view(begin, static_cast<size_t>(end - begin)).find_first_not_of('\0') == npos &&
                                was_complete_ && !is_entity(next) && next != RecordType::dthr &&
                                next != RecordType::adr;
        if (!is_padding)
            found_.damage.push_back({std::min(probe_.skip_blanks(begin), end - 1), end, "no whole record lies here"});
        if (group_start_ != end) group_start_.reset();
    }

    bool take(RecordType type) {
        if (gap_ == 0)
            was_complete_ = theme_ != nullptr && theme_->stated_count == static_cast<int64_t>(theme_->entities.size());
        switch (type) {
            case RecordType::none:
                return false;
            case RecordType::dghr:
                return take_group();
            case RecordType::dthr:
                return take_theme();
            case RecordType::adr:
                return take_lone_descriptors();
            default:
                return is_entity(type) ? take_entity(kind_of(type)) : take_header(type);
        }
    }

    bool take_header(RecordType type) {
        if (at_ + header_size > probe_.size()) return false;
        const uint64_t end = at_ + header_size;
        // Text that only looks like a header is followed at once by the records of its theme.
        if (gap_ > 0 && is_entity(probe_.type_at(probe_.next_record(at_ + 1, at_ + header_size / 2)))) return false;
        const bool is_followed = probe_.is_boundary(end);
        const uint64_t next = is_followed ? end : probe_.next_record(at_ + code_width, end + header_size / 2);
        const std::string_view after = probe_.view(end, number_width);
        const bool is_overwritten = std::any_of(after.begin(), after.end(), [](char c) { return c < ' ' || c > '~'; });
        const SalvagedHeader header{at_, !is_followed && (next < end || !is_overwritten)};
        if (header.is_shifted) found_.damage.push_back({at_, std::min(next, end), "the record is not 2048 bytes long"});

        if (type == RecordType::vdr) {
            if (at_ == 0) found_.header = header;
        } else if (type == RecordType::dshr) {
            start_data_set(header);
        } else if (type == RecordType::uflr && found_.data_sets.empty() && gap_ < header_size) {
            found_.user_records.push_back(header);
        } else {
            // These never follow a group, so a DSHR has been lost.
            if (found_.data_sets.empty() || !found_.data_sets.back().groups.empty()) found_.data_sets.emplace_back();
            SalvagedDataSet& data_set = found_.data_sets.back();
            (type == RecordType::uflr ? data_set.user_records : data_set.entity_metadata).push_back(header);
        }
        theme_ = nullptr;
        group_start_.reset();
        at_ = std::min(next, end);
        return true;
    }

    void start_data_set(const SalvagedHeader& header) {
        SalvagedDataSet& data_set = found_.data_sets.emplace_back();
        data_set.header = header;
        DataSetHeader values;
        const HeaderFields fields = fields_of(values);
        data_set.stated_groups = count_at(at_ + field_of(fields, &values.group_count).span().offset());
        const std::string_view record = probe_.view(at_, header_size);
        data_set.has_types = true;
        size_t i = 0;
        for (const AxisHeader* axis : {&values.x, &values.y, &values.z}) {
            const std::string_view name = field_of(fields, &axis->type).span().in(record);
            const std::optional<ValueType> type =
                name == "    " && axis == &values.z ? ValueType::real : value_type_named(name);
            data_set.has_types = data_set.has_types && type && *type <= ValueType::dms;
            data_set.types[i++] = type.value_or(ValueType::real);
        }
    }

    SalvagedDataSet& data_set() {
        return found_.data_sets.empty() ? found_.data_sets.emplace_back() : found_.data_sets.back();
    }

    bool take_group() {
        if (at_ + dghr::size > probe_.size() || (gap_ > 0 && probe_.type_at(at_ + dghr::size) != RecordType::dthr))
            return false;
        // A gap after the last group may have held the next data set's header.
        if (gap_ >= header_size && data_set().stated_groups &&
            *data_set().stated_groups <= static_cast<int64_t>(data_set().groups.size()) && !data_set().groups.empty()) {
            found_.data_sets.emplace_back();
        }
        SalvagedGroup& group = data_set().groups.emplace_back();
        group.header = group_start_ = at_;
        group.stated_themes = 0;
        for (const Kind kind : kinds) {
            const std::optional<int64_t> count = count_at(at_ + dghr::theme_count[kind].offset());
            group.stated_themes =
                count && group.stated_themes ? std::optional(*count + *group.stated_themes) : std::nullopt;
        }
        theme_ = nullptr;
        at_ = probe_.next_record(at_ + code_width, at_ + dghr::size);
        return true;
    }

    SalvagedTheme& add_theme() {
        if (++themes_ > limits::themes)
            throw StructureError(at_, "the file has more than ", limits::themes, " themes, or pieces of themes");
        if (data_set().groups.empty()) data_set().groups.emplace_back();
        theme_ = &data_set().groups.back().themes.emplace_back();
        theme_->gap_before = gap_;
        return *theme_;
    }

    bool take_theme() {
        const std::string word = to_upper(trim(probe_.view(at_ + dthr::entity_type.offset(), dthr::entity_type.width)));
        const uint64_t end = probe_.next_record(at_ + code_width, at_ + dthr::size);
        const RecordType next = probe_.type_at(end);
        if (gap_ > 0 && (end != at_ + dthr::size || (next != RecordType::adr && !is_entity(next)))) return false;

        const auto kind =
            std::find_if(kinds.begin(), kinds.end(), [&](Kind each) { return word == layouts[each].type_word; });
        SalvagedTheme& theme = add_theme();
        theme.header = at_;
        theme.stated_count = count_at(at_ + dthr::entity_count.offset());
        const std::optional<int64_t> stated_length = count_at(at_ + dthr::record_length.offset());
        const std::optional<int64_t> stated_attributes = count_at(at_ + dthr::attribute_count.offset());
        at_ = end;
        if (probe_.view(at_, code_width) == "ADR ") {
            read_descriptors(theme, stated_attributes);
        } else if (stated_attributes == 0 || is_entity(next)) {
            theme.attributes.emplace();
        }
        const RecordType first = probe_.type_at(at_);
        theme.kind = is_entity(first) ? kind_of(first) : kind != kinds.end() ? *kind : Kind::point;
        choose_record_length(theme, stated_length);
        const bool is_true = kind != kinds.end() && *kind == theme.kind &&
                             stated_length == static_cast<int64_t>(theme.record_length) &&
                             end == *theme.header + dthr::size &&
                             (!theme.attributes || stated_attributes == static_cast<int64_t>(theme.attributes->size()));
        if (!is_true) found_.damage.push_back({*theme.header, end, "the theme's header disagrees with its records"});
        return true;
    }

    // The theme's header is lost, but not its descriptors.
    bool take_lone_descriptors() {
        const uint64_t start = at_;
        SalvagedTheme found;
        read_descriptors(found, std::nullopt);
        const RecordType first = probe_.type_at(at_);
        if (found.attributes && is_entity(first)) {
            found.kind = kind_of(first);
            choose_record_length(found, std::nullopt);
        }
        if (!found.attributes || !is_entity(first)) {
            at_ = start;
            return false;
        }
        found.gap_before = gap_;
        add_theme() = std::move(found);
        return true;
    }

    // They are kept only if all are sound, since each one's width places the next one's values.
    void read_descriptors(SalvagedTheme& theme, std::optional<int64_t> stated) {
        std::vector<Attribute> attributes;
        for (at_ += code_width; attributes.size() < limits::attributes_per_theme && !is_entity(probe_.type_at(at_));
             at_ += adr::size) {
            const std::string_view descriptor = probe_.view(at_, adr::size);
            if (descriptor.size() < adr::size) break;
            const std::optional<ValueType> type = value_type_named(adr::type.in(descriptor));
            const std::string_view name = trim_end(adr::name.in(descriptor));
            int64_t length = 0;
            if (!type || !read_integer(adr::length.in(descriptor).data(), length) || length < 0 ||
                length > static_cast<int64_t>(limits::char_width) || !has_standard_form(ValueType::text, name)) {
                break;
            }
            attributes.push_back({std::string(name), *type, length});
        }
        if (is_entity(probe_.type_at(at_)) || stated == static_cast<int64_t>(attributes.size()))
            theme.attributes = std::move(attributes);
    }

    void choose_record_length(SalvagedTheme& theme, std::optional<int64_t> stated) {
        size_t length = layouts[theme.kind].size;
        for (size_t i = 0; theme.attributes && i < theme.attributes->size(); ++i) {
            (*theme.attributes)[i].offset = length;
            length += (*theme.attributes)[i].width();
        }
        const bool has_entity = is_entity(probe_.type_at(at_));
        const auto fits = [&](size_t candidate) {
            const RecordProbe::Chain chain =
                has_entity ? probe_.follow(at_, theme.kind, candidate, 2) : RecordProbe::Chain();
            return chain.entities == 2 || chain.ends_well;
        };
        theme.record_length = length;
        if (theme.attributes && (stated == static_cast<int64_t>(length) || fits(length) || (!stated && has_entity)))
            return;
        theme.attributes.reset();
        const bool may_be_stated =
            stated >= static_cast<int64_t>(layouts[theme.kind].size) && stated < static_cast<int64_t>(probe_.size());
        theme.record_length = may_be_stated && (!has_entity || fits(static_cast<size_t>(*stated)))
                                  ? static_cast<size_t>(*stated)
                              : has_entity ? probe_.infer_record_length(at_, theme.kind)
                                           : 0;
    }

    bool repeats_its_id(uint64_t at, size_t length) {
        const std::string start(probe_.view(at, code_width + number_width));
        return start == probe_.view(at + length, start.size());
    }

    // The group is as long as ever, so nothing has moved, and yet the entity starts where a record's texts would be.
    bool lies_in_the_last_record(Kind kind, size_t length) {
        const uint64_t offset = gap_ % length;
        const uint64_t end = probe_.skip_blanks(at_ + layouts[kind].size);
        return theme_ != nullptr && theme_->record_length == length && group_start_ && offset >= layouts[kind].size &&
               offset + layouts[kind].size <= length && (end - *group_start_) % block_size == 0;
    }

    // After damage, of two entities that overlap, the true one leads on to the end of its theme.
    bool is_likeness_in_a_text(Kind kind, size_t length) {
        const uint64_t inner = probe_.next_record(at_ + code_width, at_ + length);
        if (inner == at_ + length) return lies_in_the_last_record(kind, length);
        const RecordType type = probe_.type_at(inner);
        if (!is_entity(type))
            return !probe_.is_boundary(probe_.end_of_entity(at_, kind, length).value_or(at_ + length));
        constexpr size_t all = std::numeric_limits<size_t>::max();
        const RecordProbe::Chain own = probe_.follow(at_, kind, length, all);
        const RecordProbe::Chain other = probe_.follow(inner, kind_of(type), length, all);
        if (own.ends_well) {
            // Every record holds a likeness. True records have ids of their own, and overwriting leaves them in step.
            if (!other.ends_well || repeats_its_id(inner, length)) return false;
            return repeats_its_id(at_, length) || (gap_ + inner - at_) % length == 0;
        }
        return other.ends_well || other.entities > own.entities ||
               (gap_ % length != 0 && other.entities == own.entities);
    }

    bool take_entity(Kind kind) {
        const bool is_same_kind = theme_ != nullptr && theme_->kind == kind && theme_->record_length != 0;
        const bool goes_on = is_same_kind && gap_ == 0;
        size_t length = is_same_kind ? theme_->record_length : 0;
        if (!goes_on && (!is_same_kind || probe_.follow(at_, kind, length, 1).entities == 0)) {
            const size_t inferred = probe_.infer_record_length(at_, kind);
            const RecordProbe::Chain chain = probe_.follow(at_, kind, inferred, 2);
            // One entity of a length of its own, among those of another, is a likeness in a text.
            if (chain.entities == 1 && !chain.ends_well) {
                const uint64_t next = *probe_.end_of_entity(at_, kind, inferred);
                if (probe_.follow(next, kind, probe_.infer_record_length(next, kind), 1).entities == 1) return false;
            }
            if (!is_same_kind || chain.entities > 0) length = inferred;
        }
        if (!goes_on && is_likeness_in_a_text(kind, length)) return false;

        SalvagedDataSet& own = data_set();
        if (!own.has_types) {
            const auto types = infer_types(probe_, at_, kind, length);
            own.types = types.value_or(own.types);
            own.has_types = types.has_value();
        }
        const std::optional<CheckedEntity> checked = check_entity(probe_, at_, kind, length, own.types);
        if (!checked) return false;
        if (!goes_on) {
            add_theme().kind = kind;
            theme_->record_length = length;
        }
        theme_->entities.push_back(checked->entity);
        if (checked->entity.has_lost_list && probe_.is_boundary(checked->end))
            found_.damage.push_back({at_, checked->end, "the entity's list is lost"});
        at_ = checked->end;
        return true;
    }

    RecordProbe& probe_;
    Salvage found_;
    uint64_t at_ = 0;
    uint64_t gap_ = 0;  ///< The damaged bytes just before `at_`.
    SalvagedTheme* theme_ = nullptr;
    std::optional<uint64_t> group_start_;  ///< Set while no damage lies between the group's header and `at_`.
    bool was_complete_ = false;            ///< The theme before the gap had all its entities.
    size_t themes_ = 0;
};

}  // namespace

Salvage salvage(RecordProbe& probe) {
    return Walker(probe).run();
}

}  // namespace frmts::ccogif
