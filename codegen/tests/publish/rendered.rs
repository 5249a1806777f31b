//! What a reader sees of a Markdown text, according to the parser of mdBook and rustdoc.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// Texts that are markup somewhere.
pub const HOSTILE: &[&str] = &[
    "a | b \\| c \\",
    "<script>alert(1)</script> <!-- x --> ]]>",
    "`code` and ``more",
    "```\npanic!()\n```",
    "~~~rust\npanic!()\n~~~",
    "first\n\n    panic!()\n\n\tpanic!()",
    "[link](x) ![image](y) [Vec] [^1] [[wiki]]\n\n[Vec]: z",
    "&amp; &#65; &lt AT&T",
    "# heading #",
    "title {#id .class}",
    "title\n===\nmore\n---",
    "- item\n+ item\n* item\n1. item\n2) item\n- [ ] task",
    "> quote\n> [!NOTE]",
    "term\n: definition",
    "$x$ and $$y$$",
    "~~gone~~ ~sub~ **bold** _slanted_ __init__ a*b*c",
    "{{#include /etc/hostname}} {{ 1 + 1 }} {% raw %}",
    "\"quoted\" 'text' --flag --- and...",
    "https://example.com www.example.com <https://example.com> :warning:",
    "a | b\n--- | ---\n1 | 2",
    "=1+1",
    "+7 (495)",
    "-2+3",
    "@SUM(A1)",
    "Средняя плотность, г/см³; \"ρ\"",
];

/// The text of each paragraph, heading, list item and table cell, and every other construct met.
#[derive(Debug, Default)]
pub struct Rendered {
    pub blocks: Vec<String>,
    pub markup: Vec<String>,
}

pub fn render(markdown: &str) -> Rendered {
    let options = (Options::all() - Options::ENABLE_OLD_FOOTNOTES - Options::ENABLE_SUPERSCRIPT)
        | Options::ENABLE_FOOTNOTES;
    let mut rendered = Rendered::default();
    let mut block = String::new();
    for event in Parser::new_ext(markdown, options) {
        match event {
            Event::Start(Tag::Heading {
                level,
                id: None,
                classes,
                ..
            }) if classes.is_empty() => rendered.markup.push(level.to_string()),
            Event::Text(text) => block.push_str(&text.replace('\u{A0}', " ")),
            Event::HardBreak => block.push('\n'),
            Event::InlineHtml(tag) if &*tag == "<br>" => block.push('\n'),
            Event::InlineHtml(tag) if matches!(&*tag, "<span>" | "</span>") => {}
            Event::End(
                TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item | TagEnd::TableCell,
            ) => rendered.blocks.push(std::mem::take(&mut block)),
            Event::Start(Tag::Paragraph | Tag::TableHead | Tag::TableRow | Tag::TableCell)
            | Event::End(_) => {}
            Event::Start(Tag::Table(columns)) => {
                rendered.markup.push(format!("table of {}", columns.len()))
            }
            other => rendered.markup.push(format!("{other:?}")),
        }
    }
    rendered
}
