/// A decimal64 with `DIGITS` fraction digits, held exactly.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Default)]
pub struct Decimal<const DIGITS: usize>(i64);

impl<const DIGITS: usize> Decimal<DIGITS> {
    /// With two digits, 825 gives 8.25.
    pub const fn from_scaled(scaled: i64) -> Self {
        Self(scaled)
    }

    /// With two digits, 8.25 gives 825.
    pub const fn scaled(self) -> i64 {
        self.0
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        to_float(self.0, DIGITS)
    }

    /// The sum, unless it is beyond decimal64.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }

    /// The difference, unless it is beyond decimal64.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.0.checked_sub(other.0).map(Self)
    }
}

impl<const DIGITS: usize> std::str::FromStr for Decimal<DIGITS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        scaled(text, DIGITS, "decimal64", "is out of range").map(Self)
    }
}

impl<const DIGITS: usize> std::fmt::Display for Decimal<DIGITS> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let text = format_scaled(self.0, DIGITS);
        f.pad_integral(self.0 >= 0, "", unsigned(&text))
    }
}

impl<const DIGITS: usize> std::fmt::Debug for Decimal<DIGITS> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
