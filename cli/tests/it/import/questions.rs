//! What the importer asks rather than guesses.

use super::{PLAIN, import, run};

const OPEN: &str = "Address,Name,Type,Scale\n40001,Flow,uint32,10\n40003,Level,int16,0.1\n";

#[test]
fn every_open_question_comes_in_one_run() {
    let run = run(OPEN, "").exits(2);
    assert_eq!(run.stdout, "");
    run.says("--addressing")
        .says("--table")
        .says("--order")
        .says("--column scale=Scale or --column divisor=Scale");
}

#[test]
fn the_notation_decides_the_address() {
    let list = "Address,Name,Type\n41984,Flow,u16\n";
    for (flags, address) in [
        ("wire --table holding", 41984),
        ("one_based --table holding", 41983),
        ("modicon", 1983),
    ] {
        let text = import(list, &format!("--addressing {flags}")).run.stdout;
        let map = regcast_codegen::Map::parse(&text, "pump.yaml").unwrap();
        let register = map.device().nodes[1].register().unwrap();
        assert_eq!(register.addresses[0].0, address, "{flags}");
    }
}

#[test]
fn a_factor_multiplies_or_divides_as_told() {
    let flags = "--addressing modicon --order cdab --column";
    import(OPEN, &format!("{flags} scale=Scale"))
        .has("{ flow: { at: 40001, type: u32, scale: 10 }, level: { at: 40003, type: i16, scale: 0.1 } }");
    import(OPEN, &format!("{flags} divisor=scale"))
        .has("{ flow: { at: 40001, type: u32, scale: 0.1 }, level: { at: 40003, type: i16, scale: 10 } }");
}

#[test]
fn only_some_headers_say_which_way_a_factor_works() {
    let list =
        |header: &str| format!("Address;Name;Type;{header}\n0;Flow;u16;100\n1;Level;u16;1\n");
    for header in [
        "Factor",
        "Gain",
        "Scalefactor",
        "Faktor",
        "Коэффициент",
        "Масштаб",
        "Umr.",
    ] {
        run(list(header), PLAIN)
            .exits(2)
            .says("multiplies or divides");
    }
    for (header, scale) in [
        ("Multiplier", "100"),
        ("Множитель", "100"),
        ("Teiler", "0.01"),
        ("Делитель", "0.01"),
    ] {
        import(list(header), PLAIN).has(&format!(
            "{{ flow: {{ at: 0, type: u16, scale: {scale} }}, level: {{ at: 1, type: u16 }} }}"
        ));
    }
}

#[test]
fn nothing_is_asked_that_the_list_says() {
    let list = "PDU address,Function,Name,Type,Factor\n0,4,Flow,floatsw,1\n2,3,Level,int16,/10\n";
    import(list, "")
        .has(
            "flow: { table: input, at: 0, type: f32 }
level: { table: holding, at: 2, type: i16, scale: 0.1 }",
        )
        .run
        .prints("order: cdab")
        .prints("addressing: wire");
}

#[test]
fn little_endian_in_words_leaves_the_bytes_open() {
    let list = "Address,Name,Type\n0,Flow,32-bit float little-endian\n";
    run(list, PLAIN)
        .exits(2)
        .says("--order dcba or --order cdab");
    import(list, "--addressing wire --table input --order cdab")
        .run
        .prints("order: cdab");
}

#[test]
fn addresses_that_may_be_hexadecimal_need_a_radix() {
    let list = "Address,Name,Type\n0300,Flow,u16\n0301,Level,u16\n";
    run(list, PLAIN).exits(2).says("`0300`").says("--radix");
    run("Address,Name,Type\n10,Flow,u16\n1A,Level,u16\n", PLAIN)
        .exits(2)
        .says("--radix");
    let hex = "{ flow: { at: 768, type: u16 }, level: { at: 769, type: u16 } }";
    import(list, &format!("{PLAIN} --radix hex")).has(hex);
    import(list.replace("Address", "Address (hex)"), PLAIN).has(hex);
    import(list, &format!("{PLAIN} --radix decimal"))
        .has("{ flow: { at: 300, type: u16 }, level: { at: 301, type: u16 } }");
}

#[test]
fn two_columns_of_addresses_need_a_choice_unless_they_agree() {
    let list = "Register,Address,Name,Type\n30001,0,Flow,u16\n30002,1,Level,u16\n";
    run(list, PLAIN)
        .exits(2)
        .says("--column address=Register or --column address=Address");
    import(list, "--addressing modicon --column address=Register").has(
        "{ flow: { at: 30001, type: u16, doc: 'Address: 0' }, level: { at: 30002, type: u16 } }",
    );
    import("Addr (dec),Addr (hex),Name,Type\n16,0010,Flow,u16\n", PLAIN)
        .has("flow: { at: 16, type: u16 }");
}

#[test]
fn rows_with_no_type_and_room_for_floats_need_one() {
    let list = "Address,Name\n0,A\n2,B\n4,C\n";
    run(list, PLAIN).exits(2).says("--default-type");
    import(list, &format!("{PLAIN} --default-type float"))
        .has("{ a: { at: 0, type: f32 }, b: { at: 2, type: f32 }, c: { at: 4, type: f32 } }");
}

#[test]
fn unknown_headers_can_be_named_or_counted() {
    let list = "Dirección;Nombre;Tipo\n7;Caudal;u16\n";
    run(list, PLAIN)
        .exits(2)
        .says("--column address=HEADER")
        .says("`Dirección`");
    let expected = "caudal: { at: 7, type: u16 }";
    import(
        list,
        &format!("{PLAIN} --column address=dirección --column name=Nombre --column type=#3"),
    )
    .has(expected);
    import(
        "7;Caudal;u16\n",
        &format!("{PLAIN} --column address=#1 --column name=#2 --column type=#3"),
    )
    .has(expected);
}

#[test]
fn a_flag_that_fits_nothing_is_wrong_usage() {
    run(OPEN, "--column unit=Units")
        .exits(2)
        .says("no such column")
        .says("`Scale`");
    run(OPEN, "--column colour=Name")
        .exits(2)
        .says("the roles are address, name");
    run(OPEN, "--column scale=Scale --column divisor=Scale")
        .exits(2)
        .says("the same column");
    run(OPEN, "--sheet 1").exits(2).says("text file");
}
