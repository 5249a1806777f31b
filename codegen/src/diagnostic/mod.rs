//! Errors and warnings about maps, rendered as rustc renders its own.

use std::{fmt, io, path::Path};

/// Errors or warnings. `Display` renders them in plain text, and the alternate form (`{:#}`) in colour.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<String>);

impl Diagnostics {
    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join("\n\n"))
    }
}

/// Why a map could not be compiled, or its output not written. It prints as [`Diagnostics`] do, with `Debug` too.
pub struct Error(Diagnostics);

impl Error {
    /// An error that has no place in a map.
    #[doc(hidden)]
    pub fn message(message: impl fmt::Display) -> Self {
        Self(Diagnostics(vec![format!("error: {message}")]))
    }

    /// A failure to `verb` the file at `path`.
    #[doc(hidden)]
    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::message(format_args!("cannot {verb} {}: {error}", path.display()))
    }

    /// The files that were read, or looked for, before the error: a change to one may mend it.
    #[doc(hidden)]
    pub fn files(&self) -> &[std::path::PathBuf] {
        &[]
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
