//! One grammar for each dialect, and the readers of the terms that it reports.
//!
//! [`authoring::terms`](crate::authoring::terms) has the overview and an example. To read the code,
//! start with `symbol` and `report`. `meaning` applies a term at either width, and `packed` and
//! `wide` say where its edges lie.

mod brackets;
mod edge;
mod late_lanes;
pub(crate) mod list;
mod meaning;
mod operand;
pub(crate) mod packed;
mod pieces;
pub(crate) mod plain;
mod print;
mod report;
mod shared;
mod symbol;
mod symbol_index;
mod syntax;
pub(crate) mod wide;

pub use crate::eval::landmarks::Landmark;
pub use brackets::{Brackets, brackets};
pub use edge::{Depth, Edge};
pub use list::read;
pub use operand::Operand;
pub use pieces::{literal, padded, separated};
pub use report::{Item, Term, Terms};
pub use shared::{comma_list, constraints, hyphen};
pub use symbol::Symbol;
pub use syntax::{Gate, Syntax};
pub use wide::fold;

pub(crate) use edge::Side;
pub(crate) use operand::packed_parts;
pub(crate) use pieces::Inlined;
pub(crate) use report::Context;
pub(crate) use symbol::{Form, Reach};
pub(crate) use syntax::COMPARATOR_SYNTAX;
