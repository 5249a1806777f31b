//! The ways in which one device's Modbus differs from another's.

/// Which functions a device is written with, its limits, and where it departs from the standard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Profile {
    /// The most registers in one read.
    pub max_read: u16,
    /// The most registers in one write: 1 if the device lacks function 16.
    pub max_write: u16,
    /// The function that writes one register: 6 or 16.
    pub register_function: u8,
    /// The function that writes one coil: 5 or 15.
    pub coil_function: u8,
    /// Whether the device has function 22.
    pub mask_write: bool,
    /// The addresses from one register to the next: 2 where they count bytes.
    pub step: u16,
    /// Whether the device answers unit 0.
    pub answers_broadcast: bool,
    /// Whether an exception may come without its code.
    pub bare_exceptions: bool,
}

impl Profile {
    /// A device that follows the standard and has functions 1 to 6, 15 and 16.
    pub const STANDARD: Self = Self {
        max_read: 125,
        max_write: 123,
        register_function: 6,
        coil_function: 5,
        mask_write: false,
        step: 1,
        answers_broadcast: false,
        bare_exceptions: false,
    };
}
