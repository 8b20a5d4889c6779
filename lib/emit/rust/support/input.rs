/// What a value is in JSON (RFC 7951 section 6).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Number,
    String,
    Boolean,
    Empty,
}

/// A text, with all else that decides which identity or which member of a union it is.
#[derive(Debug, Clone, Copy)]
pub struct Input<'a> {
    pub text: &'a str,
    /// Where the text comes from JSON.
    kind: Option<Kind>,
    /// The typedef that was asked for.
    pub type_name: &'static str,
}

/// Reads one member of a union.
type Member<T> = fn(Input<'_>) -> Result<T, Error>;

impl<'a> Input<'a> {
    pub fn new(text: &'a str, type_name: Words) -> Self {
        Self {
            text,
            kind: None,
            type_name,
        }
    }

    /// The text, unless it was another kind of JSON value.
    pub fn text_of(self, kind: Kind) -> Result<&'a str, Error> {
        let message = match kind {
            Kind::Number => "must be a JSON number",
            Kind::String => "must be a JSON string",
            Kind::Boolean => "must be a JSON boolean",
            Kind::Empty => "must be [null]",
        };
        check(self.kind.unwrap_or(kind) == kind, self.type_name, message)?;
        Ok(self.text)
    }
}

/// The first member that fits (RFC 7950 section 9.12).
///
/// If none does, the error is the first with one of the model's own `messages`.
pub fn first_fit<T>(
    input: Input<'_>,
    members: &[Member<T>],
    messages: &[&str],
    type_name: &'static str,
) -> Result<T, Error> {
    let mut explained = None;
    for member in members {
        match member(input) {
            Ok(value) => return Ok(value),
            Err(why) if messages.contains(&why.message) => explained = explained.or(Some(why)),
            Err(_) => {}
        }
    }
    Err(explained.unwrap_or(error(type_name, "fits no member of the union")))
}

/// Checks the text of a mapped type with the reader of its YANG type.
pub fn check_text(
    value: &dyn std::fmt::Display,
    reader: Member<Kind>,
    type_name: &'static str,
) -> Result<(), Error> {
    reader(Input::new(&value.to_string(), type_name)).map(|_| ())
}

/// An identity as module:name. Without a module it is the typedef's (RFC 7951 section 6.8).
pub fn qualified(identity: &str, type_name: Words) -> String {
    match type_name.split_once(':') {
        Some((module, _)) if !identity.contains(':') => format!("{module}:{identity}"),
        _ => String::from(identity),
    }
}

/// `names` is sorted.
pub fn identity(
    text: &str,
    names: &[&str],
    type_name: &'static str,
    message: &'static str,
) -> Result<(), Error> {
    let name = qualified(text, type_name);
    let found = names.binary_search(&name.as_str());
    check(found.is_ok(), type_name, message)
}
