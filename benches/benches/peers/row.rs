//! A row of the table: one piece of work, done by peers and by us.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::Duration;

use crate::strings::Strings;
use crate::timing::measured_work;

pub struct Row {
    pub work: &'static str,
    /// The least ratio of our speed to the fastest peer's that we aim for.
    pub target: Option<f64>,
    build: fn(&mut Strings) -> Sides,
}

impl Row {
    pub const fn new(work: &'static str, build: fn(&mut Strings) -> Sides) -> Self {
        Row {
            work,
            target: None,
            build,
        }
    }

    pub const fn aiming(work: &'static str, target: f64, build: fn(&mut Strings) -> Sides) -> Self {
        Row {
            target: Some(target),
            ..Row::new(work, build)
        }
    }

    /// Prepares the libraries, and stops the run unless they all give one answer.
    pub fn sides(&self, strings: &mut Strings) -> Sides {
        strings.start_row(self.work);
        let sides = (self.build)(strings);
        let first = &sides.ours[0];
        for entrant in sides.entrants() {
            assert!(
                entrant.answer.is_none() || entrant.answer == first.answer,
                "{} and {} disagree in {:?}",
                entrant.library,
                first.library,
                self.work
            );
        }
        sides
    }
}

pub struct Sides {
    pub peers: Vec<Entrant>,
    /// The first is the row's own dialect; the table gives the others beside it.
    pub ours: Vec<Entrant>,
}

impl Sides {
    pub fn entrants(&self) -> impl Iterator<Item = &Entrant> {
        self.peers.iter().chain(&self.ours)
    }
}

/// Gives the same workload to peers and to us: `sides!([peers], [ours], workload(arguments))`.
macro_rules! sides {
    ([$($peer:expr),+], [$($ours:expr),+], $workload:ident $arguments:tt) => {
        $crate::row::Sides {
            peers: vec![$(sides!(@one $peer, $workload $arguments)),+],
            ours: vec![$(sides!(@one $ours, $workload $arguments)),+],
        }
    };
    (@one $library:expr, $workload:ident ($($argument:expr),*)) => {
        $workload($library, $($argument),*)
    };
}
pub(crate) use sides;

/// One library, ready to do a row's work.
pub struct Entrant {
    pub library: String,
    /// How many items one pass handles.
    pub items: usize,
    answer: Option<u64>,
    time: Box<dyn Fn(u64) -> Duration>,
}

impl Entrant {
    pub fn new(library: String, items: usize, answer: u64, pass: Box<dyn Fn()>) -> Self {
        let time = move |passes| measured_work(&mut || (0..passes).for_each(|_| pass()));
        Entrant {
            library,
            items,
            answer: Some(answer),
            time: Box::new(time),
        }
    }

    /// For a pass whose count is its answer.
    pub fn counting(library: String, items: usize, count: Box<dyn Fn() -> u64>) -> Self {
        let answer = count();
        Self::new(
            library,
            items,
            answer,
            Box::new(move || _ = black_box(count())),
        )
    }

    /// For a pass that uses up its input. Making that, and dropping the output, are not timed.
    pub fn consuming<T: Clone + 'static>(
        library: String,
        answer: u64,
        input: Vec<T>,
        pass: fn(Vec<T>) -> Vec<T>,
    ) -> Self {
        let items = input.len();
        let once = move || {
            let mut values = black_box(input.clone());
            measured_work(&mut || values = black_box(pass(std::mem::take(&mut values))))
        };
        Entrant {
            library,
            items,
            answer: Some(answer),
            time: Box::new(move |passes| (0..passes).map(|_| once()).sum()),
        }
    }

    /// For work that has no answer to agree on, and that times its passes itself.
    pub fn timed(library: String, items: usize, time: impl Fn(u64) -> Duration + 'static) -> Self {
        Entrant {
            library,
            items,
            answer: None,
            time: Box::new(time),
        }
    }

    /// Marks a peer that reads other text than we do, for a dialect that no crate reads.
    pub fn yardstick_on(mut self, text: &str) -> Self {
        self.library = format!("{} on `{text}`", self.library);
        self.answer = None;
        self
    }

    pub fn time(&self, passes: u64) -> Duration {
        (self.time)(passes)
    }
}

/// Many answers as one.
pub fn digest(answers: impl Iterator<Item = impl Hash>) -> u64 {
    let mut hasher = DefaultHasher::new();
    answers.for_each(|answer| answer.hash(&mut hasher));
    hasher.finish()
}
