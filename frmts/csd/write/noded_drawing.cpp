#include "frmts/csd/write/noded_drawing.h"

#include <iterator>

#include "frmts/common/disjoint_sets.h"
#include "frmts/common/geometry/ring_assembler.h"
#include "frmts/csd/write/draft.h"
#include "frmts/csd/write/noding.h"

namespace frmts::csd {
namespace {

/// Edges that follow each other along one drawn segment.
struct Run {
    std::array<uint32_t, 2> ends;
    std::vector<uint32_t> segments;  ///< Those that run along all of it.
};

uint32_t other_end(const Run& run, uint32_t vertex) {
    return run.ends[run.ends[0] == vertex ? 1 : 0];
}

}  // namespace

NodedDrawing::NodedDrawing(const std::vector<DrawnLine>& lines, double tolerance)
    : lines_(lines), graph_(tolerance), line_edges_(lines.size()), is_closed_(lines.size()) {
    // Each segment is a feature to the noder, so that a polyline is also joined where it meets itself.
    std::vector<Path> paths;
    std::vector<size_t> owners;
    for (size_t line = 0; line < lines.size(); ++line) {
        const Path& path = lines[line].path;
        is_closed_[line] = distance(path.xy.front(), path.xy.back()) <= tolerance;
        for_each_segment(path, [&](const Segment& segment, size_t first, size_t /*last*/) {
            if (segment.a == segment.b) return;
            segments_.push_back(segment);
            owners.push_back(line);
            paths.push_back(segment.arc ? Path{{segment.a, path.xy[first + 1], segment.b}, {}, {1}}
                                        : Path{{segment.a, segment.b}, {}, {}});
        });
    }
    std::vector<NodingPath> to_node;
    to_node.reserve(paths.size());
    for (Path& path : paths) to_node.push_back({&path, to_node.size() + 1, Crossings::all});
    const Noder noder = node_paths(to_node, tolerance);

    for (uint32_t segment = 0; segment < paths.size(); ++segment) {
        for (const DirectedLine& walked : graph_.trace(paths[segment])) {
            along_.resize(graph_.edges().size());
            along_[walked.line].push_back(segment);
            line_edges_[owners[segment]].push_back(walked.line);
        }
    }
    for (const DrawnLine& line : lines) {
        for (size_t i = 0; i < line.path.z.size(); ++i) {
            if (line.path.z[i] != 0) heights_.emplace(noder.moved(to_millimetres(line.path.xy[i])), line.path.z[i]);
        }
    }
}

std::vector<bool> NodedDrawing::edges_of(LayerUse use) const {
    std::vector<bool> chosen(graph_.edges().size());
    for (size_t line = 0; line < lines_.size(); ++line) {
        if (lines_[line].use != use) continue;
        for (const uint32_t edge : line_edges_[line]) chosen[edge] = true;
    }
    return chosen;
}

Path NodedDrawing::path_along(const std::vector<uint32_t>& segments, XY from, XY to) const {
    const Segment& drawn = segments_[*std::max_element(segments.begin(), segments.end(), [&](uint32_t a, uint32_t b) {
        return segments_[a].length() < segments_[b].length();
    })];
    Path path{{from, to}, {}, {}};
    if (drawn.arc) {
        // The middle is as far off the drawn arc as the ends are, which have been rounded and snapped.
        const double start = drawn.fraction_at(from);
        const double end = drawn.fraction_at(to);
        const XY offset = midpoint(from - drawn.at(start), to - drawn.at(end));
        path = {{from, drawn.at((start + end) / 2) + offset, to}, {}, {1}};
    }
    for (size_t i = 0; i < path.size() && !heights_.empty(); ++i) {
        const auto height = heights_.find(path.xy[i]);
        path.z.push_back(height == heights_.end() ? 0 : height->second);
    }
    return path;
}

// Where a side overshoots along the next, either its tip or the true corner can go. The true corner lies on both.
std::vector<uint32_t> NodedDrawing::worst_fitting_first(const std::vector<std::set<uint32_t>>& edges_at) const {
    std::vector<std::pair<double, uint32_t>> misfits;
    for (uint32_t vertex = 0; vertex < edges_at.size(); ++vertex) {
        if (edges_at[vertex].size() != 2) continue;
        double misfit = 0;
        for (const uint32_t edge : edges_at[vertex]) {
            for (const uint32_t segment : along_[edge])
                misfit = std::max(misfit, segments_[segment].distance_to(graph_.location(vertex)));
        }
        misfits.emplace_back(-misfit, vertex);
    }
    std::sort(misfits.begin(), misfits.end());
    std::vector<uint32_t> vertices(misfits.size());
    std::transform(misfits.begin(), misfits.end(), vertices.begin(), [](const auto& each) { return each.second; });
    return vertices;
}

std::vector<Surface> NodedDrawing::surfaces_of(const std::vector<std::vector<uint32_t>>& outlines) const {
    std::vector<std::set<uint32_t>> used_at(graph_.vertex_count());
    std::vector<Run> runs;
    for (uint32_t edge = 0; edge < along_.size(); ++edge)
        runs.push_back({{graph_.edges()[edge].from, graph_.edges()[edge].to}, along_[edge]});
    for (const std::vector<uint32_t>& outline : outlines) {
        for (const uint32_t edge : outline) {
            for (const uint32_t vertex : runs[edge].ends) used_at[vertex].insert(edge);
        }
    }
    DisjointSets joined(runs.size());
    for (const uint32_t vertex : worst_fitting_first(used_at)) {
        const size_t first = joined.root(*used_at[vertex].begin());
        const size_t second = joined.root(*used_at[vertex].rbegin());
        Run both{{other_end(runs[first], vertex), other_end(runs[second], vertex)}, {}};
        std::set_intersection(runs[first].segments.begin(), runs[first].segments.end(), runs[second].segments.begin(),
                              runs[second].segments.end(), std::back_inserter(both.segments));
        if (both.segments.empty() || both.ends[0] == both.ends[1]) continue;
        joined.join(first, second);
        runs[joined.root(first)] = std::move(both);
    }

    std::vector<Surface> surfaces;
    RingAssembler assembler;
    for (const std::vector<uint32_t>& outline : outlines) {
        assembler.edges().clear();
        std::set<size_t> taken;
        for (const uint32_t edge : outline) {
            const Run& run = runs[joined.root(edge)];
            if (taken.insert(joined.root(edge)).second)
                assembler.edges().add() =
                    path_along(run.segments, graph_.location(run.ends[0]), graph_.location(run.ends[1]));
        }
        surfaces.push_back(!outline.empty() && assembler.assemble() ? assembler.surface() : Surface());
    }
    return surfaces;
}

}  // namespace frmts::csd
