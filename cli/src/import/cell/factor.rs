//! The cells of a column of scales.

use regcast_codegen::model::Rational;

use super::{
    number::{self, Marks},
    unit::{self, Unit},
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Factor {
    /// `10` or `x10`: only the column can say whether it multiplies. Manuals write `x10` both for what
    /// the reader must do and for what the device has done.
    Bare(Rational),
    /// `/10` or `0.1 V`: the raw value is multiplied by this.
    Scale(Rational, Option<String>),
}

pub fn parse(text: &str, marks: Marks) -> Option<Factor> {
    let nonzero = |text: &str| number::parse(text.trim(), marks).filter(|&n| n != Rational::ZERO);
    if let Some(divisor) = text.strip_prefix(['/', '÷', ':']) {
        let scale = Rational::ONE.divided_by(nonzero(divisor)?)?;
        return Some(Factor::Scale(scale, None));
    }
    let bare = nonzero(text.trim_matches(['x', 'X', 'х', 'Х', '×', '*']));
    bare.map(Factor::Bare)
        .or_else(|| match unit::parse(text, marks)? {
            Unit {
                scale: Some(scale),
                name,
            } => Some(Factor::Scale(scale, name)),
            _ => None,
        })
}
