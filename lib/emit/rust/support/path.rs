/// The syntax of an instance identifier (RFC 7950 section 9.13, RFC 7951 section 6.11).
pub fn instance_identifier(text: &str, type_name: Words) -> Result<(), Error> {
    let first = text.strip_prefix('/').and_then(after_name);
    let names_module = first.is_some_and(|rest| rest.starts_with(':'));
    let mut rest = Some(text);
    while let Some(step) = rest.and_then(|rest| rest.strip_prefix('/')) {
        rest = after_node(step).and_then(after_predicates);
    }
    let message = "must be an instance identifier, such as /module:list[key='value']/leaf";
    check(names_module && rest == Some(""), type_name, message)
}

fn after_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(|c: char| c.is_ascii_alphabetic() || c == '_')?;
    Some(rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "_.-".contains(c)))
}

fn after_node(text: &str) -> Option<&str> {
    let rest = after_name(text)?;
    rest.strip_prefix(':').map_or(Some(rest), after_name)
}

/// Any number of keys, or else one position or one value of a leaf-list.
fn after_predicates(mut text: &str) -> Option<&str> {
    let mut is_first = true;
    while let Some(inside) = text.strip_prefix('[') {
        let inside = inside.trim_start_matches(BLANKS);
        let key = after_node(inside);
        let rest = match key.or(inside.strip_prefix('.')) {
            Some(rest) => after_quoted(after_equals(rest)?)?,
            None => after_position(inside)?,
        };
        text = rest.trim_start_matches(BLANKS).strip_prefix(']')?;
        if key.is_none() {
            return is_first.then_some(text);
        }
        is_first = false;
    }
    Some(text)
}

const BLANKS: [char; 2] = [' ', '\t'];

fn after_equals(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(BLANKS).strip_prefix('=')?;
    Some(rest.trim_start_matches(BLANKS))
}

fn after_position(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(|c: char| c.is_ascii_digit() && c != '0')?;
    Some(rest.trim_start_matches(|c: char| c.is_ascii_digit()))
}

fn after_quoted(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    Some(text[1..].split_once(quote)?.1)
}
