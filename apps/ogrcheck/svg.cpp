#include "apps/ogrcheck/svg.h"

#include <cpl_string.h>

#include <array>
#include <map>

#include "apps/ogrcheck/printing.h"
#include "frmts/common/geometry/segment.h"
#include "frmts/common/text/message.h"
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace ogrcheck {
namespace {

using frmts::cat;
using frmts::Fixed;
using frmts::Path;
using frmts::XY;

// In SVG's units, which are about the pixels of the page before it is zoomed.
constexpr XY page{1000, 620};
constexpr double margin = 45;

constexpr std::array<const char*, 8> class_names{"lot", "road", "interest", "surround", "area", "line", "tie", "point"};

constexpr std::array<const char*, 8> meanings{"Lot", "Road", "Easement or other interest", "Surround", "Area", "Line",
                                              "Tie", "Point"};

// The turn, in SVG's clockwise degrees, of a text that runs along a direction and is not upside down.
Fixed upright(double direction) {
    return {std::remainder(-direction / frmts::radians_per_degree, 180), 1};
}

/// Writes the parts of one map. Browsers keep only seven digits, so coordinates become places on the page.
class SvgWriter {
  public:
    explicit SvgWriter(const Drawing& drawing) : drawing_(drawing) {
        const frmts::Box view = drawing.view.empty() ? frmts::Box{{0, 0}, {1, 1}} : drawing.view;
        const XY size = view.high - view.low;
        middle_ = midpoint(view.low, view.high);
        scale_ =
            std::min((page.x - 2 * margin) / std::max(size.x, 1e-3), (page.y - 2 * margin) / std::max(size.y, 1e-3));
        size_t vertices = 0;
        for (const Figure& figure : drawing.figures) {
            for (const Path& path : figure.paths) vertices += path.size();
        }
        constexpr size_t many = 150'000;
        if (vertices > many) least_step_ = 0.5;
    }

    [[nodiscard]] std::string figures() const {
        // A browser is slow with many elements, and with one of very many vertices.
        constexpr size_t path_bytes = 20'000;
        constexpr size_t most_bytes = 6'000'000;
        std::array<std::string, class_names.size()> finished;
        std::array<std::string, class_names.size()> open;
        const auto finish = [&](size_t style) {
            if (!open[style].empty())
                finished[style] += cat("<path class=\"", class_names[style], "\" d=\"", open[style], "\"/>\n");
            open[style].clear();
        };
        bool is_cut = false;
        for (const Figure& figure : drawing_.figures) {
            const auto style = static_cast<size_t>(figure.style);
            is_cut |= finished[style].size() > most_bytes;
            if (finished[style].size() > most_bytes) continue;
            for (const Path& path : figure.paths) add_path(path, figure.style, open[style]);
            // Polygons that overlap would cancel each other in one path.
            if (open[style].size() > path_bytes || (figure.style <= Style::area && least_step_ == 0)) finish(style);
        }
        std::string svg;
        for (size_t style = 0; style < open.size(); ++style) {
            finish(style);
            svg += finished[style];
        }
        return svg + (is_cut
                          ? R"(<text class="label" x="500" y="20" style="--size:14px">Too large to draw whole</text>)"
                          : "");
    }

    // A label grows with the map until it is as large as the page's text: see report.css.
    [[nodiscard]] std::string labels() const {
        constexpr double full_size = 15;
        constexpr double legible = 8;
        std::string svg;
        for (const Label& label : drawing_.labels) {
            const bool is_turned =
                label.level_height * scale_ < legible && label.turned_height > 1.3 * label.level_height;
            const double size = std::min(full_size, (is_turned ? label.turned_height : label.level_height) * scale_);
            svg += cat("<text class=\"label\" transform=\"translate(", number_pair(to_page(label.location)), ')',
                       is_turned ? cat(" rotate(", upright(label.direction), ')') : "",
                       "\" style=\"--size:", Fixed{size, 3}, "px\">", escape(label.text), "</text>\n");
        }
        return svg;
    }

    // Each is shown from the zoom at which its lines are long enough to hold it clear of the corners' texts.
    [[nodiscard]] std::string dimensions() const {
        constexpr double font_size = 11;
        constexpr double least_line = 140;
        std::map<int, std::string> by_zoom;
        for (const Dimension& dimension : drawing_.dimensions) {
            const double width =
                character_width * font_size * static_cast<double>(frmts::count_characters(dimension.text.c_str()));
            const double needed = (dimension.is_angle ? least_line : width + 20) / (dimension.room * scale_);
            if (!(needed < 1024)) continue;
            const int zoom = static_cast<int>(std::ceil(std::max(needed, 2.0)));
            // A distance stands on its line, and an angle runs out from its corner.
            const bool runs_left = std::abs(std::remainder(dimension.direction, 2 * frmts::pi)) > frmts::pi / 2;
            const XY offset = dimension.is_angle ? XY{(runs_left ? -1 : 1) * (width / 2 + 8), 0} : XY{0, -8};
            by_zoom[zoom] += cat("<g transform=\"translate(", number_pair(to_page(dimension.location)), ") rotate(",
                                 upright(dimension.direction), ")\"><text class=\"pin ",
                                 dimension.is_angle ? "angle" : "distance", "\" x=\"", Fixed{offset.x, 0}, "\" y=\"",
                                 Fixed{offset.y, 0}, "\">", escape(dimension.text), "</text></g>\n");
        }
        std::string svg;
        for (const auto& [zoom, texts] : by_zoom)
            svg += cat("<g class=\"dimensions\" data-zoom=\"", zoom, "\">\n", texts, "</g>\n");
        return svg;
    }

    // The outlines that are lit when a problem is chosen. Problems of one subject share one.
    [[nodiscard]] std::string highlights(const std::vector<size_t>& shown, size_t file_number) const {
        constexpr size_t most_bytes = 2'000'000;
        std::map<std::vector<size_t>, std::string> problems_of;
        for (const size_t i : shown) {
            if (!drawing_.subjects[i].empty()) problems_of[drawing_.subjects[i]] += cat(file_number, '-', i + 1, ' ');
        }
        std::string svg;
        for (const auto& [figures, problems] : problems_of) {
            if (svg.size() > most_bytes) break;
            std::string data;
            for (const size_t figure : figures) {
                for (const Path& path : drawing_.figures[figure].paths) add_path(path, Style::line, data);
            }
            const bool is_polygon = drawing_.figures[figures[0]].style <= Style::area;
            svg += cat("<path class=\"highlight", is_polygon ? " filled" : "", "\" data-problems=\"",
                       frmts::trim(problems), "\" d=\"", data, "\"/>\n");
        }
        return svg;
    }

    // Markers at one place fan out round it. Those with no place stand in a row at the top.
    [[nodiscard]] std::string markers(const Result& result, const std::vector<size_t>& shown,
                                      size_t file_number) const {
        std::string svg;
        std::map<XY, int> counts;
        int unplaced = 0;
        for (const size_t i : shown) {
            const std::optional<XY>& location = drawing_.problems[i];
            XY at =
                location ? to_page(*location) : XY{20.0 + 28 * (unplaced % 35), 20 + 28 * std::floor(unplaced / 35.0)};
            unplaced += location ? 0 : 1;
            at = {std::clamp(at.x, 16.0, page.x - 16), std::clamp(at.y, 16.0, page.y - 16)};
            const int before = counts[{std::round(at.x / 10), std::round(at.y / 10)}]++;
            const XY offset =
                location ? frmts::polar({0, 0}, 28 + 3 * std::min(before, 20), -1.2 + 1.15 * before) : XY{0, 0};
            const std::string name = cat(file_number, '-', i + 1);
            const Problem& problem = result.problems[i];
            svg += cat("<a id=\"m", name, "\" href=\"#p", name, "\" class=\"marker ", problem.severity(), "\"><title>",
                       escape(cat(problem.rule, ": ", problem.message)), "</title><g transform=\"translate(",
                       number_pair(at), ")\"><g class=\"pin\"><path d=\"M0 0h0L", number_pair(offset),
                       "\"/><g transform=\"translate(", number_pair(offset), ")\"><circle r=\"12\"/><text>", i + 1,
                       "</text></g></g></g></a>\n");
        }
        return svg;
    }

    [[nodiscard]] std::string scale_bar() const {
        const double most = 150 / scale_;
        const double power = std::pow(10, std::floor(std::log10(most)));
        const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
        const char* const unit = drawing_.is_in_metres ? "m" : "units";
        return cat("<g class=\"scale-bar\" data-scale=\"", scale_, "\" data-unit=\"", unit,
                   "\" transform=\"translate(20 ", page.y - 14, ")\"><path d=\"M0 -6V0H", Fixed{length * scale_, 2},
                   "V-6\"/><text x=\"5\" y=\"-6\">", Fixed{length, length < 1 ? 4 : 0}, ' ', unit, "</text></g>\n");
    }

  private:
    [[nodiscard]] XY to_page(XY location) const {
        const auto limited = [](double value) { return std::isnan(value) ? 0 : std::clamp(value, -1e6, 1e6); };
        const XY offset = (location - middle_) * scale_;
        return page * 0.5 + XY{limited(offset.x), limited(-offset.y)};
    }

    [[nodiscard]] std::string number_pair(XY place) const {
        const int decimals = least_step_ > 0 ? 1 : 3;
        return cat(Fixed{place.x, decimals}, ' ', Fixed{place.y, decimals});
    }

    void add_path(const Path& path, Style style, std::string& data) const {
        if (style == Style::point) {
            for (const XY point : path.xy) data += cat('M', number_pair(to_page(point)), "h0");
            return;
        }
        if (path.empty()) return;
        XY pen = to_page(path.xy[0]);
        data += cat('M', number_pair(pen));
        for_each_segment(path, [&](const frmts::Segment& segment, size_t /*first*/, size_t last) {
            const XY end = to_page(segment.b);
            if (segment.arc && segment.length() * scale_ > 2 * least_step_) {
                // In halves, since SVG finds the centre from the ends, which it does badly near a half circle.
                const Fixed radius{std::min(segment.arc->radius * scale_, 1e7), 3};
                const std::string start = cat('A', radius, ' ', radius, segment.arc->sweep < 0 ? " 0 0 1 " : " 0 0 0 ");
                data += cat(start, number_pair(to_page(segment.at(0.5))), start, number_pair(end));
            } else if (distance(pen, end) >= least_step_ || last + 1 == path.size()) {
                data += cat('L', number_pair(end));
            } else {
                return;
            }
            pen = end;
        });
    }

    const Drawing& drawing_;
    XY middle_{};
    double scale_ = 1;
    double least_step_ = 0;  ///< On a large sheet, vertices closer than this are left out.
};

}  // namespace

std::string escape(std::string_view text) {
    const std::unique_ptr<char, decltype(&VSIFree)> escaped(CPLEscapeString(printable(text).c_str(), -1, CPLES_XML),
                                                            VSIFree);
    return escaped.get();
}

std::string as_svg(const Drawing& drawing, const Result& result, const std::vector<size_t>& shown, size_t file_number) {
    const SvgWriter writer(drawing);
    return cat("<svg viewBox=\"0 0 ", page.x, ' ', page.y,
               "\" aria-label=\"Map of the problems\">\n<g class=\"map\">\n", writer.figures(),
               writer.highlights(shown, file_number), writer.labels(), writer.dimensions(),
               writer.markers(result, shown, file_number), "</g>\n", writer.scale_bar(), "</svg>\n");
}

std::string as_legend(const Drawing& drawing) {
    std::array<bool, class_names.size()> is_used{};
    for (const Figure& figure : drawing.figures) is_used[static_cast<size_t>(figure.style)] = true;
    std::string html = "<figcaption class=\"legend\" aria-label=\"Legend\">\n";
    const auto add = [&](const char* name, const char* meaning) {
        html += cat("<span><i class=\"key-", name, "\"></i>", meaning, "</span>\n");
    };
    for (size_t style = 0; style < is_used.size(); ++style) {
        if (is_used[style]) add(class_names[style], meanings[style]);
    }
    if (!drawing.problems.empty()) {
        add("error", "Error");
        add("warning", "Warning");
    }
    if (!drawing.dimensions.empty())
        html += "<span class=\"note\">Zoom in for the stated distances and angles.</span>\n";
    return html + "</figcaption>\n";
}

}  // namespace ogrcheck
