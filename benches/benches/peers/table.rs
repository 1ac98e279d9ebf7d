//! Prints the ratios as Markdown.

use crate::row::Row;
use crate::strings::Strings;
use crate::timing::{Time, Times};

#[derive(Default)]
pub struct Table {
    lines: Vec<String>,
    /// Every ratio, with its work and dialect.
    ratios: Vec<(f64, String)>,
    /// For each row with a target, the share of it that the row's own dialect reaches.
    shares: Vec<(f64, &'static str)>,
    missed_by_others: usize,
}

impl Table {
    pub fn add(&mut self, row: &Row, times: Times) {
        let peers = times.peers.iter();
        let peer = peers
            .min_by(|a, b| a.nanoseconds.total_cmp(&b.nanoseconds))
            .expect("a row has a peer");
        let misses = |ratio: f64| row.target.is_some_and(|target| ratio < target);
        let mut others = Vec::new();
        for ours in &times.ours {
            let ratio = peer.nanoseconds / ours.nanoseconds;
            let remark = if misses(ratio) { " (missed)" } else { "" };
            others.push(format!("{} {}×{remark}", ours.library, figure(ratio)));
            self.ratios
                .push((ratio, format!("{} ({})", row.work, ours.library)));
        }
        let ours = &times.ours[0];
        let ratio = peer.nanoseconds / ours.nanoseconds;
        let (target, verdict) = match row.target {
            Some(target) if misses(ratio) => (format!("{target}×"), "**missed**"),
            Some(target) => (format!("{target}×"), "met"),
            None => (String::new(), ""),
        };
        self.shares
            .extend(row.target.map(|target| (ratio / target, row.work)));
        let others_miss = |other: &Time| misses(peer.nanoseconds / other.nanoseconds);
        self.missed_by_others += usize::from(!misses(ratio) && times.ours.iter().any(others_miss));
        let cells = [
            row.work.into(),
            format!("{} {} ns", peer.library, figure(peer.nanoseconds)),
            format!("{} {} ns", ours.library, figure(ours.nanoseconds)),
            format!("{}×", figure(ratio)),
            target,
            verdict.into(),
            others[1..].join(", "),
        ];
        let cells = cells.map(|cell| cell.replace('|', "\\|"));
        self.lines.push(format!("| {} |", cells.join(" | ")));
    }

    pub fn print(mut self, strings: &Strings) {
        self.ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (Some(worst), Some(best)) = (self.ratios.first(), self.ratios.last()) else {
            return;
        };
        println!("\n{}", strings.account());
        println!("| work | fastest peer | polyver | ratio | target | result | other dialects |");
        println!("|---|---|---|---|---|---|---|");
        println!("{}\n", self.lines.join("\n"));
        let missed = self.shares.iter().filter(|share| share.0 < 1.0);
        println!(
            "- Targets missed: {} of {}, and {} more by other dialects only",
            missed.clone().count(),
            self.shares.len(),
            self.missed_by_others
        );
        if let Some((share, work)) = missed.min_by(|a, b| a.0.total_cmp(&b.0)) {
            println!(
                "- Furthest from its target: {}% of it, {work}",
                figure(share * 100.0)
            );
        }
        println!("- Best: {}×, {}", figure(best.0), best.1);
        println!("- Worst: {}×, {}", figure(worst.0), worst.1);
    }
}

fn figure(value: f64) -> String {
    let decimals = [100.0, 10.0, 0.1]
        .iter()
        .filter(|&&step| value < step)
        .count();
    format!("{value:.decimals$}")
}
