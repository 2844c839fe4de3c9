#include "frmts/ccogif/read/recover/record_probe.h"

#include "frmts/ccogif/read/media/record_stream.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;
// Of the DSHR's content indicator, and of its three coordinate types.
constexpr size_t content_offset = 592;
constexpr size_t types_offset = 768;

RecordType type_by_code(std::string_view code) {
    constexpr std::array<std::string_view, 11> codes{"VDR ", "UFLR", "DSHR", "EMDR", "DGHR", "DTHR",
                                                     "ADR ", "PFLR", "LFLR", "AFLR", "EOVR"};
    const auto found = std::find(codes.begin(), codes.end(), code);
    return found == codes.end() ? RecordType::none : static_cast<RecordType>(found - codes.begin() + 1);
}

bool is_flag(char c) {
    return c == 'T' || c == 'F' || c == 'U';
}

}  // namespace

std::string_view RecordProbe::view(uint64_t at, size_t length) {
    const std::string_view bytes = bytes_.view_up_to(at, length);
    if (budget_ <= bytes.size() + 4)
        throw Error("byte ", at, ": recovery gives up, since too much here looks like records and is not");
    budget_ -= bytes.size() + 4;
    return bytes;
}

bool RecordProbe::has_number(uint64_t at) {
    const std::string_view field = view(at, number_width);
    return field.size() == number_width && read_value(ValueType::integer, field);
}

bool RecordProbe::is_data_set_header(uint64_t at) {
    const std::string_view flags = view(at + content_offset, content_flag_count);
    if (flags.size() < content_flag_count || !std::all_of(flags.begin(), flags.end(), is_flag)) return false;
    const std::string_view types = view(at + types_offset, 8);
    return types.size() == 8 && value_type_named(types.substr(0, 4)) && value_type_named(types.substr(4));
}

RecordType RecordProbe::type_at(uint64_t at) {
    const RecordType type = type_by_code(view(at, code_width));
    const auto numbers_among = [&](std::initializer_list<size_t> starts) {
        return std::count_if(starts.begin(), starts.end(), [&](size_t start) { return has_number(at + start - 1); });
    };
    const auto is_next = [&](size_t length, std::initializer_list<RecordType> types) {
        return std::count(types.begin(), types.end(), type_by_code(view(at + length, code_width))) != 0;
    };
    bool is_plausible = false;
    switch (type) {
        case RecordType::none:
            return is_data_set_header(at) ? RecordType::dshr : type;
        case RecordType::vdr:
            is_plausible = at == 0 || numbers_among({45, 581, 597}) == 3;
            break;
        case RecordType::uflr:
            is_plausible = is_next(header_size, {RecordType::uflr, RecordType::dshr, RecordType::emdr}) ||
                           is_data_set_header(skip_blanks(at + header_size)) || at % header_size == 0;
            break;
        case RecordType::dshr:
            is_plausible = is_data_set_header(at) || numbers_among({545, 561, 577, 1097}) > 0 || at % header_size == 0;
            break;
        case RecordType::emdr:
            is_plausible = numbers_among({5}) == 1 &&
                           (is_next(header_size, {RecordType::emdr, RecordType::dghr}) || numbers_among({21}) == 0);
            break;
        case RecordType::dghr:
            is_plausible = numbers_among({69, 85, 101}) + (is_next(dghr::size, {RecordType::dthr}) ? 2 : 0) >= 3;
            break;
        case RecordType::dthr:
            is_plausible = numbers_among({13, 29, 45}) >= 2;
            break;
        case RecordType::adr:
            is_plausible = value_type_named(view(at + code_width + adr::type.offset(), code_width)) &&
                           numbers_among({code_width + adr::length.start}) == 1;
            break;
        case RecordType::eovr:
            is_plausible =
                view(at + code_width, header_size - code_width).find_first_not_of(std::string_view(" \r\n\x1A\0", 5)) ==
                npos;
            break;
        default:
            is_plausible =
                numbers_among({layouts[kind_of(type)].list_length.start, entity::id.start, entity::capture.start}) >= 2;
    }
    return is_plausible ? type : RecordType::none;
}

uint64_t RecordProbe::next_record(uint64_t from, uint64_t limit) {
    constexpr size_t chunk = 256;
    limit = std::min(limit, size());
    while (from < limit) {
        const std::string_view piece = view(from, chunk + content_offset + content_flag_count);
        const size_t end = static_cast<size_t>(std::min<uint64_t>(chunk, limit - from));
        // Every code has an R as its third or fourth letter.
        const auto may_start = [&](size_t i) {
            return (i + 3 < piece.size() && (piece[i + 3] == 'R' || piece[i + 2] == 'R')) ||
                   (i + content_offset + 1 < piece.size() && is_flag(piece[i + content_offset]) &&
                    is_flag(piece[i + content_offset + 1]));
        };
        std::array<size_t, chunk> candidates{};
        size_t count = 0;
        for (size_t i = 0; i < end; ++i) {
            if (may_start(i)) candidates[count++] = i;
        }
        for (size_t i = 0; i < count; ++i) {
            if (type_at(from + candidates[i]) != RecordType::none) return from + candidates[i];
        }
        from += end;
    }
    return limit;
}

uint64_t RecordProbe::skip_blanks(uint64_t at) {
    for (size_t length = 16; at < size(); length = 1024) {
        const std::string_view piece = view(at, length);
        const size_t run = piece.find_first_not_of(" \x1A");
        if (run != npos) return at + run;
        at += piece.size();
    }
    return at;
}

bool RecordProbe::is_boundary(uint64_t at) {
    if (at > size()) return false;
    if (type_at(at) != RecordType::none) return true;
    const uint64_t after = skip_blanks(at);
    const RecordType next = after == at ? RecordType::none : type_at(after);
    return after == size() || next == RecordType::dghr || next == RecordType::dshr || next == RecordType::eovr;
}

std::optional<uint64_t> RecordProbe::end_of_entity(uint64_t at, Kind kind, size_t record_length) {
    const EntityLayout& layout = layouts[kind];
    const std::string_view field = view(at + layout.list_length.offset(), number_width);
    int64_t count = 0;
    if (field.size() < number_width || !read_integer(field.data(), count) || count < 0) return std::nullopt;
    const bool has_list = view(at + record_length, code_width) == layout.list_code;
    if (count > 0 && !has_list) return std::nullopt;
    return at + record_length + (has_list ? code_width : 0) + static_cast<uint64_t>(count) * layout.item_width;
}

RecordProbe::Chain RecordProbe::follow(uint64_t at, Kind kind, size_t record_length, size_t most) {
    Chain chain;
    while (chain.entities < most) {
        const std::optional<uint64_t> end = end_of_entity(at, kind, record_length);
        if (!end || !is_boundary(*end)) break;
        ++chain.entities;
        const RecordType next = type_at(at = *end);
        chain.ends_well = !is_entity(next);
        if (chain.ends_well || kind_of(next) != kind) break;
    }
    return chain;
}

// A text may hold a record's likeness, so the next few likenesses are all tried.
size_t RecordProbe::infer_record_length(uint64_t at, Kind kind) {
    constexpr uint64_t longest = 16'384;
    constexpr size_t enough = 4;
    const EntityLayout& layout = layouts[kind];
    std::vector<size_t> lengths;
    uint64_t next = at + layout.size;
    for (size_t tries = 0; tries < enough && (next = next_record(next, at + longest)) < std::min(at + longest, size());
         ++tries)
        lengths.push_back(static_cast<size_t>(next++ - at));
    const std::string_view rest = view(at, lengths.size() < enough ? longest : lengths.back());
    if (const size_t list = rest.find(layout.list_code, layout.size); list != npos)
        lengths.insert(lengths.begin(), list);

    size_t best = layout.size;
    size_t best_score = 0;
    for (const size_t length : lengths) {
        const Chain chain = follow(at, kind, length, enough);
        const size_t score = chain.ends_well ? enough : chain.entities;
        if (score > best_score) best = length;
        best_score = std::max(best_score, score);
    }
    // With nothing whole after it, its own list still tells.
    return best_score == 0 && !lengths.empty() && view(at + lengths[0], code_width) == layout.list_code ? lengths[0]
                                                                                                        : best;
}

}  // namespace frmts::ccogif
