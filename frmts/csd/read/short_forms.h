// The guide shows two records both with and without one of their values. These put the missing value back, blank, so
// that the parser sees one form of each.
#pragma once

#include "frmts/csd/read/rows.h"

namespace frmts::csd {

/// Record 10 without pntlabel: `10,1,x,y,z,0.020,T,O,Y`.
void restore_label(RowReader& row);

/// Record 12 without polyident2: `12,1,x,y,F,"34",1632,"68","ORRONG ROAD"`.
void restore_second_ident(RowReader& row);

}  // namespace frmts::csd
