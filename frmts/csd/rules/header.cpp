// The `header` rule, and the part of `projection` that does not bear on where the plan lies.
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"
#include "frmts/csd/columns.h"
#include "frmts/csd/rules/rules.h"

namespace frmts::csd {
namespace {

void check_length(const Subject& subject, const char* what, const char* text, size_t limit, ProblemLog& log) {
    const size_t length = count_characters(text);
    if (length > limit)
        log.report(rule_error("header"), subject, what, " has ", length, " characters. Shorten it to ", limit);
}

}  // namespace

void check_header(const Plan& plan, ProblemLog& log) {
    for (const Remark& remark : plan.remarks) check_length(subject(remark), "the remark", remark.text, 80, log);
    if (plan.header) {
        const Header& header = *plan.header;
        if (!parse_date(header.date)) {
            log.report(rule_error("header"), subject(header), "expected a real date as YYYYMMDD, found ",
                       quote(header.date));
        }
        check_length(subject(header), "the author", header.author, 20, log);
        check_length(subject(header), "the description", header.description, 40, log);
    }
    for (const int id : {Layout<Point>::record_id, Layout<Line>::record_id}) {
        if (plan.tally.count(id) == 0)
            log.report(rule_error("header"), {"file"}, "there is no record ", id, ", which is mandatory");
    }
    if (!plan.projection) return;
    const Projection& stated = *plan.projection;
    for (const Column<Projection>& column : Layout<Projection>::columns) {
        const auto is_blank = [&](auto member) { return member != nullptr && !is_given(stated.*member); };
        if (is_blank(column.integer) || is_blank(column.real) || is_blank(column.text)) {
            log.report(rule_error("projection"), subject(stated), "record 4 must give all its values, but lacks ",
                       column.name);
        }
    }
}

}  // namespace frmts::csd
