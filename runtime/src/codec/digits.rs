//! Integers kept as decimal digits: BCD and modulo-10000.

/// The number that BCD `raw` spells. A digit above 9 counts as its binary value.
pub(super) fn from_bcd(raw: u64) -> u64 {
    (0..16)
        .rev()
        .fold(0, |value, digit| value * 10 + (raw >> (4 * digit) & 0xF))
}

pub(super) fn is_bcd(raw: u64) -> bool {
    (0..16).all(|digit| raw >> (4 * digit) & 0xF <= 9)
}

/// `value` in BCD, if sixteen digits hold it.
pub(super) fn to_bcd(mut value: u64) -> Option<u64> {
    let mut raw = 0;
    for digit in 0..16 {
        raw |= (value % 10) << (4 * digit);
        value /= 10;
    }
    (value == 0).then_some(raw)
}

/// The four words of `raw`, highest first.
fn words(raw: u64, signed: bool) -> impl Iterator<Item = i64> {
    (0..4).rev().map(move |word| {
        let word = (raw >> (16 * word)) as u16;
        if signed {
            i64::from(word as i16)
        } else {
            i64::from(word)
        }
    })
}

pub(super) fn from_modulo(raw: u64, signed: bool) -> i64 {
    words(raw, signed).fold(0, |value, word| value * 10_000 + word)
}

/// Whether each word below the highest is four digits, and no two words differ in sign. The highest
/// word may use all its bits, as meters' counters do.
pub(super) fn is_modulo(raw: u64, signed: bool, width: u8) -> bool {
    let lower = usize::from(width / 16 - 1);
    words(raw, signed)
        .skip(4 - lower)
        .all(|word| word.abs() <= 9999)
        && !(words(raw, signed).any(|word| word < 0) && words(raw, signed).any(|word| word > 0))
}

/// `value`, which is in the type's range, in words of four digits.
pub(super) fn to_modulo(mut value: i64, width: u8) -> u64 {
    let highest = width / 16 - 1;
    let mut raw = 0;
    for word in 0..highest {
        raw |= u64::from((value % 10_000) as u16) << (16 * word);
        value /= 10_000;
    }
    raw | u64::from(value as u16) << (16 * highest)
}

/// The largest magnitude whose highest word is `top`.
pub(super) fn modulo_limit(top: i64, width: u8) -> i64 {
    (top + 1) * 10_000_i64.pow(u32::from(width / 16 - 1)) - 1
}
