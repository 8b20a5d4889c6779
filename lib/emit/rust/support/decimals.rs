/// A decimal64 times ten to the power of `digits` (RFC 7950 section 9.3.1).
pub fn scaled(text: &str, digits: usize, name: Words, outside: Words) -> Result<i64, Error> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    let is_decimal = is_digits(unsigned(whole)) && is_digits(fraction);
    check(is_decimal, name, "must be a decimal number")?;
    let fraction = fraction.trim_end_matches('0');
    let fits = fraction.len() <= digits;
    check(fits, name, "has too many fraction digits")?;
    integer_or(&format!("{whole}{fraction:0<digits$}"), name, outside)
}

/// The canonical form (RFC 7950 section 9.3.2).
fn format_scaled(scaled: i64, digits: usize) -> String {
    let size = format!("{:01$}", scaled.unsigned_abs(), digits + 1);
    let (whole, fraction) = size.split_at(size.len() - digits);
    let sign = if scaled < 0 { "-" } else { "" };
    format!("{sign}{whole}.{:0<1}", fraction.trim_end_matches('0'))
}

/// The nearest `f64`.
pub fn to_float(scaled: i64, digits: usize) -> f64 {
    // Up to here both numbers are exact, so the division rounds only once.
    if scaled.unsigned_abs() < 1 << 53 {
        return scaled as f64 / 10u64.pow(digits as u32) as f64;
    }
    format_scaled(scaled, digits).parse().unwrap_or(f64::NAN)
}

pub fn decimal(text: &str, digits: usize, type_name: Words) -> Result<f64, Error> {
    let value = scaled(text, digits, type_name, "is out of range")?;
    Ok(to_float(value, digits))
}

/// Checks an `f64` against the nearest `f64`s of scaled bounds.
pub fn float_range(
    value: f64,
    digits: usize,
    allowed: &Ranges<i64>,
    type_name: &'static str,
    message: &'static str,
) -> Result<(), Error> {
    let float = |bound: &i64| to_float(*bound, digits);
    let bounds = |part: &std::ops::RangeInclusive<i64>| float(part.start())..=float(part.end());
    let holds = allowed.iter().any(|part| bounds(part).contains(&value));
    check(holds, type_name, message)
}

pub fn format_decimal(value: f64, digits: usize) -> String {
    format_decimal_in(value, &[i64::MIN..=i64::MAX], digits)
}

/// The `f64` nearest to a bound can lie beyond it, so it is written as that bound.
pub fn format_decimal_in(value: f64, allowed: &Ranges<i64>, digits: usize) -> String {
    let mut bounds = allowed.iter().flat_map(|part| [*part.start(), *part.end()]);
    if let Some(bound) = bounds.find(|&bound| to_float(bound, digits) == value) {
        return format_scaled(bound, digits);
    }
    let rounded = || format!("{value:.digits$}");
    let read = |text: &str| scaled(text, digits, "", "");
    match read(&value.to_string()).or_else(|_| read(&rounded())) {
        Ok(exact) => format_scaled(exact, digits),
        Err(_) => rounded(),
    }
}
