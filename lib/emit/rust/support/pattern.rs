/// An XSD pattern, which matches whole strings in time linear in the string.
pub struct Pattern {
    table: &'static [u32],
    matcher: std::sync::OnceLock<Matcher>,
}

impl Pattern {
    /// Takes a table that yangtype made of the parsed pattern.
    pub const fn new(table: &'static [u32]) -> Self {
        let matcher = std::sync::OnceLock::new();
        Self { table, matcher }
    }

    pub fn is_match(&self, text: &str) -> bool {
        let build = || Matcher::new(Automaton::new(Table(self.table)));
        self.matcher.get_or_init(build).is_match(text)
    }
}

/// An automaton, with its steps between sets of states worked out as far as that stays small.
struct Matcher {
    automaton: Automaton,
    /// The column of each byte. Bytes that no class tells apart share one.
    columns: [u8; 256],
    width: usize,
    /// A row for each set. An entry is the offset of the next row.
    steps: Vec<u32>,
    /// Each is sorted.
    sets: Vec<Vec<usize>>,
}

impl Matcher {
    /// In `steps`, a step that is not worked out. Row 0 stands for none.
    const UNKNOWN: u32 = 0;
    /// Row 1 is the empty set.
    const FIRST_ROW: usize = 2;
    const MAX_SETS: usize = 4096;
    const MAX_WORK: usize = 2_000_000;

    fn new(automaton: Automaton) -> Self {
        let (columns, samples) = Self::columns(&automaton);
        let width = samples.len() + 1;
        let mut walk = Walk::new(&automaton);
        let mut first = Vec::new();
        walk.pending.push(automaton.start);
        walk.close(&mut first);
        first.sort_unstable();
        let mut sets = vec![Vec::new(), Vec::new(), first];
        let mut rows = std::collections::HashMap::from([(Vec::new(), 1)]);
        let mut steps = vec![Self::UNKNOWN; Self::FIRST_ROW * width];
        let mut row = Self::FIRST_ROW;
        while row < sets.len() && sets.len() < Self::MAX_SETS && walk.work < Self::MAX_WORK {
            // Column 0 is for all that is not ASCII.
            steps.push(Self::UNKNOWN);
            for &sample in &samples {
                let mut live = sets[row].clone();
                walk.step(&mut live, sample);
                live.sort_unstable();
                let next = rows.entry(live).or_insert_with_key(|live| {
                    sets.push(live.clone());
                    sets.len() - 1
                });
                steps.push((*next * width) as u32);
            }
            row += 1;
        }
        steps.resize(sets.len() * width, Self::UNKNOWN);
        Self {
            automaton,
            columns,
            width,
            steps,
            sets,
        }
    }

    /// The column of each byte, and a character of each column from 1 on.
    fn columns(automaton: &Automaton) -> ([u8; 256], Vec<char>) {
        let mut columns = [0; 256];
        let mut samples = Vec::new();
        let mut known = std::collections::HashMap::new();
        for character in '\0'..='\x7f' {
            let classes = automaton.classes.iter();
            let verdicts: Vec<bool> = classes.map(|class| class.contains(character)).collect();
            columns[character as usize] = *known.entry(verdicts).or_insert_with(|| {
                samples.push(character);
                samples.len() as u8
            });
        }
        (columns, samples)
    }

    fn is_match(&self, text: &str) -> bool {
        let mut row = Self::FIRST_ROW * self.width;
        for (at, byte) in text.bytes().enumerate() {
            let next = self.steps[row + usize::from(self.columns[usize::from(byte)])];
            if next as usize <= self.width {
                return next == Self::UNKNOWN && self.walk_on(row, &text[at..]);
            }
            row = next as usize;
        }
        self.set_at(row).first() == Some(&0)
    }

    fn set_at(&self, row: usize) -> &[usize] {
        &self.sets[row / self.width]
    }

    #[cold]
    fn walk_on(&self, row: usize, rest: &str) -> bool {
        let mut walk = Walk::new(&self.automaton);
        let mut live = self.set_at(row).to_vec();
        for character in rest.chars() {
            walk.step(&mut live, character);
        }
        live.contains(&0)
    }
}

pub fn matches(
    text: &str,
    pattern: &Pattern,
    type_name: &'static str,
    message: &'static str,
) -> Result<(), Error> {
    check(pattern.is_match(text), type_name, message)
}

pub fn avoids(
    text: &str,
    pattern: &Pattern,
    type_name: &'static str,
    message: &'static str,
) -> Result<(), Error> {
    check(!pattern.is_match(text), type_name, message)
}
