//! polyver beside the crates that do the same work, as a table of ratios.
//!
//! `USAGE` lists the modes, and `rows` says how to add a row.

mod generate;
mod judge;
mod libraries;
mod row;
mod rows;
mod strings;
mod table;
mod timing;
mod workloads;

use std::num::NonZeroU32;
use std::time::Duration;

use criterion::Criterion;

use row::Row;
use strings::Strings;
use table::Table;

const USAGE: &str = "\
cargo bench -p polyver-benches --bench peers -- [MODE]

  [criterion's arguments]          criterion's measurements, then the table
  --quick [FILTER]...              only the table, of the rows whose names hold a FILTER
  --profile ROW PASSES [SIDE]      one side of one row, inside the function `measured_work`;
                                   SIDE is `ours` (the default), `peer`, a dialect or a crate
  --rows                           the names of the rows

benches/instructions ROW [SIDE]... runs --profile under callgrind, and gives instructions per item.

POLYVER_STRINGS may be the absolute path of a folder of COUNT<TAB>STRING files, called
NAME-versions.tsv and NAME-ranges.tsv, to draw strings from by their counts. Otherwise
look-alikes are generated.";

/// How long the libraries of one row take turns.
const FULL_TURNS: Duration = Duration::from_secs(1);
const QUICK_TURNS: Duration = Duration::from_millis(300);

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let arguments: Vec<_> = arguments
        .iter()
        .map(String::as_str)
        .filter(|&argument| argument != "--bench")
        .collect();
    match arguments[..] {
        ["--quick", ref filters @ ..] => quick(filters),
        ["--profile", row, passes] => profile(row, passes, None),
        ["--profile", row, passes, side] => profile(row, passes, Some(side)),
        ["--rows"] => rows::all().for_each(|row| println!("{}", row.work)),
        ["--help" | "-h"] => println!("{USAGE}"),
        // A misplaced mode must not start criterion's long run.
        _ if arguments.contains(&"--quick") || arguments.contains(&"--profile") => fail(USAGE),
        _ => full(),
    }
}

fn fail(message: impl std::fmt::Display) -> ! {
    eprintln!("{message}");
    std::process::exit(2)
}

fn full() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .sample_size(10)
        .nresamples(2000)
        .configure_from_args();
    let (mut strings, mut table) = (Strings::from_environment(), Table::default());
    for row in rows::all() {
        let sides = row.sides(&mut strings);
        let mut is_selected = false;
        for entrant in sides.entrants() {
            let name = format!("{}/{}", row.work, entrant.library);
            criterion.bench_function(&name, |bencher| {
                is_selected = true;
                bencher.iter_custom(|passes| entrant.time(passes));
            });
        }
        if is_selected {
            table.add(row, timing::by_turns(&sides, FULL_TURNS));
        }
    }
    table.print(&strings);
}

fn quick(filters: &[&str]) {
    let selected: Vec<_> = filters.iter().flat_map(|filter| named(filter)).collect();
    let (mut strings, mut table) = (Strings::from_environment(), Table::default());
    for row in rows::all() {
        if filters.is_empty() || selected.iter().any(|other| other.work == row.work) {
            table.add(row, timing::by_turns(&row.sides(&mut strings), QUICK_TURNS));
        }
    }
    table.print(&strings);
}

fn profile(filter: &str, passes: &str, side: Option<&str>) {
    let Ok(passes) = passes.parse::<NonZeroU32>() else {
        fail(format!("{passes:?} is not a positive number of passes"));
    };
    let passes = u64::from(passes.get());
    let rows = named(filter);
    let exact = rows
        .iter()
        .find(|row| row.work.eq_ignore_ascii_case(filter));
    let row = match (exact, &rows[..]) {
        (Some(row), _) | (None, [row]) => row,
        _ => {
            let names: Vec<_> = rows.iter().map(|row| row.work).collect();
            fail(format!("{filter:?} fits several rows: {names:#?}"))
        }
    };
    let sides = row.sides(&mut Strings::from_environment());
    let entrant = match side {
        None | Some("ours") => sides.ours.first(),
        Some("peer") => sides.peers.first(),
        Some(name) => sides.entrants().find(|entrant| entrant.library == name),
    };
    let Some(entrant) = entrant else {
        let names: Vec<_> = sides.entrants().map(|entrant| &entrant.library).collect();
        fail(format!("the sides of {:?} are {names:?}", row.work));
    };
    let time = entrant.time(passes);
    println!(
        "{} ({}): {} items in {time:.1?}",
        row.work,
        entrant.library,
        passes * entrant.items as u64
    );
}

/// The rows whose names hold `filter`, in any case.
fn named(filter: &str) -> Vec<&'static Row> {
    let rows: Vec<_> = rows::all()
        .filter(|row| row.work.to_lowercase().contains(&filter.to_lowercase()))
        .collect();
    if rows.is_empty() {
        fail(format!("no row's name holds {filter:?}; --rows lists them"));
    }
    rows
}
