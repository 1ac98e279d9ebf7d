//! Programs that were written against a release, which must keep working.
//!
//! `with_table` compiles and passes on the release 46195e1, and every other module but `laws` on
//! 50a6de4. When one fails, mend the library and leave the program as it is.

mod borrowed;
mod by_hand;
mod calendar;
mod calls;
mod laws;
mod plugins;
mod with_table;
