/// A parsed pattern. A class is an index into the classes of its automaton.
enum Node {
    Class(usize),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat(Box<Node>, usize, Option<usize>),
}

/// The numbers of a pattern that are still to be read.
struct Table(&'static [u32]);

impl Table {
    fn take(&mut self, count: usize) -> &'static [u32] {
        let (taken, rest) = self.0.split_at(count);
        self.0 = rest;
        taken
    }

    fn number(&mut self) -> usize {
        self.take(1)[0] as usize
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }

    fn class(&mut self) -> Class {
        let count = self.number();
        Class(self.take(count), self.take(count))
    }

    fn node(&mut self) -> Node {
        match self.number() {
            0 => Node::Sequence(self.list(Self::node)),
            1 => Node::Choice(self.list(Self::node)),
            2 => {
                let (min, max) = (self.number(), self.number().checked_sub(1));
                Node::Repeat(Box::new(self.node()), min, max)
            }
            class => Node::Class(class - 3),
        }
    }
}

/// The code points where a class changes, and from each on, its general categories as bits.
struct Class(&'static [u32], &'static [u32]);

impl Class {
    /// In place of bits, for all categories.
    const ALL: u32 = 1;

    fn contains(&self, character: char) -> bool {
        let code = u32::from(character);
        match self.1[..self.0.partition_point(|&start| start <= code)].last() {
            None | Some(0) => false,
            Some(&Self::ALL) => true,
            Some(bits) => {
                let run = CATEGORIES.partition_point(|run| run >> 5 <= code) - 1;
                bits & (2 << (CATEGORIES[run] & 31)) != 0
            }
        }
    }
}

#[derive(Clone, Copy)]
enum State {
    Accept,
    /// Reads a character of a class, and goes to a state.
    Read(usize, usize),
    /// Goes to both states without reading.
    Fork(usize, usize),
}

/// A Thompson automaton. State 0 accepts.
struct Automaton {
    classes: Vec<Class>,
    states: Vec<State>,
    start: usize,
}

impl Automaton {
    fn new(mut table: Table) -> Self {
        let mut automaton = Self {
            classes: table.list(Table::class),
            states: vec![State::Accept],
            start: 0,
        };
        automaton.start = automaton.build(&table.node(), 0);
        automaton
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// The state that matches `node` and then goes on to `then`.
    fn build(&mut self, node: &Node, then: usize) -> usize {
        match node {
            Node::Class(class) => self.add(State::Read(*class, then)),
            Node::Sequence(items) => items.iter().rfold(then, |to, item| self.build(item, to)),
            Node::Choice(items) => {
                let first = self.build(&items[0], then);
                items[1..].iter().fold(first, |others, item| {
                    let branch = self.build(item, then);
                    self.add(State::Fork(others, branch))
                })
            }
            Node::Repeat(item, min, Some(max)) => {
                // Nested as (x(x)?)? rather than x?x?, so that few states are live at a time.
                let optional = (*min..*max).fold(then, |to, _| {
                    let body = self.build(item, to);
                    self.add(State::Fork(body, then))
                });
                (0..*min).fold(optional, |to, _| self.build(item, to))
            }
            Node::Repeat(item, min, None) => {
                let again = self.add(State::Accept);
                let body = self.build(item, again);
                self.states[again] = State::Fork(body, then);
                let last = if *min > 0 { body } else { again };
                (1..*min).fold(last, |to, _| self.build(item, to))
            }
        }
    }
}

/// Follows every path through an automaton at once.
struct Walk<'a> {
    automaton: &'a Automaton,
    /// The last round in which each state was reached.
    marks: Vec<usize>,
    round: usize,
    pending: Vec<usize>,
    /// The states visited so far.
    work: usize,
}

impl<'a> Walk<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        Self {
            automaton,
            marks: vec![0; automaton.states.len()],
            round: 0,
            pending: Vec::new(),
            work: 0,
        }
    }

    /// Puts in the place of `live` the states that follow them on this character.
    fn step(&mut self, live: &mut Vec<usize>, character: char) {
        self.work += live.len();
        let (states, classes) = (&self.automaton.states, &self.automaton.classes);
        let follow = |state: usize| match states[state] {
            State::Read(class, next) if classes[class].contains(character) => Some(next),
            _ => None,
        };
        self.pending.extend(live.drain(..).filter_map(follow));
        self.close(live);
    }

    /// Adds to `live` all that the pending states reach without reading.
    fn close(&mut self, live: &mut Vec<usize>) {
        self.round += 1;
        while let Some(state) = self.pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.marks[state], self.round) == self.round {
                continue;
            }
            match self.automaton.states[state] {
                State::Fork(one, other) => self.pending.extend([one, other]),
                _ => live.push(state),
            }
        }
    }
}
