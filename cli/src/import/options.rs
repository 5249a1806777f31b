//! The flags that say what a list leaves open.

use clap::{
    ValueEnum,
    builder::{PossibleValuesParser, TypedValueParser},
};
use encoding_rs::Encoding;
use regcast_codegen::model::{Addressing, Name, Order, Table};

use super::{
    cell::{
        address::Radix,
        length::Measure,
        wire_type::{self, Spelled},
    },
    header::Role,
};

const NOTATIONS: [(&str, Addressing); 3] = [
    ("wire", Addressing::Wire),
    ("one_based", Addressing::OneBased),
    ("modicon", Addressing::Modicon { six_digits: false }),
];

const TABLES: [(&str, Table); 4] = [
    ("holding", Table::Holding),
    ("input", Table::Input),
    ("coil", Table::Coil),
    ("discrete", Table::Discrete),
];

/// The orders by their names in the map language.
pub const ORDERS: [(&str, Order); 4] = [
    ("abcd", Order::Abcd),
    ("cdab", Order::Cdab),
    ("badc", Order::Badc),
    ("dcba", Order::Dcba),
];

#[derive(Debug, clap::Args)]
pub struct Options {
    /// The device's name in the map, such as tank_gauge
    #[arg(long, value_name = "NAME", value_parser = device)]
    pub device: Name,

    /// What a column holds; `#3` is the third column. May be repeated
    ///
    /// Roles: address, name, type, table, scale (multiplies), divisor (divides), unit, access, length, doc,
    /// exponent (a power of ten), offset, values (an enum or a range), bits, order, group.
    #[arg(long = "column", value_name = "ROLE=HEADER", value_parser = column)]
    pub columns: Vec<(Role, String)>,

    /// The notation of the addresses: the first holding register is 0, 1 or 40001
    #[arg(long, value_name = "NOTATION", value_parser = one_of(NOTATIONS), ignore_case = true)]
    pub addressing: Option<Addressing>,

    /// The table of the rows that name none
    #[arg(long, value_parser = one_of(TABLES), ignore_case = true)]
    pub table: Option<Table>,

    /// The byte order of numbers of several registers, where a row names none
    #[arg(long, value_parser = one_of(ORDERS), ignore_case = true)]
    pub order: Option<Order>,

    /// A workbook's sheet, by name or by number from 1. May be repeated
    #[arg(long = "sheet", value_name = "SHEET")]
    pub sheets: Vec<String>,

    /// What a type's name in the list means, such as REAL=f32. May be repeated
    #[arg(long = "type", value_name = "SPELLING=TYPE", value_parser = alias)]
    pub types: Vec<(String, Spelled)>,

    /// The type of the registers that have none
    #[arg(long, value_name = "TYPE", value_parser = known_type)]
    pub default_type: Option<Spelled>,

    /// What a length counts, where the list does not say
    #[arg(long, value_name = "MEASURE")]
    pub length_in: Option<Measure>,

    /// The base of addresses such as 0300, where the list does not say
    #[arg(long)]
    pub radix: Option<Radix>,

    /// A text file's encoding, such as windows-1251 or cp866
    #[arg(long, value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn one_of<T: Copy + Send + Sync + 'static, const N: usize>(
    choices: [(&'static str, T); N],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.map(|choice| choice.0)).try_map(move |name| {
        let choice = choices
            .iter()
            .find(|choice| choice.0.eq_ignore_ascii_case(&name));
        choice.map(|choice| choice.1).ok_or("no such choice")
    })
}

fn device(text: &str) -> Result<Name, &'static str> {
    Name::new(text)
        .ok_or("a name starts with a Latin letter, and goes on with Latin letters, digits and `_`")
}

fn column(text: &str) -> Result<(Role, String), String> {
    let (role, header) = (text
        .split_once('=')
        .filter(|pair| !pair.1.trim().is_empty()))
    .ok_or("write ROLE=HEADER, such as address=Register")?;
    let role = Role::from_str(role.trim(), true).map_err(|_| {
        let roles: Vec<_> = Role::value_variants().iter().map(Role::to_string).collect();
        format!("`{role}` is no role; the roles are {}", roles.join(", "))
    })?;
    Ok((role, header.trim().to_owned()))
}

fn alias(text: &str) -> Result<(String, Spelled), String> {
    let (spelling, meaning) = text
        .rsplit_once('=')
        .ok_or("write SPELLING=TYPE, such as REAL=f32")?;
    Ok((spelling.trim().to_owned(), known_type(meaning)?))
}

fn known_type(text: &str) -> Result<Spelled, String> {
    wire_type::parse(text.trim())
        .ok_or_else(|| format!("`{text}` is no type; write one such as u16, f32 or f32_cdab"))
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or(
        "write an encoding such as utf-8, utf-16le, windows-1251, windows-1252, cp866 or gbk",
    )
}
