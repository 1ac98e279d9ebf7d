//! Runs criterion, and keeps the times for a table of ratios.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::Criterion;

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

pub struct Table {
    criterion: Criterion,
    rows: Vec<Row>,
}

impl Table {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(150))
            .measurement_time(Duration::from_millis(600))
            .sample_size(10)
            .nresamples(2000)
            .configure_from_args();
        Table {
            criterion,
            rows: Vec::new(),
        }
    }

    pub fn start(&mut self, workload: &str) {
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
        prepare: impl Fn() -> I,
        run: impl Fn(I) -> O,
    ) {
        let row = self.rows.last_mut().expect("a workload is started");
        assert_eq!(
            *row.answer.get_or_insert(answer),
            answer,
            "{library} disagrees on {}",
            row.workload
        );
        let mut times = Vec::new();
        self.criterion
            .bench_function(&format!("{}/{library}", row.workload), |bencher| {
                bencher.iter_custom(|count| {
                    let once = |_| {
                        let (input, start) = (black_box(prepare()), Instant::now());
                        let output = black_box(run(input));
                        let elapsed = start.elapsed();
                        drop(output);
                        times.push(elapsed);
                        elapsed
                    };
                    (0..count).map(once).sum()
                });
            });
        times.sort();
        if let Some(median) = times.get(times.len() / 2) {
            row.times
                .push((library, median.as_secs_f64() * 1e9 / items as f64));
        }
    }

    pub fn print(&self) {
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
