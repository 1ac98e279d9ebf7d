//! Times that hold on a busy machine.

use std::time::{Duration, Instant};

// A thread's own time leaves out what other programs take. Windows counts it too coarsely.
#[cfg(unix)]
use cpu_time::ThreadTime as Clock;
#[cfg(not(unix))]
use std::time::Instant as Clock;

use crate::row::{Entrant, Sides};

/// Long beside the cost of reading the clock, and short beside a time slice.
const TURN: Duration = Duration::from_micros(200);
const LEAST_ROUNDS: usize = 7;

pub struct Time {
    pub library: String,
    /// For one item.
    pub nanoseconds: f64,
}

pub struct Times {
    pub peers: Vec<Time>,
    pub ours: Vec<Time>,
}

/// Lets the libraries take turns, so that a change in the machine's speed hits all alike.
///
/// Each gets the least time of its turns, because noise only ever adds time.
pub fn by_turns(sides: &Sides, duration: Duration) -> Times {
    let mut turns: Vec<_> = sides
        .entrants()
        .map(|entrant| (entrant, passes_in_a_turn(entrant), Duration::MAX))
        .collect();
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < LEAST_ROUNDS || start.elapsed() < duration {
        for (entrant, passes, least) in &mut turns {
            // The first pass only warms the caches.
            entrant.time(1);
            *least = entrant.time(*passes).min(*least);
        }
        rounds += 1;
    }
    let mut times = turns.into_iter().map(|(entrant, passes, least)| {
        let items = passes as f64 * entrant.items as f64;
        Time {
            library: entrant.library.clone(),
            nanoseconds: least.as_secs_f64() * 1e9 / items,
        }
    });
    Times {
        peers: times.by_ref().take(sides.peers.len()).collect(),
        ours: times.collect(),
    }
}

fn passes_in_a_turn(entrant: &Entrant) -> u64 {
    entrant.time(1);
    let mut passes = 1;
    while entrant.time(passes) < TURN {
        passes *= 2;
    }
    passes
}

/// All measured work runs in this frame and nothing else does, so callgrind can count just that.
#[inline(never)]
pub fn measured_work(work: &mut dyn FnMut()) -> Duration {
    let start = Clock::now();
    work();
    start.elapsed()
}
