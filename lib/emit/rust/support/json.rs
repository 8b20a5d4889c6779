/// A JSON value as the text that YANG has for it.
#[derive(Debug)]
pub struct Json {
    text: String,
    kind: Kind,
}

impl Json {
    fn new(value: impl ToString, kind: Kind) -> Self {
        let text = value.to_string();
        Self { text, kind }
    }

    /// Reads any value that a leaf can have (RFC 7951 section 6).
    pub fn read<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(JsonVisitor)
    }

    pub fn input(&self, type_name: Words) -> Input<'_> {
        let mut input = Input::new(&self.text, type_name);
        input.kind = Some(self.kind);
        input
    }

    pub fn parse<T>(&self, kind: Kind, type_name: Words) -> Result<T, Error>
    where
        T: std::str::FromStr<Err = Error>,
    {
        self.input(type_name).text_of(kind)?.parse()
    }
}

struct JsonVisitor;

impl<'de> serde::de::Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a string, a number, a boolean or [null]")
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(Json::new(value, Kind::String))
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::new(value, Kind::Boolean))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::new(value, Kind::Number))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(Json::new(value, Kind::Number))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::new(value, Kind::Number))
    }

    fn visit_seq<A: serde::de::SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        match [items.next_element::<()>()?, items.next_element()?] {
            [Some(()), None] => Ok(Json::new("", Kind::Empty)),
            _ => Err(serde::de::Error::custom("an array must be [null]")),
        }
    }
}

/// The kind of JSON value that the text of a mapped union is.
pub fn kind_of(value: &dyn std::fmt::Display, reader: Member<Kind>, name: Words) -> Kind {
    reader(Input::new(&value.to_string(), name)).unwrap_or(Kind::String)
}

/// Writes the text of a value as this kind of JSON value.
pub fn write_json<S: serde::Serializer>(
    serializer: S,
    value: &dyn std::fmt::Display,
    kind: Kind,
) -> Result<S::Ok, S::Error> {
    use serde::ser::Error as _;
    let text = value.to_string();
    match kind {
        Kind::String => serializer.serialize_str(&text),
        Kind::Number => serializer.serialize_i64(text.parse().map_err(S::Error::custom)?),
        Kind::Boolean => serializer.serialize_bool(text == "true"),
        Kind::Empty => serializer.collect_seq([()]),
    }
}
