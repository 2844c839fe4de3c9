#include "frmts/ccogif/read/cursor.h"

namespace frmts::ccogif {
namespace {

constexpr const char* cut_advice =
    ". It is cut short, or is one volume of a tape set whose others the open option REELS can name";

}  // namespace

uint64_t Cursor::skip(std::string_view bytes) {
    const uint64_t from = next_;
    for (std::string_view piece = peek(1024); !piece.empty(); piece = peek(1024)) {
        const size_t run = std::min(piece.size(), piece.find_first_not_of(bytes));
        next_ += run;
        if (run < piece.size()) break;
    }
    return next_ - from;
}

void Cursor::skip_file_marks() {
    const Subject where{"file", std::nullopt, position()};
    if (skip("\x1A") > 0)
        log_.report(rule_error("layout"), where, "a Ctrl-Z parts two files. A copy made with ogr2ogr has none");
}

// Of each reel that starts before the end of the last record taken.
void Cursor::check_bytes_left() {
    const std::vector<LaterReel>& reels = stream_.later_reels;
    for (; next_reel_ < reels.size() && reels[next_reel_].offset < next_; ++next_reel_) {
        const LaterReel& reel = reels[next_reel_];
        const uint64_t left = reel.offset > start_ ? next_ - reel.offset : 0;
        if (reel.bytes_left == static_cast<double>(left)) continue;
        log_.report(rule_error("layout"), {"record", std::nullopt, reel.position}, "physical volume ", next_reel_ + 2,
                    " counts ", reel.bytes_left, " bytes left from the record before it, but there are ", left);
    }
    next_reel_offset_ = next_reel_ < reels.size() ? reels[next_reel_].offset : size_;
}

void Cursor::read_fields(std::string_view record, const HeaderFields& fields) {
    for (const HeaderField& field : fields) {
        const Field span = field.span();
        const std::string_view bytes = span.in(record);
        if (field.text != nullptr) {
            *field.text = text(bytes);
            check_form(record, span, field.type);
        } else if (const std::optional<double> number = read_value(field.type, bytes)) {
            *field.number = number;
            check_form(record, span, field.type);
        } else if (field.use == HeaderField::origin && is_blank(bytes)) {
            // Recovery has told of an origin that it left blank.
            if (inspection_ == Inspection::none) continue;
            log_.report(rule_error("layout").warn_on_read("origins are blank"), here(span.offset()), field.key,
                        " is blank, and is taken as 0. If it was lost, the data lies in the wrong place");
        } else if (field.use != HeaderField::origin && trim(bytes).empty()) {
            if (starts_with(record, "EMDR") && field.type == ValueType::real) continue;
            check_form(record, span, field.type);
        } else if (field.use == HeaderField::origin) {
            throw StructureError(*here(span.offset()).position, "expected ", name_of(field.type), " for ", field.key,
                                 ", found ", quote(bytes));
        } else {
            log_.report(rule_error("layout").warn_on_read("header values cannot be read"), here(span.offset()),
                        "expected ", name_of(field.type), " for ", field.key, ", found ", quote(bytes));
        }
    }
}

void Cursor::check_faults(const PlacedBytes& record, const Slots& slots) {
    if (inspection_ == Inspection::none) return;
    for (const Fault& fault : find_faults(record, slots, habits_)) {
        const uint64_t position = stream_.position_of(record.offset + fault.begin);
        const size_t length = fault.end - fault.begin;
        const std::string cause = cat(fault.description(), ", for ", length, length == 1 ? " byte" : " bytes");
        if (fault.cause == Fault::half_number || (fault.cause == Fault::nuls && length > number_width))
            throw StructureError(position, cause, ". The file is damaged");
        // Reading warns of noise, and of a single NUL, at the value that holds it.
        if (fault.cause == Fault::noise || length == 1) continue;
        log_.report(rule_error("layout").warn_on_read("records seem to be damaged"), {"record", std::nullopt, position},
                    cause, ". If the file is damaged, the open option RECOVER=YES leaves those values null");
    }
}

void Cursor::check_form(std::string_view record, const Field& field, ValueType type, size_t into) {
    const std::string_view bytes = field.in(record);
    if (has_standard_form(type, bytes) ||
        (type == ValueType::date && trim(bytes).empty() && starts_with(record, "EMDR")))
        return;
    // The standard's own example has words in its DATE fields.
    const bool has_precedent = type == ValueType::date && !trim(bytes).empty() && is_no_date(bytes);
    log_.report(has_precedent ? rule_warning("layout") : rule_error("layout"), here(into + field.offset()),
                describe_loose_form(field.name, type, bytes));
}

void Cursor::check_spares(std::string_view record, const std::vector<Field>& used) {
    std::string rest(record);
    rest.replace(0, code_width, code_width, ' ');
    for (const Field& field : used) rest.replace(field.offset(), field.width, field.width, ' ');
    const size_t outlier = rest.find_first_not_of(' ');
    if (outlier == std::string::npos) return;
    // Zeros in the places of unused bounding pairs hide nothing.
    const bool has_data = rest.find_first_not_of(std::string_view(" +0.E\0", 6)) != std::string::npos;
    log_.report(
        has_data ? rule_error("layout").warn_on_read("records hold text in their spare bytes") : rule_error("layout"),
        here(outlier), "expected blanks in the spare bytes of the ", trim(record.substr(0, code_width)), ", found ",
        quote(trim_end(std::string_view(rest).substr(outlier))), ", which is not read");
}

void Cursor::refuse(std::string_view code, uint64_t length) {
    const std::string_view found = peek(24);
    if (length > remaining() && starts_with(code, found.substr(0, code_width))) {
        throw StructureError(position(), "expected record ", trim(code), " of ", length,
                             " bytes, found the end of the file after ", remaining(), cut_advice);
    }
    throw StructureError(position(), "expected record ", trim(code), ", found ", quote(found),
                         ". A count or a length before it is wrong, or bytes were lost or added");
}

void Cursor::refuse_count(std::string_view record, const Field& field, size_t each, size_t into) {
    const uint64_t position = *here(into + field.offset()).position;
    int64_t value = 0;
    if (!read_integer(&record[field.offset()], value) || value < 0) {
        throw StructureError(position, "expected a whole number from 0 up as the ", field.name, ", found ",
                             quote(field.in(record)));
    }
    throw StructureError(position, "the ", field.name, " is ", value, ", at ", each,
                         " bytes or more each, but the file has only ", remaining(),
                         " bytes left. Either the count is wrong or the file is not whole", cut_advice);
}

std::string describe_loose_form(const char* name, ValueType type, std::string_view field) {
    constexpr std::array<const char*, 5> examples{"an INT such as +000000000000023", "a REAL such as -1.250000000E+01",
                                                  "a DMS such as +091 42 56.23000", "text without control characters",
                                                  "a DATE such as 19860326"};
    return cat("expected ", examples[static_cast<size_t>(type)], " for ", name, ", found ",
               quote(type == ValueType::text ? trim_end(field) : field));
}

}  // namespace frmts::ccogif
