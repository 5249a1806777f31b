//! Changes to a folder that are all undone unless they are committed.

use std::{
    fs, io, mem,
    path::{Path, PathBuf},
};

use super::RelativePath;
use crate::Error;

pub(super) struct Transaction<'a> {
    folder: &'a Path,
    /// Holds new files until they are whole, and old ones until the commit. It is inside the folder, since
    /// a rename cannot cross file systems.
    scratch: Option<PathBuf>,
    done: Vec<Step>,
    removed: Vec<RelativePath>,
}

enum Step {
    MadeFolder(PathBuf),
    Moved { from: PathBuf, to: PathBuf },
    Wrote(PathBuf),
}

impl<'a> Transaction<'a> {
    pub(super) fn new(folder: &'a Path) -> Self {
        Self {
            folder,
            scratch: None,
            done: Vec::new(),
            removed: Vec::new(),
        }
    }

    /// Removes the file, if it is there.
    pub(super) fn remove(&mut self, path: &RelativePath) -> Result<(), Error> {
        let file = path.under(self.folder);
        if file.exists() {
            self.scratch_file()
                .and_then(|scratch| self.rename(&file, &scratch))
                .map_err(|error| Error::io("replace", &file, &error))?;
            self.removed.push(path.clone());
        }
        Ok(())
    }

    /// Gives the file a name that nothing has, and returns that.
    pub(super) fn set_aside(&mut self, path: &RelativePath) -> Result<PathBuf, Error> {
        let file = path.under(self.folder);
        let copy = unused(&file, ".edited");
        self.rename(&file, &copy)
            .map_err(|error| Error::io("rename", &file, &error))?;
        Ok(copy)
    }

    pub(super) fn create(&mut self, path: &RelativePath, content: &[u8]) -> Result<(), Error> {
        let file = path.under(self.folder);
        let mut create = || {
            let scratch = self.scratch_file()?;
            self.done.push(Step::Wrote(scratch.clone()));
            fs::write(&scratch, content)?;
            self.make_folder(file.parent().unwrap_or(self.folder))?;
            self.rename(&scratch, &file)
        };
        create().map_err(|error| Error::io("write", &file, &error))
    }

    /// Keeps the changes. Tidying up may fail without harm.
    pub(super) fn commit(mut self) {
        self.done.clear();
        if let Some(scratch) = &self.scratch {
            let _ = fs::remove_dir_all(scratch);
        }
        for parent in self.removed.iter().flat_map(|path| path.parents().rev()) {
            // Only an empty folder goes.
            let _ = fs::remove_dir(parent.under(self.folder));
        }
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)?;
        self.done.push(Step::Moved {
            from: from.to_owned(),
            to: to.to_owned(),
        });
        Ok(())
    }

    fn make_folder(&mut self, folder: &Path) -> io::Result<()> {
        let is_missing = |folder: &&Path| !folder.as_os_str().is_empty() && !folder.exists();
        let missing: Vec<&Path> = folder.ancestors().take_while(is_missing).collect();
        for folder in missing.into_iter().rev() {
            match fs::create_dir(folder) {
                Ok(()) => self.done.push(Step::MadeFolder(folder.to_owned())),
                Err(_) if folder.is_dir() => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    fn scratch_file(&mut self) -> io::Result<PathBuf> {
        let scratch = match self.scratch.clone() {
            Some(scratch) => scratch,
            None => {
                self.make_folder(self.folder)?;
                let suffix = format!("-{}", std::process::id());
                let scratch = unused(&self.folder.join(".regcast-scratch"), &suffix);
                fs::create_dir(&scratch)?;
                self.done.push(Step::MadeFolder(scratch.clone()));
                self.scratch.insert(scratch).clone()
            }
        };
        Ok(scratch.join(self.done.len().to_string()))
    }
}

impl Drop for Transaction<'_> {
    fn drop(&mut self) {
        for step in mem::take(&mut self.done).into_iter().rev() {
            // An old file that cannot be put back stays in the scratch folder, which then stays too.
            let _ = match step {
                Step::MadeFolder(folder) => fs::remove_dir(folder),
                Step::Moved { from, to } => fs::rename(to, from),
                Step::Wrote(file) => fs::remove_file(file),
            };
        }
    }
}

/// `path` with `suffix`, and with a number too if that name is taken.
fn unused(path: &Path, suffix: &str) -> PathBuf {
    let mut number = 1;
    loop {
        let mut name = path.as_os_str().to_owned();
        name.push(suffix);
        if number > 1 {
            name.push(format!("-{number}"));
        }
        if fs::symlink_metadata(&name).is_err() {
            return name.into();
        }
        number += 1;
    }
}
