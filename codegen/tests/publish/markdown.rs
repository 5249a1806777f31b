use proptest::{prelude::*, test_runner::RngSeed};
use regcast_codegen::markdown::{inline, paragraphs};

use crate::rendered::{HOSTILE, render};

fn assert_shown(text: &str) {
    let lines: Vec<&str> = text.trim().lines().map(str::trim_end).collect();
    let expected = lines.join("\n");

    let cell = render(&format!("| {} | end |\n| - | - |\n", inline(text)));
    assert_eq!(cell.blocks, [&expected, "end"], "{}", inline(text));
    assert_eq!(cell.markup, ["table of 2"], "{}", inline(text));

    let heading = render(&format!("# {}\n", inline(text)));
    assert_eq!(heading.blocks, [expected.as_str()], "{}", inline(text));

    let prose = render(&paragraphs(text));
    let expected: Vec<String> = (lines.split(|line| line.is_empty()))
        .filter(|paragraph| !paragraph.is_empty())
        .map(|paragraph| paragraph.join("\n"))
        .collect();
    assert_eq!(prose.blocks, expected, "{}", paragraphs(text));
    assert_eq!(prose.markup, [""; 0], "{}", paragraphs(text));
}

#[test]
fn markup_is_shown_as_written() {
    for text in HOSTILE {
        assert_shown(text);
        // mdBook expands these before it parses.
        assert!(!inline(text).contains("{{") && !paragraphs(text).contains("{{"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_punctuation_is_shown_as_written(text in "([!-/:-@\\[-`{-~]|[-. \n\t1]|[aя] ){0,16}") {
        // The one liberty: rustdoc may curl an apostrophe inside a word.
        prop_assume!(!text.contains("1'"));
        assert_shown(&text);
    }
}

#[test]
fn ordinary_text_is_left_alone() {
    for text in [
        "The tank's level (mm), from -5 to +5: see §2.6.3 & table #4!",
        "-1 means low_level < 2 * x, at 12:00:00; 100% = full.",
        "1.5 g/cm³, Средняя плотность",
    ] {
        assert_eq!(inline(text), text);
        assert_eq!(paragraphs(text), text);
    }
}

#[test]
fn invisible_characters_are_spelled_out() {
    let shown = render(&paragraphs("a\u{202E}b\0c\u{1B}\r\nd\re\u{2028}f"));
    assert_eq!(shown.blocks, ["a\\u202Eb\\u0000c\\u001B\nd\ne\nf"]);
}
