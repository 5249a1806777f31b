//! The `table` filter, which lets a template write every column and show those that say something.

/// The Markdown table in `text` without blank lines, and without the columns that are empty below the
/// header. A table with no rows is nothing.
pub(super) fn compact(text: &str) -> String {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let rows: Vec<Vec<&str>> = lines.map(cells).collect();
    let [header, _rule, body @ ..] = &*rows else {
        return String::new();
    };
    let is_used = |&column: &usize| {
        (body.iter()).any(|row| row.get(column).is_some_and(|cell| !cell.is_empty()))
    };
    let used: Vec<usize> = (0..header.len()).filter(is_used).collect();
    let mut table = String::new();
    for row in rows.iter().filter(|_| !used.is_empty()) {
        for &column in &used {
            table.push('|');
            if let Some(cell) = row.get(column).filter(|cell| !cell.is_empty()) {
                table.extend([" ", cell]);
            }
            table.push(' ');
        }
        table.push_str("|\n");
    }
    table
}

fn cells(line: &str) -> Vec<&str> {
    let line = line.strip_prefix('|').unwrap_or(line);
    let mut cells = Vec::new();
    let mut start = 0;
    for (at, _) in line.match_indices('|') {
        if !line[..at].ends_with('\\') {
            cells.push(line[start..at].trim());
            start = at + 1;
        }
    }
    cells.extend(Some(line[start..].trim()).filter(|rest| !rest.is_empty()));
    cells
}
