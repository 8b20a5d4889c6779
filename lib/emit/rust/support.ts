export const SUPPORT_MODULE = "yang_support";

/** What generated Rust needs beyond the standard library: an error, decimals and base64. */
export const SUPPORT = String.raw`/// A value that its YANG type does not allow.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    /// The typedef, as module:name.
    pub type_name: &'static str,
    /// The rule broken, or the model's own error-message.
    pub message: &'static str,
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "invalid {}: {}", self.type_name, self.message)
    }
}

impl std::error::Error for Error {}

pub fn check(holds: bool, type_name: &'static str, message: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error { type_name, message }) }
}

pub fn parse<T: std::str::FromStr>(text: &str, type_name: &'static str) -> Result<T, Error> {
    text.parse().map_err(|_| Error { type_name, message: "is not a value of its type" })
}

pub fn integer<T>(text: &str, type_name: &'static str) -> Result<T, Error>
where
    T: std::convert::TryFrom<i128>,
{
    let wide: i128 = text.parse().map_err(|_| Error { type_name, message: "must be an integer" })?;
    T::try_from(wide).map_err(|_| Error { type_name, message: "is out of range" })
}

pub fn empty(text: &str, type_name: &'static str) -> Result<(), Error> {
    check(text.is_empty(), type_name, "must be empty")
}

/// RFC 7950 section 9.4.
pub fn is_text(text: &str) -> bool {
    text.chars().all(|c| match c as u32 {
        9 | 10 | 13 => true,
        0..=0x1f | 0xfdd0..=0xfdef => false,
        code => code & 0xfffe != 0xfffe,
    })
}

pub fn decimal(text: &str, digits: usize, type_name: &'static str) -> Result<f64, Error> {
    let size = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, fraction) = size.split_once('.').unwrap_or((size, "0"));
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    check(is_digits(whole) && is_digits(fraction), type_name, "must be a decimal number")?;
    let fraction = fraction.trim_end_matches('0');
    check(fraction.len() <= digits, type_name, "has too many fraction digits")?;
    // An f64 cannot tell the last value of decimal64 from the first beyond it.
    let sign = if text.starts_with('-') { "-" } else { "" };
    integer::<i64>(&format!("{sign}{whole}{fraction:0<digits$}"), type_name)?;
    parse(text, type_name)
}

pub fn format_decimal(value: f64, digits: usize) -> String {
    let mut text = value.to_string();
    if text.split_once('.').map_or(true, |(_, fraction)| fraction.len() > digits) {
        text = format!("{value:.digits$}");
    }
    // The f64 nearest to an end of decimal64 can lie beyond it.
    let of_end = value.abs() * 10f64.powi(digits as i32) / i64::MAX as f64;
    if (of_end - 1.0).abs() < 1e-15 && decimal(&text, digits, "").is_err() {
        text = if value < 0.0 { i64::MIN } else { i64::MAX }.to_string();
        text.insert(text.len() - digits, '.');
    }
    let text = text.trim_end_matches('0');
    if text == "-0." {
        return String::from("0.0");
    }
    format!("{text}{}", if text.ends_with('.') { "0" } else { "" })
}

const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

pub fn binary(text: &str, type_name: &'static str) -> Result<Vec<u8>, Error> {
    let malformed = Error { type_name, message: "must be base64, with padding" };
    let body = text.trim_end_matches('=');
    check(text.len() % 4 == 0 && text.len() - body.len() < 3, type_name, malformed.message)?;
    let mut bytes = Vec::new();
    let mut bits = 0;
    for (index, letter) in body.bytes().enumerate() {
        let sextet = BASE64.iter().position(|&b| b == letter).ok_or(malformed.clone())?;
        bits = (bits << 6 | sextet) & 0xfff;
        if index % 4 > 0 {
            bytes.push((bits >> (6 - index % 4 * 2)) as u8);
        }
    }
    Ok(bytes)
}

pub fn format_binary(bytes: &[u8]) -> String {
    let mut text = String::new();
    for group in bytes.chunks(3) {
        let bits = (0..3).fold(0, |bits, i| bits << 8 | *group.get(i).unwrap_or(&0) as usize);
        for i in 0..4 {
            text.push(if i > group.len() { '=' } else { BASE64[bits >> (18 - 6 * i) & 63] as char });
        }
    }
    text
}`;
