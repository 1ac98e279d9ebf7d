//! One grammar for each dialect, and the readers of the terms that it reports.
//!
//! [`authoring::terms`](crate::authoring::terms) has the overview and an example. To read the code,
//! start with `symbol` and `report`, and then compare `wide_fold` with `packed_fold`.

mod brackets;
mod edge;
mod intervals;
mod late_lanes;
mod operand;
pub(crate) mod packed_fold;
mod packed_level;
mod pieces;
mod pile;
pub(crate) mod plain;
mod plan;
mod print;
mod report;
mod shared;
mod symbol;
mod symbol_index;
mod syntax;
pub(crate) mod wide_fold;

pub use crate::eval::landmarks::Landmark;
pub use brackets::{Brackets, brackets};
pub use edge::{Depth, Edge};
pub use operand::Operand;
pub use pieces::{literal, padded, separated};
pub use report::{Item, Term, Terms};
pub use shared::{comma_list, constraints, hyphen};
pub use symbol::Symbol;
pub use syntax::{Gate, Syntax};
pub use wide_fold::{fold, read};

pub(crate) use edge::Side;
pub(crate) use operand::packed_parts;
pub(crate) use pieces::Inlined;
pub(crate) use report::Context;
pub(crate) use symbol::{Form, Reach};
pub(crate) use syntax::COMPARATOR_SYNTAX;
