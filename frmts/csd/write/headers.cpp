#include "frmts/csd/write/headers.h"

#include <cpl_vsi.h>
#include <ctime>

#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"
#include "frmts/csd/columns.h"

namespace frmts::csd {
namespace {

template <class Record>
std::optional<Record> from_metadata(const Metadata& metadata, TextStore& texts, Losses& losses) {
    Record record;
    bool is_there = false;
    for (const Column<Record>& column : Layout<Record>::columns) {
        const std::string* value = find_value(metadata, column.name);
        if (value == nullptr) continue;
        is_there = true;
        if (column.integer != nullptr) record.*column.integer = parse_integer(*value).value_or(no_integer);
        if (column.real != nullptr) record.*column.real = parse_real(*value).value_or(no_real);
        if (column.text != nullptr) record.*column.text = keep_text(*value, column.name, 80, texts, losses);
    }
    return is_there ? std::optional(record) : std::nullopt;
}

std::string today() {
    std::tm now{};
    const std::time_t seconds = std::time(nullptr);
    VSILocalTime(&seconds, &now);
    return cat((now.tm_year + 1900) * 10000 + (now.tm_mon + 1) * 100 + now.tm_mday);
}

Projection record_4_for(const ReferenceSystem& system, TextStore& texts) {
    const TransverseMercator& grid = system.grid;
    for (const Grid& known : project_grids()) {
        if (known.name != system.grid_name) continue;
        // The guide gives the width of the Perth grid alone. The others take that of their extent.
        const double width = starts_with(known.name, "PCG")
                                 ? 0.6416666
                                 : std::round((known.extent.high.x - known.extent.low.x) * 100) / 100;
        return {0,
                1,
                texts.keep(known.name),
                0,
                std::round(grid.meridian * 1e7) / 1e7,
                width,
                0,
                grid.false_easting,
                grid.false_northing,
                grid.scale,
                0};
    }
    return {0,
            std::llround((grid.meridian + 183) / 6),
            "MGA",
            50,
            117,
            6,
            0.5,
            grid.false_easting,
            grid.false_northing,
            grid.scale,
            0};
}

bool is_datum_remark(const Remark& remark) {
    return contains(name_key(remark.text), "DATUMGDA");
}

// With `is_certain`, also without a warning to the reader.
bool reads_back_as(const Plan& plan, const ReferenceSystem& wanted, bool is_certain) {
    ProblemLog log("line", false);
    const ReferenceSystem found = find_reference_system(plan, is_certain ? std::nullopt : wanted.datum, log);
    return found.mode == wanted.mode && found.datum == wanted.datum && found.grid_name == wanted.grid_name &&
           found.grid.false_northing == wanted.grid.false_northing && !(is_certain && log.has_new_kind());
}

void add_reference_system(PlanDraft& draft, Losses& losses) {
    Plan& plan = draft.plan;
    const ReferenceSystem& system = draft.system;
    plan.header->mode = system.mode == Mode::projected ? "T" : system.mode == Mode::geographic ? "G" : "P";
    if (system.mode == Mode::plane) return;
    if (draft.is_copy) {
        plan.spheroid = from_metadata<Spheroid>(draft.source_header, *plan.texts, losses);
        if (system.mode == Mode::projected)
            plan.projection = from_metadata<Projection>(draft.source_header, *plan.texts, losses);
        if (reads_back_as(plan, system, true)) return;
    }
    const bool names_other_datum =
        plan.projection && ends_with(plan.projection->name, system.datum == Datum::gda94 ? "2020" : "94");
    if (!plan.spheroid || names_other_datum || !reads_back_as(plan, system, false)) {
        plan.spheroid = Spheroid{0, "GRS80", system.inverse_flattening, system.semi_major};
        if (system.mode == Mode::projected) plan.projection = record_4_for(system, *plan.texts);
        if (draft.is_copy && reads_back_as(plan, system, true)) return;
    }
    const Remark datum{0, plan.texts->keep(cat("(Datum=", name_of(*system.datum), ")"))};
    plan.remarks.erase(std::remove_if(plan.remarks.begin(), plan.remarks.end(), is_datum_remark), plan.remarks.end());
    plan.remarks.insert(plan.remarks.begin(), datum);
}

}  // namespace

const char* keep_text(std::string text, const char* name, size_t limit, TextStore& texts, Losses& losses) {
    if (!is_utf8(text)) text = latin1_to_utf8(text);
    const auto is_break = [](char c) { return static_cast<uint8_t>(c) < ' ' || c == 0x7F; };
    if (std::any_of(text.begin(), text.end(), is_break)) {
        losses.note(loss::controls, name, ' ', quote(text));
        std::replace_if(text.begin(), text.end(), is_break, ' ');
    }
    const char* const kept = texts.keep(trim(text));
    static constexpr Loss in_quotes{
        "texts stand wholly in quotes, which the reader takes for a spreadsheet's and drops"};
    if (const std::string_view view = kept; view.size() > 1 && view.front() == '"' && view.back() == '"')
        losses.note(in_quotes, name, ' ', quote(view));
    if (const size_t length = count_characters(kept); length > limit)
        throw Error(name, " has ", length, " characters, and CSD allows ", limit, ": ", quote(kept));
    return kept;
}

void add_headers(PlanDraft& draft, const WriteOptions& options, Losses& losses) {
    Plan& plan = draft.plan;
    const Metadata& source = draft.source_header;
    const auto choose = [&](const std::optional<std::string>& option, const char* key, size_t limit) {
        return keep_text(option.value_or(value_or(source, key)), key, limit, *plan.texts, losses);
    };
    const std::string date = options.date.value_or(draft.is_copy ? value_or(source, "DATE_CREATED", today()) : today());
    plan.header = Header{0,
                         "2.0",
                         choose(date, "DATE_CREATED", 20),
                         "",
                         choose(options.author, "AUTHOR", 20),
                         choose(options.description, "DESCRIPTION", 40)};
    // GeoPackage drops an empty remark, and leaves a gap in the numbers.
    std::map<int64_t, std::string> remarks;
    for (const auto& [key, text] : source) {
        const std::optional<int64_t> number = starts_with(key, "REMARK_") ? parse_integer(key.substr(7)) : std::nullopt;
        if (number) remarks[*number] = key;
    }
    for (const auto& [number, key] : remarks) plan.remarks.push_back({0, choose(std::nullopt, key.c_str(), 80)});
    add_reference_system(draft, losses);
}

}  // namespace frmts::csd
