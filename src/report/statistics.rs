//! What `--stats` shows.

use std::cmp::Reverse;
use std::fmt::Write;

use indicatif::{HumanBytes, HumanCount};
use serde_json::{Map, Value, json};

use crate::tally::{Lookups, Tally};

const BUSIEST: usize = 10;

fn busiest(tally: &Tally) -> Vec<(&str, u64)> {
    let mut rules: Vec<_> = tally.rules.iter().map(|(name, &uses)| (name.as_str(), uses)).collect();
    rules.sort_by_key(|rule| Reverse(rule.1));
    rules.truncate(BUSIEST);
    rules
}

fn per_second(tally: &Tally, count: u64) -> u64 {
    (count as f64 / tally.start.elapsed().as_secs_f64().max(1e-6)) as u64
}

/// The peak memory of the process by the end of its largest search, for each state of that search.
fn bytes_per_state(tally: &Tally) -> Option<u64> {
    tally.largest.bytes.checked_div(tally.largest.states)
}

pub fn json(tally: &Tally) -> Value {
    let cache =
        |(name, it): (&&str, &Lookups)| (name.replace(' ', "_"), json!({ "lookups": it.all, "hits": it.hits() }));
    let rules = busiest(tally).into_iter().map(|(name, uses)| json!({ "name": name, "uses": uses }));
    json!({
        "seconds": tally.start.elapsed().as_secs_f64(),
        "searches": tally.searches,
        "states_per_second": per_second(tally, tally.states),
        "transitions_per_second": per_second(tally, tally.transitions),
        "bytes_per_state": bytes_per_state(tally),
        "caches": tally.caches.iter().map(cache).collect::<Map<_, _>>(),
        "busiest_rules": rules.collect::<Vec<_>>(),
    })
}

pub fn text(tally: &Tally) -> String {
    let mut text = String::new();
    let mut line = |name: &str, value: String| writeln!(text, "  {name:<30} {value}").unwrap_or(());
    line("time", format!("{:.3} s", tally.start.elapsed().as_secs_f64()));
    if let Some(bytes) = bytes_per_state(tally) {
        line("searches", tally.searches.to_string());
        line("states per second", HumanCount(per_second(tally, tally.states)).to_string());
        line("transitions per second", HumanCount(per_second(tally, tally.transitions)).to_string());
        line("bytes per state", format!("{}, of {} at the peak", HumanCount(bytes), HumanBytes(tally.largest.bytes)));
    }
    for (name, lookups) in &tally.caches {
        let share = 100.0 * lookups.hits() as f64 / lookups.all as f64;
        line(&format!("cache hits, {name}"), format!("{share:.1}% of {}", HumanCount(lookups.all)));
    }
    let rules = busiest(tally);
    let width = rules.first().map_or(0, |it| HumanCount(it.1).to_string().len());
    for (at, (name, uses)) in rules.into_iter().enumerate() {
        line(if at == 0 { "busiest rules" } else { "" }, format!("{:>width$}  {name}", HumanCount(uses).to_string()));
    }
    format!("statistics:\n{text}")
}
