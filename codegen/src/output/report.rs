//! What writing did, and what checking found. Each path starts with the folder as it was given.

use std::{fmt, path::PathBuf};

/// What [`Files::write`](super::Files::write) did. The manifest is in none of the lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Written {
    /// The files that were created or replaced.
    pub written: Vec<PathBuf>,
    /// The files that already had their content.
    pub unchanged: Vec<PathBuf>,
    /// Our files that are no longer generated.
    pub removed: Vec<PathBuf>,
    /// What the user must be told, as warnings.
    pub notices: Vec<Notice>,
}

/// What became of a file of ours that someone had edited.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// It was written anew.
    SetAside {
        /// The file.
        file: PathBuf,
        /// Where the edited one is now.
        copy: PathBuf,
    },
    /// It is no longer generated, and stays as the user's own.
    Left(PathBuf),
}

/// One way in which a folder is out of date.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Difference {
    /// The file is not there.
    Missing(PathBuf),
    /// The file has other content.
    Changed(PathBuf),
    /// The file is ours, and no longer generated.
    Stale(PathBuf),
}

/// The counts, such as `2 written, 5 unchanged, 1 removed`.
impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (written, unchanged) = (self.written.len(), self.unchanged.len());
        write!(f, "{written} written, {unchanged} unchanged")?;
        match self.removed.len() {
            0 => Ok(()),
            removed => write!(f, ", {removed} removed"),
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SetAside { file, copy } => write!(
                f,
                "{} had been edited and was generated anew; the edited file is now {}",
                file.display(),
                copy.display()
            ),
            Self::Left(file) => write!(
                f,
                "{} is no longer generated, but it has been edited and so was not removed",
                file.display()
            ),
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(file) => write!(f, "missing: {}", file.display()),
            Self::Changed(file) => write!(f, "changed: {}", file.display()),
            Self::Stale(file) => write!(f, "stale: {}", file.display()),
        }
    }
}
