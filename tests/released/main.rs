//! Programs that were written against the release 50a6de4, which must keep working.
//!
//! Every module but `laws` compiles and passes on that release. When one fails, mend the library
//! and leave the program as it is.

mod borrowed;
mod by_hand;
mod calendar;
mod calls;
mod laws;
mod plugins;
