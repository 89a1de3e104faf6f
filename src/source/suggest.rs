//! The name that a misspelt one was meant to be.

use std::path::Path;

use super::Diagnostic;

/// Nobody types a longer name, and comparing two takes the product of their lengths.
const LONGEST_NAME: usize = 200;

/// How many entries of a folder are looked at.
const MOST_ENTRIES: usize = 10_000;

/// How many slips of the hand lie between a word and a name, if they are few. Case makes no difference.
pub fn slips(word: &str, name: &str) -> Option<usize> {
    if name.len() > LONGEST_NAME || name.len().abs_diff(word.len()) > 6 {
        return None;
    }
    let furthest = (word.chars().count() / 3).min(3);
    Some(strsim::osa_distance(&word.to_lowercase(), &name.to_lowercase())).filter(|&slips| slips <= furthest)
}

/// Adds the known name that is closest to a misspelt one, if any is close.
pub fn suggest<'a>(error: Diagnostic, word: &str, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
    let closest = known.into_iter().filter_map(|name| Some((slips(word, name)?, name))).min();
    error.meaning(closest.map(|(_, name)| name))
}

/// Adds the path that is closest to one that does not exist. Its extension may have been left out.
pub fn suggest_path(error: Diagnostic, path: &Path) -> Diagnostic {
    error.meaning(closest_path(path).as_deref())
}

fn closest_path(path: &Path) -> Option<String> {
    let missing = path.ancestors().take_while(|it| !it.as_os_str().is_empty() && !it.exists()).last()?;
    let (folder, word) = (missing.parent()?, missing.file_name()?.to_str()?);
    let entries = Path::new(".").join(folder).read_dir().ok()?.take(MOST_ENTRIES);
    let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let below = path.strip_prefix(missing).ok()?;
    let rated = names.filter_map(|name| {
        let slips = slips(word, &name).or_else(|| slips(word, name.rsplit_once('.')?.0))?;
        let mut found = folder.join(name);
        found.extend(below);
        found.exists().then_some((slips, found))
    });
    Some(rated.min()?.1.display().to_string())
}

impl Diagnostic {
    /// Adds the name that was probably meant, if there is one.
    pub(crate) fn meaning(self, name: Option<&str>) -> Diagnostic {
        match name {
            Some(name) => self.with_note(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}
