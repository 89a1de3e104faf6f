//! Verdicts in the XML of JUnit, which CI servers read.

use std::time::Duration;

use super::cases::{Case, Standing};
use super::verdict;

/// Text for an element. XML cannot hold most control characters at all, so they are written as in Python.
fn content(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            '\n' | '\t' => out.push(letter),
            '\u{fffe}' | '\u{ffff}' => out += &format!("\\u{:04x}", u32::from(letter)),
            _ if letter.is_control() => out += &format!("\\x{:02x}", u32::from(letter)),
            _ => out.push(letter),
        }
    }
    out
}

fn attribute(text: &str) -> String {
    content(text).replace('\n', "&#10;").replace('\t', "&#9;")
}

/// The class and the name by which pytest reports a test. Any other case has its model as its class.
fn names(case: &Case, model: &str) -> (String, String) {
    let Some(file) = &case.file else { return (model.into(), case.name.clone()) };
    let parts = file.rsplit_once('.').map_or(file.as_str(), |it| it.0).split(['/', '\\']);
    let mut class: Vec<_> = parts.filter(|part| !["", ".", ".."].contains(part)).collect();
    let path = case.name.split('[').next().unwrap_or_default();
    let start = path.rfind("::").map_or(0, |at| at + 2);
    class.extend(path[..start].split_terminator("::"));
    (class.join("."), case.name[start..].into())
}

fn case_xml(case: &Case, model: &str, time: Duration) -> String {
    let (class, name) = names(case, model);
    let mut body = String::new();
    let mut story = case.exhibit.as_ref().map_or(String::new(), |exhibit| exhibit.text.clone());
    let tag = match case.standing {
        Standing::Holds => None,
        Standing::Violated => Some("failure"),
        Standing::Inconclusive => Some("error"),
        Standing::Skipped | Standing::XFailed => Some("skipped"),
    };
    if let Some(tag) = tag {
        let (word, story) = (case.standing.word(), std::mem::take(&mut story));
        let text = format!("{story}{}{word}: {}", if story.is_empty() { "" } else { "\n" }, case.message);
        let message = attribute(&case.message);
        body += &format!("      <{tag} type=\"{word}\" message=\"{message}\">{}</{tag}>\n", content(&text));
    }
    let output = story + &verdict::assumptions_text(&case.assumptions);
    if !output.is_empty() {
        body += &format!("      <system-out>{}</system-out>\n", content(&output));
    }
    let [class, name, file] = [&class, &name, case.file.as_deref().unwrap_or(model)].map(attribute);
    let time = case.time.unwrap_or(time).as_secs_f64();
    let start = format!("    <testcase classname=\"{class}\" name=\"{name}\" file=\"{file}\" time=\"{time:.3}\"");
    if body.is_empty() { format!("{start}/>\n") } else { format!("{start}>\n{body}    </testcase>\n") }
}

/// The whole file. Cases that shared a search get equal shares of `time`.
pub fn text(model: &str, cases: &[Case], time: Duration) -> String {
    let count = |wanted: &[Standing]| cases.iter().filter(|case| wanted.contains(&case.standing)).count();
    let totals = format!(
        "tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" time=\"{:.3}\"",
        cases.len(),
        count(&[Standing::Violated]),
        count(&[Standing::Inconclusive]),
        count(&[Standing::Skipped, Standing::XFailed]),
        time.as_secs_f64(),
    );
    let share = time.div_f64(cases.len().max(1) as f64);
    let cases: String = cases.iter().map(|case| case_xml(case, model, share)).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"everystep\" {totals}>\n  \
         <testsuite name=\"{}\" {totals}>\n{cases}  </testsuite>\n</testsuites>\n",
        attribute(model)
    )
}
