//! Access rights as types, so that a forbidden read or write does not compile.

/// Marks what can only be read.
#[derive(Debug)]
pub enum ReadOnly {}

/// Marks what can only be written.
#[derive(Debug)]
pub enum WriteOnly {}

/// Marks what can be read and written.
#[derive(Debug)]
pub enum ReadWrite {}

/// One of the three marks.
pub trait Access {
    /// Whether it is [`Readable`].
    const READABLE: bool;
}

/// [`ReadOnly`] or [`ReadWrite`].
#[diagnostic::on_unimplemented(
    message = "this register is write-only",
    label = "its map says `access: w`"
)]
pub trait Readable: Access {}

/// [`WriteOnly`] or [`ReadWrite`].
#[diagnostic::on_unimplemented(
    message = "this register is read-only",
    label = "its map does not say `access: rw` or `access: w`"
)]
pub trait Writable: Access {}

impl Access for ReadOnly {
    const READABLE: bool = true;
}

impl Access for WriteOnly {
    const READABLE: bool = false;
}

impl Access for ReadWrite {
    const READABLE: bool = true;
}

#[diagnostic::do_not_recommend]
impl Readable for ReadOnly {}
#[diagnostic::do_not_recommend]
impl Readable for ReadWrite {}
#[diagnostic::do_not_recommend]
impl Writable for WriteOnly {}
#[diagnostic::do_not_recommend]
impl Writable for ReadWrite {}
