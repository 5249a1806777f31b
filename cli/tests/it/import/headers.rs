//! Headers and headings that could be taken for something else.

use super::{PLAIN, import, run};

#[test]
fn letters_for_types_make_nothing_writable() {
    let list = "Address;Name;Type\n0;A;W\n1;B;S\n2;C;L\n";
    import(
        list,
        &format!("{PLAIN} --type W=u16 --type S=i16 --type L=i32"),
    )
    .has("a: { at: 0, type: u16 }\nb: { at: 1, type: i16 }\nc: { at: 2, type: i32 }");
    import("Address;Name;Type\n0;A;W\n1;B;R\n", PLAIN)
        .has("a: { at: 0, type: u16, access: w }\nb: { at: 1, type: u16 }");
}

#[test]
fn a_lone_s_is_a_write_only_in_german() {
    import("Address;Name;Type;Access\n0;A;u16;S\n", PLAIN)
        .has("a: { at: 0, type: u16, assumed: not understood }");
    import("Adresse;Name;Typ;Zugriff\n0;A;u16;S\n", PLAIN)
        .has("a: { at: 0, type: u16, access: w }");
}

#[test]
fn types_under_a_header_of_sizes() {
    import(
        "Title;Register;Size of variable\nOutdoor;1;s16\nStarts;2;u32\n",
        PLAIN,
    )
    .has("outdoor: { at: 1, type: i16 }\nstarts: { at: 2, type: u32 }");
}

#[test]
fn lengths_under_an_unknown_header() {
    let list = "Start;End;Name;Type;N\n0;0;A;u16;1\n1;2;B;float;2\n3;10;C;string;8\n";
    import(list, PLAIN).has(
        "a: { at: 0, type: u16 }\nb: { at: 1, type: f32 }\nc: { at: 3, type: string, length: 16 }",
    );
}

#[test]
fn a_second_line_with_roles_of_its_own() {
    let list = "\
Адрес;;Свойства;;;Описание
Dec;Hex;Тип;Доступ;Формат;
16;0x10;Input;RO;s16;Ток
17;0x11;Holding;RW;u32;Порог
";
    import(list, "--addressing wire --order abcd").has(
        "tok: { table: input, at: 16, type: i16 }
porog: { table: holding, at: 17, type: u32, access: rw }",
    );
}

#[test]
fn numbers_and_remarks_are_the_last_choice_for_names() {
    for list in [
        "Address;Parameter number;Description;Type\n0;1;Volts;u16\n1;2;Amps;u16\n",
        "Address;Register meaning;Note;Type\n0;Volts;rms;u16\n1;Amps;peak;u16\n",
    ] {
        import(list, PLAIN).has("volts: { at: 0, type: u16 }\namps: { at: 1, type: u16 }");
    }
}

#[test]
fn a_range_in_brackets_gives_the_sign() {
    import("Address;Name;Scope\n0;A;[-400,1250]\n1;B;[0, 5]\n", PLAIN).has(
        "a: { at: 0, type: i16, range: [-400, 1250] }\nb: { at: 1, type: u16, range: [0, 5] }",
    );
}

#[test]
fn tables_side_by_side_are_refused() {
    let list = "Address;Name;Address;Name\n0;A;10;C\n1;B;11;D\n";
    run(list, &format!("{PLAIN} --column address=#1"))
        .exits(1)
        .says("side by side");
    import("Address;Address;Name;Name\n16;0x10;Level;Pegel\n", PLAIN)
        .has("level: { at: 16, type: u16 }");
}

#[test]
fn a_table_that_the_flag_and_an_earlier_heading_dispute_is_marked() {
    let list = "Readings (address type: 3X)\nAddress;Name;Type\n0;A;u16\nAlarms\n1;B;u16\n";
    import(list, PLAIN).has(
        "a: { table: input, at: 0, type: u16 }
b: { table: holding, at: 1, type: u16, assumed: not of the earlier heading }",
    );
}

#[test]
fn bits_that_count_from_one_are_left_out() {
    import(
        "Address;Bit;Name;Type\n0;1;A;bool\n0;16;B;bool\n1;;C;u16\n",
        PLAIN,
    )
    .has("c: { at: 1, type: u16 }")
    .leaves_out(2, "from 1 to 16")
    .leaves_out(3, "from 1 to 16");
}

#[test]
fn one_hexadecimal_address_among_many_raises_the_question() {
    let rows: String = (1..30)
        .map(|page| format!("{page}00;N{page};u16\n"))
        .collect();
    run(format!("Address;Name;Type\n{rows}10A;X;u16\n"), PLAIN)
        .exits(2)
        .says("--radix hex");
}

#[test]
fn modicon_addressing_picks_the_column_of_its_form() {
    let list = "Address;Register;Name;Type\n0;40001;A;u16\n1;40002;B;u16\n";
    import(list, "--addressing modicon")
        .has("a: { at: 40001, type: u16 }\nb: { at: 40002, type: u16 }");
}

#[test]
fn a_column_each_for_the_functions_that_read_and_write() {
    let list = "Address;Name;Type;Read FC;Write FC\n0;A;u16;4;-\n1;B;u16;3;6\n2;C;u16;3;\n";
    import(list, "--addressing wire").has(
        "a: { table: input, at: 0, type: u16 }
b: { table: holding, at: 1, type: u16, access: rw }
c: { table: holding, at: 2, type: u16 }",
    );
}
