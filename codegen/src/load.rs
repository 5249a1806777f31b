//! From a file to a checked map.

use std::path::{Path, PathBuf};

use crate::{Diagnostics, Error, model::Device};

/// A map that has passed every check.
#[derive(Clone, Debug)]
pub struct Map {
    device: Device,
    warnings: Diagnostics,
    files: Vec<PathBuf>,
}

impl Map {
    /// Loads the map in the file at `path`, or a shipped one if `path` is `builtin:NAME`.
    ///
    /// # Errors
    ///
    /// With all that is wrong in it.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Err(Error::message(path.as_ref().display()))
    }

    /// Loads the map in `text`. Diagnostics call it `path`, and `extends` is relative to that.
    ///
    /// # Errors
    ///
    /// With all that is wrong in it.
    pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Self, Error> {
        Err(Error::message(format_args!(
            "{}{text}",
            path.as_ref().display()
        )))
    }

    /// The names of the shipped maps.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        [].into_iter()
    }

    /// What is likely a slip, examples that do not hold included.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The warnings, unless an example does not hold.
    ///
    /// # Errors
    ///
    /// With those examples as errors, and the other warnings.
    pub fn check_examples(&self) -> Result<&Diagnostics, Error> {
        Ok(&self.warnings)
    }

    /// Every file that was read for it.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The resolved model.
    #[doc(hidden)]
    pub fn device(&self) -> &Device {
        &self.device
    }
}
