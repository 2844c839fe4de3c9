#include "frmts/csd/read/survey.h"

#include "frmts/common/io/memory.h"
#include "frmts/common/limits.h"
#include "frmts/csd/columns.h"
#include "frmts/csd/read/audit.h"
#include "frmts/csd/read/decode.h"
#include "frmts/csd/read/parser.h"

namespace frmts::csd {
namespace {

Plan read_plan(std::string bytes, const std::string& encoding, ProblemLog& log) {
    Plan plan = parse_plan(decode(std::move(bytes), encoding, log), log);
    check_counts(plan, log);
    choose_value_order(plan, log);
    return plan;
}

template <class Record>
void add_values(const std::optional<Record>& record, Metadata& metadata) {
    if (!record) return;
    for (const Column<Record>& column : Layout<Record>::columns) {
        const auto add = [&](auto member) {
            if (member != nullptr && is_given(*record.*member)) metadata[column.name] = cat(*record.*member);
        };
        add(column.integer);
        add(column.real);
        add(column.text);
    }
}

}  // namespace

Survey::Survey(std::string bytes, const ReadOptions& options, ProblemLog& log)
    : plan(read_plan(std::move(bytes), options.encoding, log)),
      system(find_reference_system(plan, options.datum, log)),
      network(plan, log),
      shapes(network, system, options.arc_tolerance, log) {}

std::string read_whole(VSILFILE* file, const std::string& path) {
    const auto within_limit = [](uint64_t size) {
        if (size > limits::csd_file_bytes) throw Error("the file is larger than ", limits::csd_file_bytes, " bytes");
        return static_cast<size_t>(size);
    };
    std::string bytes;
    make_room(bytes, within_limit(quick_size(file, path).value_or(0)));
    read_through(file, path, [&](std::string_view piece) {
        within_limit(bytes.size() + piece.size());
        bytes += piece;
    });
    return bytes;
}

Metadata describe(const Plan& plan) {
    Metadata metadata;
    add_values(plan.header, metadata);
    add_values(plan.spheroid, metadata);
    add_values(plan.projection, metadata);
    for (size_t i = 0; i < plan.remarks.size(); ++i) metadata[cat("REMARK_", i + 1)] = plan.remarks[i].text;
    return metadata;
}

}  // namespace frmts::csd
