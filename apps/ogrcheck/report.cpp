#include "apps/ogrcheck/report.h"

#include <ogrsf_frmts.h>

#include <map>
#include <numeric>

#include "apps/ogrcheck/svg.h"
#include "frmts/common/text/message.h"

namespace ogrcheck {
namespace {

using frmts::cat;

// The build makes string literals of report.css and report.js.
constexpr const char* style =
#include "report.css.inc"
    ;
constexpr const char* script =
#include "report.js.inc"
    ;

// Errors come before warnings where there are too many for a browser.
std::vector<size_t> choose_problems(const Result& result) {
    constexpr size_t most = 1000;
    std::vector<size_t> shown(result.problems.size());
    std::iota(shown.begin(), shown.end(), size_t{0});
    std::stable_partition(shown.begin(), shown.end(), [&](size_t i) { return result.problems[i].is_error; });
    shown.resize(std::min(shown.size(), most));
    std::sort(shown.begin(), shown.end());
    return shown;
}

std::string as_table(const Result& result, const std::vector<size_t>& shown, size_t file_number) {
    if (shown.empty()) return "";
    std::string table = cat("<table>\n<thead><tr><th>No.<th>Severity<th>Rule<th>",
                            result.format == "CSD" ? "File line" : "Byte", "<th>Of<th>What is wrong</thead>\n");
    for (const size_t i : shown) {
        const Problem& problem = result.problems[i];
        const std::string name = cat(file_number, '-', i + 1);
        table +=
            cat("<tr id=\"p", name, "\" class=\"", problem.severity(), "\"><td><a href=\"#m", name, "\">", i + 1,
                "</a><td>", problem.severity(), "<td>", escape(problem.rule), "<td>",
                problem.position ? cat(*problem.position) : "", "<td>",
                escape(problem.entity_id ? problem.subject() : problem.entity), "<td>", escape(problem.message), '\n');
    }
    const size_t left_out = result.problems.size() - shown.size();
    return cat(
        table, "</table>\n",
        left_out > 0 ? cat("<p>", left_out, " more problems are left out here. ogrcheck prints them all.</p>\n") : "");
}

// Which grid and datum the checks used, and how a plan's datum was settled.
std::string describe_system(const Result& result) {
    const OGRSpatialReference* const crs = result.dataset->GetLayerByName("problems")->GetSpatialRef();
    const auto or_unknown = [](const char* name) { return escape(name != nullptr ? name : "unknown"); };
    if (crs == nullptr || crs->IsLocal() != 0)
        return "No grid or datum is known. The coordinates are taken as they are.";
    const char* const code = crs->GetAuthorityCode(nullptr);
    const std::string grid =
        cat(crs->IsGeographic() != 0 ? "none, longitude and latitude on " : "", or_unknown(crs->GetName()),
            code != nullptr ? cat(" (", or_unknown(crs->GetAuthorityName(nullptr)), ':', escape(code), ')') : "");
    static const std::map<std::string, const char*> reasons{
        {"OPTION", ", as the option DATUM says"},
        {"REMARK", ", as the file's remark says"},
        {"PROJECTION", ", as record 4 shows"},
        {"FILE_DATE", ", going by the file's date"},
        {"ASSUMED", ", <strong>assumed</strong>, since the file does not say"}};
    const char* const source = result.dataset->GetMetadataItem("DATUM_SOURCE");
    const auto reason = reasons.find(source != nullptr ? source : "");
    return cat("Grid: ", grid, ". Datum: ", or_unknown(crs->GetAttrValue("GEOGCS")),
               reason != reasons.end() ? reason->second : "", '.');
}

}  // namespace

void Report::add(const Result& result) {
    const std::string name = escape(result.path);
    const char* const outcome = result.exit_code() != 0 ? "error" : result.problems.empty() ? "clean" : "warning";
    const std::string verdict = cat("<span class=\"verdict ", outcome, "\">", result.verdict(), "</span>");
    title_ = ++files_ == 1 ? name : cat(files_, " files");
    contents_ += cat("<li><a href=\"#f", files_, "\">", name, "</a> ", verdict, '\n');
    sections_ += cat("<section id=\"f", files_, "\">\n<h1>", name, ' ', verdict, "</h1>\n");
    for (const std::string* note : {&result.failure, &result.recovery}) {
        if (!note->empty()) sections_ += cat("<p>", escape(*note), ".</p>\n");
    }
    if (result.dataset) {
        const std::vector<size_t> shown = choose_problems(result);
        const Drawing drawing = make_drawing(result);
        sections_ += cat(
            "<p class=\"system\">", describe_system(result), "</p>\n<figure>\n", as_svg(drawing, result, shown, files_),
            R"(<nav><button aria-label="Zoom in">+</button><button aria-label="Zoom out">&minus;</button>)",
            "<button>All</button></nav>\n", as_legend(drawing), "</figure>\n", as_table(result, shown, files_));
    }
    std::string rules;
    for (const std::string& rule : ignored_) rules += cat(rules.empty() ? "" : ", ", rule);
    if (!rules.empty()) sections_ += cat("<p>Rules left out: ", escape(rules), ".</p>\n");
    if (result.format == "CSD")
        sections_ +=
            "<p class=\"note\">These are not Landgate's own checks. A clean result is no guarantee of "
            "acceptance.</p>\n";
    sections_ += "</section>\n";
}

std::string Report::page() const {
    return cat(opening, title_, "</title>\n<style>\n", style, "</style>\n",
               files_ > 1 ? cat("<ul>\n", contents_, "</ul>\n") : "", sections_, "<script>\n", script,
               "</script>\n</html>\n");
}

}  // namespace ogrcheck
