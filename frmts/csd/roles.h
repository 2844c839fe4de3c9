// What a polygon is for. The letters of `polytype` are not all known, so its names and lines tell.
#pragma once

#include "frmts/csd/network.h"

namespace frmts::csd {

/// Lots and roads are tenure. Easements, covenants and notifications are interests, which lie over it.
enum class Role { tenure, interest, surround };

Role role_by_name(const Polygon& polygon);

/// For each polygon. One that is not named as an interest is still taken for one if it has a line of type E to itself,
/// or the polytype of the plan's other interests.
std::vector<Role> find_roles(const Network& network);

/// What section 2.7 asks of a polygon to give its lines their types.
enum class Use { lot, road, unsure };

/// Of a polygon that is tenure.
Use use_of(const Polygon& polygon);

}  // namespace frmts::csd
