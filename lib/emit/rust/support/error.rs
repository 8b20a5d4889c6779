/// A value that its YANG type does not allow.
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

/// A typedef's name, or a message.
type Words = &'static str;

pub fn error(type_name: Words, message: Words) -> Error {
    Error { type_name, message }
}

pub fn check(holds: bool, type_name: Words, message: Words) -> Result<(), Error> {
    if holds {
        return Ok(());
    }
    Err(error(type_name, message))
}
