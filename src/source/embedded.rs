//! The rule files and the Python runtime that ship inside the binary.

use rust_embed::Embed;

use super::Source;

#[derive(Embed)]
#[folder = "models/"]
#[prefix = "models/"]
#[include = "*.sos"]
struct Rules;

#[derive(Embed)]
#[folder = "runtime-py/"]
#[prefix = "runtime-py/"]
#[include = "*.py"]
#[include = "*.txt"]
struct Runtime;

/// A shipped file, by its path in the repository, such as `models/ccs/ccs.sos`.
pub fn embedded(path: &str) -> Option<Source> {
    let file = Rules::get(path).or_else(|| Runtime::get(path))?;
    Some(Source::new(path, &String::from_utf8_lossy(&file.data)))
}

/// The paths of all shipped files that start with `prefix`, sorted.
pub fn embedded_paths(prefix: &str) -> Vec<String> {
    let mut paths: Vec<_> =
        Rules::iter().chain(Runtime::iter()).filter(|it| it.starts_with(prefix)).map(String::from).collect();
    paths.sort();
    paths
}
