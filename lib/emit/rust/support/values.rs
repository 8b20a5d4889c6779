/// The parts of a range or a length.
type Ranges<T> = [std::ops::RangeInclusive<T>];

pub fn parse<T: std::str::FromStr>(text: &str, type_name: Words) -> Result<T, Error> {
    let refusal = error(type_name, "is not a value of its type");
    text.parse().map_err(|_| refusal)
}

/// The value of a `default` statement.
pub fn model_default<T: std::str::FromStr<Err = Error>>(text: &str) -> T {
    text.parse().expect("the default fits its type")
}

pub fn integer<T: TryFrom<i128>>(text: &str, type_name: Words) -> Result<T, Error> {
    integer_or(text, type_name, "is out of range")
}

/// RFC 7950 section 9.2.1. `outside` is the message for an integer that `T` cannot hold.
pub fn integer_or<T>(text: &str, type_name: Words, outside: Words) -> Result<T, Error>
where
    T: TryFrom<i128>,
{
    check(is_digits(unsigned(text)), type_name, "must be an integer")?;
    let wide = text.parse::<i128>().ok();
    let value = wide.and_then(|wide| T::try_from(wide).ok());
    value.ok_or(error(type_name, outside))
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn range<T: PartialOrd>(
    value: T,
    allowed: &Ranges<T>,
    type_name: &'static str,
    message: &'static str,
) -> Result<(), Error> {
    let holds = allowed.iter().any(|part| part.contains(&value));
    check(holds, type_name, message)
}

pub fn count_characters(text: &str) -> u64 {
    text.chars().count() as u64
}

pub fn empty(text: &str, type_name: Words) -> Result<(), Error> {
    check(text.is_empty(), type_name, "must be empty")
}

/// RFC 7950 section 9.4.
pub fn is_text(text: &str) -> bool {
    let is_legal = |c: char| match u32::from(c) {
        9 | 10 | 13 => true,
        0..=0x1f | 0xfdd0..=0xfdef => false,
        code => code & 0xfffe != 0xfffe,
    };
    text.bytes().all(|byte| matches!(byte, 0x20..=0x7f)) || text.chars().all(is_legal)
}

pub fn characters(text: &str, type_name: Words) -> Result<(), Error> {
    let message = "must hold no control characters";
    check(is_text(text), type_name, message)
}

pub fn one_of(
    text: &str,
    names: &[&str],
    type_name: &'static str,
    message: &'static str,
) -> Result<(), Error> {
    check(names.contains(&text), type_name, message)
}

/// Which of `names` are set (RFC 7950 section 9.7.2).
pub fn bits<const COUNT: usize>(
    text: &str,
    names: &[&str; COUNT],
    type_name: &'static str,
    message: &'static str,
) -> Result<[bool; COUNT], Error> {
    let mut set = [false; COUNT];
    let words = text.split([' ', '\t', '\n', '\r']);
    for word in words.filter(|word| !word.is_empty()) {
        match names.iter().position(|name| *name == word) {
            Some(index) if !set[index] => set[index] = true,
            _ => return Err(error(type_name, message)),
        }
    }
    Ok(set)
}

pub fn format_bits(bits: &[(&str, bool)]) -> String {
    let set = bits.iter().filter(|(_, is_set)| *is_set);
    set.map(|(name, _)| *name).collect::<Vec<_>>().join(" ")
}

const BASE64: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// RFC 4648 section 4, with padding.
pub fn binary(text: &str, type_name: Words) -> Result<Vec<u8>, Error> {
    let message = "must be base64, with padding";
    let body = text.trim_end_matches('=');
    let is_padded = text.len() & 3 == 0 && text.len() - body.len() < 3;
    check(is_padded, type_name, message)?;
    let mut bytes = Vec::new();
    let mut bits = 0;
    for (index, letter) in body.bytes().enumerate() {
        let sextet = BASE64.iter().position(|&each| each == letter);
        bits = ((bits << 6) | sextet.ok_or(error(type_name, message))?) & 0xfff;
        if index & 3 != 0 {
            bytes.push((bits >> (6 - (index & 3) * 2)) as u8);
        }
    }
    Ok(bytes)
}

pub fn format_binary(bytes: &[u8]) -> String {
    let mut text = String::new();
    for group in bytes.chunks(3) {
        let byte = |index: usize| usize::from(*group.get(index).unwrap_or(&0));
        let bits = (byte(0) << 16) | (byte(1) << 8) | byte(2);
        for index in 0..=group.len() {
            text.push(char::from(BASE64[(bits >> (18 - 6 * index)) & 63]));
        }
        text.push_str(&"=="[group.len() - 1..]);
    }
    text
}
