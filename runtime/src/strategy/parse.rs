//! Strategies by name: `hc4,acid:variant=2:slices=16,newton`.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Strategy;
use crate::{BoxConsistency, Branching, GapFilling, Quadratic, Relaxation, Shaving, Transformation};

const CONTRACTORS: &str =
    "hc4, box, mohc, quadratic, 3b, cid, 3bcid, acid, newton, lp, unions, projective, asymptotic";

const SWITCH: [(&str, bool); 2] = [("on", true), ("off", false)];

/// Why a text names no [`Strategy`] or [`Branching`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(String);

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for ParseError {}

impl FromStr for Strategy {
    type Err = ParseError;

    /// The named contractors in sequence, after the propagation that they rest on.
    fn from_str(list: &str) -> Result<Self, ParseError> {
        let list = list.to_lowercase();
        let mut items = list.split(',').map(Item::new).peekable();
        let mut strategy = match items.next_if(|first| ["hc4", "quadratic"].contains(&first.name)) {
            Some(first) => first.contractor()?,
            None => Self::hc4(),
        };
        for item in items {
            strategy = strategy.then(item.contractor()?);
        }
        Ok(strategy)
    }
}

impl FromStr for Branching {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        match name.trim().to_lowercase().as_str() {
            "smear" => Ok(Self::Smear),
            "largest" | "largest-first" => Ok(Self::LargestFirst),
            "round-robin" => Ok(Self::RoundRobin),
            _ => Err(ParseError(format!(
                "unknown branching `{name}`; there are smear, largest and round-robin"
            ))),
        }
    }
}

/// A name, and the options that nobody has taken yet.
struct Item<'a> {
    name: &'a str,
    options: Vec<(&'a str, &'a str)>,
    known: Vec<&'static str>,
}

impl<'a> Item<'a> {
    fn new(text: &'a str) -> Self {
        let mut parts = text.split(':').map(str::trim);
        let name = parts.next().unwrap_or_default();
        let options = parts.map(|option| option.split_once('=').unwrap_or((option, "")));
        Self {
            name,
            options: options.map(|(key, value)| (key.trim(), value.trim())).collect(),
            known: Vec::new(),
        }
    }

    fn contractor(mut self) -> Result<Strategy, ParseError> {
        let strategy = match self.name {
            "hc4" => Strategy::hc4(),
            "box" => {
                let variants =
                    [("functional", BoxConsistency::Functional), ("relational", BoxConsistency::Relational)];
                Strategy::box_consistency(self.choice("variant", &variants)?)
            }
            "mohc" => Strategy::mohc(),
            "quadratic" => self.quadratic()?,
            "newton" => Strategy::newton(),
            "lp" => {
                let relaxations = [
                    ("hybrid", Relaxation::Hybrid),
                    ("affine", Relaxation::Affine),
                    ("xnewton", Relaxation::XNewton),
                ];
                Strategy::lp(self.choice("relaxation", &relaxations)?)
            }
            "projective" => Strategy::projective(self.transformation()?),
            "asymptotic" => Strategy::asymptotic(self.transformation()?),
            "unions" => self.unions()?,
            "3b" => self.shaving(Shaving::THREE_B)?,
            "cid" => self.shaving(Shaving::CID)?,
            "3bcid" => {
                let variants = [("n", Shaving::THREE_B_CID), ("fp", Shaving::THREE_B_CID_FIXED_POINT)];
                let variant = self.choice("variant", &variants)?;
                self.shaving(variant)?
            }
            "acid" => {
                let variants = [("1", Shaving::ACID1), ("0", Shaving::ACID0), ("2", Shaving::ACID2)];
                let variant = self.choice("variant", &variants)?;
                self.shaving(variant)?
            }
            "" => return Err(ParseError(format!("a contractor's name is missing; there are {CONTRACTORS}"))),
            name => return Err(ParseError(format!("unknown contractor `{name}`; there are {CONTRACTORS}"))),
        };
        match self.options.first() {
            None => Ok(strategy),
            Some((key, _)) if self.known.contains(key) => Err(self.error(format_args!("has `{key}` twice"))),
            Some(_) if self.known.is_empty() => Err(self.error(format_args!("takes no option"))),
            Some((key, _)) => {
                Err(self.error(format_args!("has no option `{key}`, only {}", self.known.join(", "))))
            }
        }
    }

    fn shaving(&mut self, mut shaving: Shaving) -> Result<Strategy, ParseError> {
        let has_middle = ![Shaving::THREE_B, Shaving::CID].contains(&shaving);
        if let Some(slices) = self.count("slices", 2..=Shaving::MOST_SLICES)? {
            shaving = shaving.slices(slices);
        }
        if has_middle && let Some(slices) = self.count("cid", 1..=Shaving::MOST_SLICES)? {
            shaving = shaving.cid_slices(slices);
        }
        let over = [
            ("hc4", Strategy::hc4()),
            ("mohc", Strategy::hc4().then(Strategy::mohc())),
            ("box", Strategy::hc4().then(Strategy::box_consistency(BoxConsistency::Functional))),
            ("quadratic", Strategy::quadratic(Quadratic::AUTO)),
        ];
        Ok(Strategy::shaving(shaving, self.choice("over", &over)?))
    }

    fn quadratic(&mut self) -> Result<Strategy, ParseError> {
        let methods = [
            ("auto", Quadratic::AUTO),
            ("constant", Quadratic::CONSTANT),
            ("linear", Quadratic::LINEAR),
            ("quadratic", Quadratic::SQUARES),
        ];
        let mut settings = self.choice("bilinear", &methods)?;
        settings = settings.ellipsoid(self.choice("ellipsoid", &SWITCH)?);
        if let Some(given) = self.take("large") {
            let bound = given.parse().ok().filter(|bound| *bound >= 0.0);
            let complaint = || self.error(format_args!("takes `large` from 0 up, not `{given}`"));
            settings = settings.large(bound.ok_or_else(complaint)?);
        }
        Ok(Strategy::quadratic(settings))
    }

    fn transformation(&mut self) -> Result<Transformation, ParseError> {
        let mut settings = Transformation::default();
        settings = settings.unions(self.choice("unions", &SWITCH)?).relaxation(self.choice("lp", &SWITCH)?);
        if let Some(given) = self.take("splits") {
            let complaint = |_| self.error(format_args!("takes a whole number for `splits`, not `{given}`"));
            settings = settings.splits(given.parse().map_err(complaint)?);
        }
        if let Some(given) = self.take("radius") {
            let radius = given.parse().ok().filter(|radius| Transformation::RADII.contains(radius));
            let complaint = || self.error(format_args!("takes `radius` from 16 to 1e100, not `{given}`"));
            settings = settings.radius(radius.ok_or_else(complaint)?);
        }
        Ok(settings)
    }

    /// A limit asks for normalised filling.
    fn unions(&mut self) -> Result<Strategy, ParseError> {
        let (pieces, boxes) = (self.count("pieces", 1..=256)?, self.count("boxes", 1..=1_000_000)?);
        let (per_variable, per_box) = GapFilling::NORMALISED.limits();
        let normalised = GapFilling::Normalised {
            per_variable: pieces.unwrap_or(per_variable),
            per_box: boxes.unwrap_or(per_box),
        };
        let mut fillings =
            [("none", GapFilling::None), ("hull", GapFilling::Hull), ("normalised", normalised)];
        let has_limit = pieces.or(boxes).is_some();
        fillings.rotate_right(has_limit.into());
        let filling = self.choice("fill", &fillings)?;
        if has_limit && filling != normalised {
            return Err(self.error(format_args!("takes `pieces` and `boxes` with `fill=normalised` only")));
        }
        let propagation = Strategy::unions(filling);
        let both = propagation.clone().then(Strategy::union_newton(filling));
        self.choice("newton", &[("on", both), ("off", propagation)])
    }

    fn take(&mut self, key: &'static str) -> Option<&'a str> {
        self.known.push(key);
        let place = self.options.iter().position(|(given, _)| *given == key)?;
        Some(self.options.remove(place).1)
    }

    /// One of some named values. The first is the default.
    fn choice<T: Clone>(&mut self, key: &'static str, choices: &[(&str, T)]) -> Result<T, ParseError> {
        let given = self.take(key).unwrap_or(choices[0].0);
        choices.iter().find(|(name, _)| *name == given).map(|(_, value)| value.clone()).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
            self.error(format_args!("has no {key} `{given}`, only {}", names.join(", ")))
        })
    }

    fn count(
        &mut self,
        key: &'static str,
        range: RangeInclusive<usize>,
    ) -> Result<Option<usize>, ParseError> {
        let Some(given) = self.take(key) else { return Ok(None) };
        let (least, most) = (range.start(), range.end());
        let count = given.parse().ok().filter(|count| range.contains(count));
        let complaint = || self.error(format_args!("takes `{key}` from {least} to {most}, not `{given}`"));
        count.map(Some).ok_or_else(complaint)
    }

    fn error(&self, complaint: fmt::Arguments<'_>) -> ParseError {
        ParseError(format!("`{}` {complaint}", self.name))
    }
}
