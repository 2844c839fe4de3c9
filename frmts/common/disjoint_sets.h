// Union-find.
#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace frmts {

/// Tells which of a number of things have been joined, directly or through others.
class DisjointSets {
  public:
    explicit DisjointSets(size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), size_t{0}); }

    size_t root(size_t member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }

    /// False where the two were joined already.
    bool join(size_t a, size_t b) {
        a = root(a);
        b = root(b);
        parents_[a] = b;
        return a != b;
    }

  private:
    std::vector<size_t> parents_;
};

}  // namespace frmts
