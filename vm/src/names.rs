//! Finds a parameter by its name, or says why there is none.

use std::ops::Range;

use cspc_compiler::{Model, Program};
use cspc_program::Tables;

use crate::{Error, ErrorKind};

/// How many declarations a message lists.
const LISTED: usize = 12;

#[derive(Debug)]
pub(crate) struct Names {
    scalars: Vec<String>,
    declarations: Vec<Declaration>,
}

#[derive(Debug)]
struct Declaration {
    name: String,
    sizes: Vec<usize>,
    /// Its run of the scalars.
    places: Range<usize>,
}

impl Names {
    pub fn new(model: &Model, program: &Program) -> Self {
        let mut end = 0;
        let declarations = model.parameter_sizes().map(|(name, sizes)| {
            let start = end;
            end += sizes.iter().product::<usize>();
            Declaration { name: name.into(), sizes, places: start..end }
        });
        let scalars = program.parameters().iter().map(|(name, _)| name.clone()).collect();
        Self { scalars, declarations: declarations.collect() }
    }

    pub fn scalars(&self) -> impl ExactSizeIterator<Item = &str> {
        self.scalars.iter().map(String::as_str)
    }

    /// The places of the scalars that a name stands for, and their sizes if it is a whole array.
    pub fn find(&self, name: &str, tables: &Tables) -> Result<(Range<usize>, &[usize]), Error> {
        let name = without_spaces(name);
        let refuse = |message| Error::new(ErrorKind::Name, message);
        let declaration = self.declarations.iter().find(|own| own.name == declared(&name));
        let Declaration { name: array, sizes, places } =
            declaration.ok_or_else(|| refuse(self.why_unknown(&name, tables)))?;
        if *array == name {
            return Ok((places.clone(), sizes));
        }
        if let Some(place) = places.clone().find(|&place| self.scalars[place] == name) {
            return Ok((place..place + 1, &[]));
        }
        let shown = name.escape_debug();
        Err(refuse(match &self.scalars[places.clone()] {
            [first, .., last] => {
                format!("`{shown}` is no element of `{array}`, which runs from `{first}` to `{last}`")
            }
            [only] => format!("the model has no parameter `{shown}`; did you mean `{only}`?"),
            [] => format!("`{shown}` is no element of `{array}`, which has none"),
        }))
    }

    fn why_unknown(&self, name: &str, tables: &Tables) -> String {
        let (array, shown) = (declared(name), name.escape_debug());
        if tables.variables.iter().any(|own| declared(&own.name) == array) {
            return format!("`{shown}` is an unknown, and only a `param` can be set");
        }
        let known: Vec<_> = self.declarations.iter().map(|own| own.name.as_str()).collect();
        let distance = |own: &&str| strsim::osa_distance(&own.to_lowercase(), &array.to_lowercase());
        let close = known.iter().copied().min_by_key(distance).filter(|own| distance(own) <= array.len() / 3);
        if let Some(close) = close {
            let indices = name[array.len()..].escape_debug();
            return format!("the model has no parameter `{shown}`; did you mean `{close}{indices}`?");
        }
        let help = match known.len() {
            0 => "it declares no `param`".to_owned(),
            1..=LISTED => format!("it has `{}`", known.join("`, `")),
            _ => format!("it has `{}` and more", known[..LISTED].join("`, `")),
        };
        format!("the model has no parameter `{shown}`, and a `const` cannot be set; {help}")
    }
}

pub(crate) fn without_spaces(name: &str) -> String {
    name.split_whitespace().collect()
}

/// A name without its indices.
fn declared(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name)
}
