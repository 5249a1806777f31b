//! Tables of figures, and the ratios that the project aims at.

use std::fmt::Display;

/// What a ratio should be.
#[derive(Clone, Copy)]
pub enum Goal {
    AtLeast(f64),
    AtMost(f64),
    Below(f64),
}

/// The ratios that the measures have found so far.
#[derive(Default)]
pub struct Report(Vec<(String, f64, Goal)>);

impl Report {
    pub fn ratio(&mut self, what: impl Display, ratio: f64, goal: Goal) {
        self.0.push((what.to_string(), ratio, goal));
    }

    pub fn print_goals(&self) {
        if self.0.is_empty() {
            return;
        }
        println!("\n## Goals");
        header(&["Ratio", "Measured", "Goal", "Met"]);
        for (what, ratio, goal) in &self.0 {
            let (goal, is_met) = match *goal {
                Goal::AtLeast(least) => (format!("at least {least}"), *ratio >= least),
                Goal::AtMost(most) => (format!("at most {most}"), *ratio <= most),
                Goal::Below(limit) => (format!("below {limit}"), *ratio < limit),
            };
            let verdict = if is_met { "yes" } else { "**no**" };
            row(&[what, &three_digits(*ratio), &goal, &verdict]);
        }
    }
}

pub fn header(titles: &[&str]) {
    println!("\n| {} |", titles.join(" | "));
    println!("|{}", " --- |".repeat(titles.len()));
}

pub fn row(cells: &[&dyn Display]) {
    let cells: Vec<String> = cells.iter().map(ToString::to_string).collect();
    println!("| {} |", cells.join(" | "));
}

/// `seconds` in the unit that suits it.
pub fn time(seconds: f64) -> String {
    let (unit, size) = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)]
        .into_iter()
        .find(|&(_, size)| seconds >= size)
        .unwrap_or(("ns", 1e-9));
    format!("{} {unit}", three_digits(seconds / size))
}

fn three_digits(number: f64) -> String {
    let decimals = usize::from(number < 100.0) + usize::from(number < 10.0);
    format!("{number:.decimals$}")
}
