//! The values of number and string tokens.

use num_bigint::BigInt;

use crate::term::Term;

const MOST_DIGITS: usize = 100_000;

pub fn number(text: &str) -> Result<Term, String> {
    if text.len() > MOST_DIGITS {
        return Err(format!("a number has at most {MOST_DIGITS} digits"));
    }
    let integer =
        || text.parse().map(Term::integer).or_else(|_| text.parse::<BigInt>().map(|it| Term::big_integer(&it)));
    integer().or_else(|_| text.parse().map(Term::float)).map(|it| it.intern()).map_err(|_| "malformed number".into())
}

/// The text between the double quotes of `quoted`, with its escapes replaced.
pub fn unescape(quoted: &str) -> Result<String, String> {
    let mut text = String::new();
    let mut rest = &quoted[1..quoted.len() - 1];
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
        let escaped = match escape.chars().next() {
            Some('n') => Some(('\n', 1)),
            Some('r') => Some(('\r', 1)),
            Some('t') => Some(('\t', 1)),
            Some('0') => Some(('\0', 1)),
            Some(c @ ('\\' | '"' | '\'')) => Some((c, 1)),
            Some('x') => escape.get(1..3).and_then(code).map(|c| (c, 3)),
            _ => escape
                .strip_prefix("u{")
                .and_then(|it| it.split_once('}'))
                .and_then(|(digits, _)| Some((code(digits)?, digits.len() + 3))),
        };
        let (c, length) = escaped.ok_or(r#"unknown escape; there are \n, \r, \t, \0, \\, \", \x41 and \u{3b1}"#)?;
        text.push_str(plain);
        text.push(c);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

/// The value of `b"..."`.
pub fn bytes(text: &str) -> Result<Term, String> {
    let bytes: Result<Vec<u8>, _> = unescape(&text[1..])?.chars().map(u8::try_from).collect();
    match bytes {
        Ok(bytes) if text.is_ascii() => Ok(Term::bytes(&bytes).intern()),
        _ => Err(r"a string of bytes holds only ASCII and escapes up to \xff".into()),
    }
}
