//! Files that are too large, or would be in memory.

use super::{
    PLAIN, import, run,
    workbook::{cells, workbook},
};

#[test]
fn a_file_past_the_size_limit() {
    run(vec![b'\n'; (16 << 20) + 1], PLAIN)
        .exits(1)
        .says("limit of 16 MiB");
}

#[test]
fn too_many_rows_or_cells() {
    run("1,".repeat(1_000_001), PLAIN)
        .exits(1)
        .says("limit of 1000000 cells");
    run("1\n".repeat(200_001), PLAIN)
        .exits(1)
        .says("limit of 200000 rows");
}

/// Searching the whole row anew for each cell would take many minutes.
#[test]
fn a_row_of_many_cells_with_line_breaks() {
    let list = format!("Address,Name\n0,Level\n{}", "\"a\nb\",".repeat(300_000));
    run(list, PLAIN).exits(0).says("imported 1 of");
}

#[test]
fn a_workbook_past_the_unpacked_limit_whatever_it_declares() {
    let mut file = workbook(&[("List", " ".repeat(65 << 20))], "");
    run(&file, PLAIN).exits(1).says("limit of 64 MiB");
    // The sheet is the first part. Its unpacked size is at 22 in its own header, and at 24 in the directory's.
    let directory = file
        .windows(4)
        .position(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    for at in [22, directory + 24] {
        file[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    let run = run(&file, PLAIN).exits(1);
    assert!(
        run.stderr.contains("limit of 64 MiB") || run.stderr.contains("not a readable"),
        "{}",
        run.stderr
    );
}

#[test]
fn one_long_text_in_many_cells() {
    let body = format!(
        "<sheetData><row>{}</row></sheetData>",
        r#"<c t="s"><v>0</v></c>"#.repeat(100)
    );
    run(workbook(&[("List", body)], &"x".repeat(1 << 20)), PLAIN)
        .exits(1)
        .says("32 MiB of text");
}

#[test]
fn a_cell_in_the_far_corner_costs_nothing() {
    let corner = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    let body = cells("Address|Name|Type\n0|Level|u16").replace("</sheetData>", corner);
    import(workbook(&[("List", body)], ""), PLAIN)
        .has("level: { at: 0, type: u16 }")
        .leaves_out(1_048_576, "no address");
}
