// What a CCOGIF file cannot hold as it was given.
#pragma once

#include "frmts/common/losses.h"

namespace frmts::ccogif::loss {

inline constexpr Loss no_geometry{"features with no geometry are left out"};
inline constexpr Loss measures{"features lose their M values"};
inline constexpr Loss real_cut{"values are rounded to a REAL's ten digits, or a DMS's five decimals"};
inline constexpr Loss name_cut{"attribute names are cut to 40 characters"};
inline constexpr Loss text_cut{"texts are cut to the width of their field"};
inline constexpr Loss accents{
    "texts are folded to ASCII, since the standard asks for it (ENCODING=ISO-8859-1 keeps Latin-1 accents)"};
inline constexpr Loss beyond_latin1{"texts have characters beyond ISO-8859-1, which are folded to ASCII"};
inline constexpr Loss controls{"texts have line breaks or control characters, which become blanks"};
inline constexpr Loss collapsed{"polygons collapse to nothing at the file's precision, and are left out"};
inline constexpr Loss part_collapsed{
    "polygons have a ring or a sliver that collapses at the file's precision, and lose it"};
inline constexpr Loss invalid{"polygons are not valid as written, since their rings cross or overlap"};
inline constexpr Loss no_inside_point{"polygons are too thin to hold an inside point at the file's precision"};
inline constexpr Loss vertical_step{"polygons have two heights at one place in a ring, and keep the first"};
inline constexpr Loss stale_curve{"lines no longer fit their arc or ellipse attributes, which are left blank"};
inline constexpr Loss unknown_metadata{
    "features name an EMDR that no entity_metadata layer gives, and lose that reference"};
inline constexpr Loss repeated_metadata{"rows of entity_metadata repeat an md_id, and are left out"};
inline constexpr Loss unknown_field{"fields have no place in an EMDR, and are left out"};
inline constexpr Loss renumbered{"entities repeat an entity_id, and get a new one"};
inline constexpr Loss coarse{"data sets are too wide for a REAL to keep a millimetre"};

}  // namespace frmts::ccogif::loss
