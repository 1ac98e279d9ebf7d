//! Runs criterion, and keeps the times for a table of ratios.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::Criterion;

/// How long the libraries of one workload take turns.
const TURNS: Duration = Duration::from_secs(2);

const COLUMNS: [&str; 4] = [
    "polyver npm",
    "polyver cargo",
    "polyver masterminds",
    "polyver registry",
];

struct Row {
    workload: String,
    /// What every library must answer.
    answer: Option<u64>,
    /// Nanoseconds for each item.
    times: Vec<(String, f64)>,
}

/// A library in the current workload.
struct Entrant {
    library: String,
    items: usize,
    once: Box<dyn Fn() -> Duration>,
    times: Vec<Duration>,
}

pub struct Table {
    criterion: Criterion,
    entrants: Vec<Entrant>,
    rows: Vec<Row>,
}

impl Table {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(400))
            .sample_size(10)
            .nresamples(2000)
            .configure_from_args();
        Table {
            criterion,
            entrants: Vec::new(),
            rows: Vec::new(),
        }
    }

    pub fn start(&mut self, workload: &str) {
        self.take_turns();
        self.rows.push(Row {
            workload: workload.into(),
            answer: None,
            times: Vec::new(),
        });
    }

    /// Times `run` on what `prepare` makes, after checking its answer against the other libraries'.
    pub fn measure<I, O>(
        &mut self,
        library: String,
        (items, answer): (usize, u64),
        prepare: impl Fn() -> I + 'static,
        run: impl Fn(I) -> O + 'static,
    ) {
        let row = self.rows.last_mut().expect("a workload is started");
        assert_eq!(
            *row.answer.get_or_insert(answer),
            answer,
            "{library} disagrees on {}",
            row.workload
        );
        let once = move || {
            let (input, start) = (black_box(prepare()), Instant::now());
            let _output = black_box(run(input));
            start.elapsed()
        };
        let mut is_selected = false;
        self.criterion
            .bench_function(&format!("{}/{library}", row.workload), |bencher| {
                is_selected = true;
                bencher.iter_custom(|count| (0..count).map(|_| once()).sum());
            });
        if is_selected {
            self.entrants.push(Entrant {
                library,
                items,
                once: Box::new(once),
                times: Vec::new(),
            });
        }
    }

    /// Times the workload's libraries in turn, so that a change in the machine's speed hits all alike.
    fn take_turns(&mut self) {
        let (Some(row), start) = (self.rows.last_mut(), Instant::now()) else {
            return;
        };
        while !self.entrants.is_empty() && start.elapsed() < TURNS {
            for entrant in &mut self.entrants {
                // The first pass only warms the caches.
                (entrant.once)();
                entrant.times.push((entrant.once)());
            }
        }
        for mut entrant in self.entrants.drain(..) {
            entrant.times.sort();
            let median = entrant.times[entrant.times.len() / 2];
            row.times.push((
                entrant.library,
                median.as_secs_f64() * 1e9 / entrant.items as f64,
            ));
        }
    }

    pub fn print(mut self) {
        self.take_turns();
        println!("\n| workload | fastest peer | npm | cargo | masterminds | registry |");
        println!("|---|---|---|---|---|---|");
        for Row {
            workload, times, ..
        } in &self.rows
        {
            let peers = times
                .iter()
                .filter(|(name, _)| !COLUMNS.contains(&name.as_str()));
            let Some((peer, best)) = peers.min_by(|a, b| a.1.total_cmp(&b.1)) else {
                continue;
            };
            let cells = COLUMNS.map(
                |column| match times.iter().find(|(name, _)| name == column) {
                    Some((_, time)) => format!("**{:.1}×** {}", best / time, nanoseconds(*time)),
                    None => String::new(),
                },
            );
            println!(
                "| {workload} | {peer} {} | {} |",
                nanoseconds(*best),
                cells.join(" | ")
            );
        }
    }
}

fn nanoseconds(time: f64) -> String {
    let decimals = usize::from(time < 10.0) + usize::from(time < 1.0);
    format!("{time:.decimals$} ns")
}
