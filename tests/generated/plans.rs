//! Read plans: the cases from the field, and random maps against an exhaustive search.

use std::{collections::BTreeSet, fmt::Write, ops::Range};

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use regcast_codegen::Map;

/// The address ranges of the requests for `paths`, or for the whole device if there are none.
fn plan(body: &str, paths: &[String]) -> Vec<Range<u32>> {
    let text = format!("format: 1\ndevice: planned\naddressing: wire\norder: abcd\n{body}");
    let map = Map::parse(&text, "planned.yaml").unwrap_or_else(|error| panic!("{error}\n{text}"));
    let device = map.device();
    let slots: Vec<_> = paths
        .iter()
        .flat_map(|path| device.selected(&device.select(path).unwrap()))
        .collect();
    let plan = device.plan(if paths.is_empty() {
        &[regcast_codegen::model::Slot::ROOT]
    } else {
        &slots
    });
    plan.requests
        .iter()
        .map(|read| {
            read.area.address.into()..u32::from(read.area.address) + u32::from(read.area.count)
        })
        .collect()
}

#[test]
fn a_long_run_is_cut_between_values() {
    let requests = plan(
        "registers: { total: { table: input, at: 0, type: u32, repeat: { from: 1, to: 108, stride: 2 } } }",
        &[],
    );
    let [first, second] = &requests[..] else {
        panic!("{requests:?}")
    };
    assert_eq!((first.start, first.end, second.end), (0, second.start, 216));
    assert!(
        first.end % 2 == 0 && first.len() <= 125 && second.len() <= 125,
        "{requests:?}"
    );
}

#[test]
fn a_hole_is_crossed_only_where_the_map_allows() {
    let registers = "table: holding\nregisters: { a: { at: 10, type: u16 }, b: { at: 12, type: u16 }, c: { at: 13, type: u16 } }";
    assert_eq!(plan(registers, &[]), [10..11, 12..14]);
    assert_eq!(
        plan(&format!("gaps: readable\n{registers}"), &[]),
        vec![10..14]
    );
}

#[test]
fn a_slow_device_makes_a_longer_request_the_quicker() {
    let registers = "table: holding\ngaps: readable\nregisters: { a: { at: 0, type: u16 }, b: { at: 20, type: u16 } }";
    assert_eq!(plan(registers, &[]), [0..1, 20..21]);
    assert_eq!(
        plan(&format!("link: {{ latency: 50ms }}\n{registers}"), &[]),
        vec![0..21]
    );
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Wanted,
    /// Wanted, and valid only by a flag in the cell before it.
    Flagged,
    /// The second half of an atomic block is wanted.
    Atomic,
    Unwanted,
    Reserved,
    Unlisted,
    WriteOnly,
    SideEffect,
}

fn cells() -> impl Strategy<Value = Vec<(Role, u32)>> {
    use Role::*;
    let role = prop::sample::select(
        &[
            Wanted, Wanted, Wanted, Flagged, Atomic, Unwanted, Unwanted, Reserved, Reserved,
            Unlisted, WriteOnly, SideEffect,
        ][..],
    );
    prop::collection::vec((role, 1_u32..=8), 1..16)
}

/// A map of the cells, with what must come in one request and which addresses may be read.
struct Layout {
    body: String,
    paths: Vec<String>,
    needs: Vec<Range<u32>>,
    readable: BTreeSet<u32>,
}

fn lay_out(cells: &[(Role, u32)], bits: bool, gaps: bool) -> Layout {
    let mut layout = Layout {
        body: String::new(),
        paths: Vec::new(),
        needs: Vec::new(),
        readable: BTreeSet::new(),
    };
    let (mut at, mut last_flag) = (0, None);
    for (index, &(role, size)) in [(Role::Wanted, 1)]
        .iter()
        .chain(cells)
        .chain(&[(Role::Unwanted, 1)])
        .enumerate()
    {
        let role = if role == Role::Flagged && last_flag.is_none() {
            Role::Wanted
        } else {
            role
        };
        let (value, value_size) = if bits || size == 1 {
            ("type: bool".to_owned(), 1)
        } else {
            (format!("type: bytes, length: {}", 2 * size), size)
        };
        let (entry, size) = match role {
            Role::Wanted | Role::Unwanted => (format!("{{ at: {at}, {value} }}"), value_size),
            Role::Flagged => (
                format!("{{ at: {at}, {value}, valid_if: r{} }}", index - 1),
                value_size,
            ),
            Role::Atomic => (
                format!(
                    "{{ at: {at}, atomic: true, registers: {{ a: {{ at: 0, type: bool }}, b: {{ at: 1, {value} }} }} }}"
                ),
                1 + value_size,
            ),
            Role::WriteOnly => (format!("{{ at: {at}, {value}, access: w }}"), value_size),
            Role::SideEffect => (
                format!("{{ at: {at}, {value}, side_effect: true }}"),
                value_size,
            ),
            Role::Reserved | Role::Unlisted => {
                let size = if bits { 23 * size } else { size };
                (
                    format!("{{ at: {at}, type: reserved, count: {size} }}"),
                    size,
                )
            }
        };
        if role != Role::Unlisted {
            writeln!(layout.body, "  r{index}: {entry}").unwrap();
        }
        if matches!(role, Role::Wanted | Role::Flagged | Role::Atomic) {
            layout.paths.push(if role == Role::Atomic {
                format!("r{index}.b")
            } else {
                format!("r{index}")
            });
            layout.needs.push(if role == Role::Flagged {
                at - 1..at + size
            } else {
                at..at + size
            });
        }
        if !matches!(role, Role::WriteOnly | Role::SideEffect) && (role != Role::Unlisted || gaps) {
            layout.readable.extend(at..at + size);
        }
        last_flag =
            (matches!(role, Role::Wanted | Role::Unwanted) && value_size == 1).then_some(at);
        at += size;
    }
    layout
}

/// The characters that an RTU read takes: both frames, and 3.5 of silence after each.
fn characters(request: &Range<u32>, bits: bool) -> usize {
    8 + 5
        + 7
        + if bits {
            request.len().div_ceil(8)
        } else {
            2 * request.len()
        }
}

/// The least cost over every way to share the needs out among requests.
fn least(needs: &[Range<u32>], cost: &dyn Fn(&Range<u32>) -> Option<usize>) -> usize {
    let mut best = vec![Some(0); 1 << needs.len()];
    for set in 1..best.len() {
        let own: Vec<_> = needs
            .iter()
            .enumerate()
            .filter(|(index, _)| set >> index & 1 == 1)
            .map(|(_, need)| need)
            .collect();
        let hull = own.iter().map(|need| need.start).min().unwrap()
            ..own.iter().map(|need| need.end).max().unwrap();
        let parts = std::iter::successors(Some((set - 1) & set), |&part| {
            Some(part.wrapping_sub(1) & set)
        })
        .take_while(|&part| part != 0);
        best[set] = parts
            .filter_map(|part| Some(best[part]? + best[set ^ part]?))
            .chain(cost(&hull))
            .min();
    }
    best[best.len() - 1].unwrap()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(9600), failure_persistence: None, cases: 400, ..Config::default() })]

    #[test]
    fn a_plan_takes_the_least_time_on_the_wire(cells in cells(), bits: bool, gaps: bool, limit in 9_usize..40) {
        let layout = lay_out(&cells, bits, gaps);
        prop_assume!(layout.needs.len() <= 9);
        let (table, key, limit) = if bits { ("coil", "max_read_bits", 12 * limit) } else { ("holding", "max_read", limit) };
        let gaps = if gaps { "gaps: readable\n" } else { "" };
        let requests = plan(&format!("table: {table}\nlimits: {{ {key}: {limit} }}\n{gaps}registers:\n{}", layout.body), &layout.paths);

        let cost = |request: &Range<u32>| {
            (request.len() <= limit && request.clone().all(|address| layout.readable.contains(&address))).then(|| characters(request, bits))
        };
        for need in &layout.needs {
            prop_assert!(requests.iter().any(|request| request.start <= need.start && need.end <= request.end), "{:?} in {:?}", need, requests);
        }
        prop_assert_eq!(requests.iter().map(cost).sum::<Option<usize>>(), Some(least(&layout.needs, &cost)), "{:?}", requests);
    }
}
