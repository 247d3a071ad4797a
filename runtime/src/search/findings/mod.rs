//! The boxes found so far: each root once, and each cluster of undecided boxes as one.

mod cluster;
mod index;
mod tiles;

use cspc_interval::Interval;

pub(super) use self::cluster::Cluster;
pub(super) use self::index::Index;
use self::index::ordered;
pub(crate) use self::tiles::{Outlet, Tiles};
use super::Settings;
use crate::checkpoint::{Records, Tag};
use crate::proof::{Root, hull, is_inside};
use crate::{Kind, Reason};

#[derive(Default)]
pub(crate) struct Findings {
    /// Enclosures that do not touch. Each has its region if it is proved to hold just one solution.
    roots: Index<Option<Vec<Interval>>>,
    /// By their reach.
    clusters: Index<Cluster>,
    /// The boxes of a paving that have not been delivered.
    pub tiles: Tiles,
    pub has_delivered: bool,
    /// Some tiles came after a limit.
    pub has_pending: bool,
    /// How many tiles came before any limit, and how many of those are proved.
    found_tiles: usize,
    proved_tiles: usize,
    /// For checkpoints: every tile as it came, though it has been delivered or made pending since.
    log: Option<Records>,
}

impl Findings {
    pub fn new(is_saved: bool) -> Self {
        Self { log: is_saved.then(Records::default), ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.roots.len() + self.clusters.len() + self.found_tiles
    }

    pub fn proved(&self) -> usize {
        self.roots.len() + self.proved_tiles
    }

    /// The limit that these findings have reached.
    pub fn limit(&self, settings: &Settings) -> Option<Reason> {
        if settings.first && self.proved() > 0 {
            return Some(Reason::First);
        }
        settings.max_boxes.filter(|&most| self.len() >= most).map(|_| Reason::MaxBoxes)
    }

    /// Two proofs are of one root if either enclosure lies in the other's region, or if `is_regular` shows
    /// that their hull has room for only one. Failing both, the hull is proved to hold at least one.
    pub fn add_root(&mut self, root: Root, mut is_regular: impl FnMut(&[Interval]) -> bool) {
        let (mut enclosure, mut region) = (root.enclosure, Some(root.region).filter(|_| root.is_unique));
        while let Some((other, other_region)) = self.roots.take_touching(&enclosure) {
            let both = hull(&enclosure, &other);
            let same = region.as_ref().zip(other_region.as_ref()).is_some_and(|(ours, theirs)| {
                is_inside(&other, ours) || is_inside(&enclosure, theirs) || is_regular(&both)
            });
            if same {
                enclosure.iter_mut().zip(other).for_each(|(side, other)| *side = side.meet(other));
            } else {
                (enclosure, region) = (both, None);
            }
        }
        self.roots.insert(enclosure, region);
    }

    /// Returns the cluster that the box joined, if that is crowded.
    pub fn add_unknown(&mut self, mut cluster: Cluster, precision: f64) -> Option<Cluster> {
        while let Some((_, other)) = self.clusters.take_touching(&cluster.reach) {
            cluster = cluster.merge(&other, precision);
        }
        let crowd = cluster.is_crowded().then(|| cluster.clone());
        self.clusters.insert(cluster.reach.clone(), cluster);
        crowd
    }

    pub fn touches_crowd(&self, bounds: &[Interval]) -> bool {
        self.clusters.touching(bounds).any(|(_, _, cluster)| cluster.is_crowded())
    }

    /// Those that come after a limit become pending.
    pub fn add_tiles(&mut self, tiles: &mut Tiles, settings: &Settings) {
        self.log.iter_mut().for_each(|log| write_tiles(tiles, log));
        for kind in &mut tiles.kinds {
            if *kind == Kind::Pending || self.limit(settings).is_some() {
                (*kind, self.has_pending) = (Kind::Pending, true);
            } else {
                self.found_tiles += 1;
                self.proved_tiles += usize::from(kind.is_proved());
            }
        }
        self.tiles.append(tiles);
    }

    /// Adds what an earlier run or another rank found. Roots and clusters are added beyond any limit.
    pub fn add_record(
        &mut self,
        tag: Tag,
        mut sides: Vec<Interval>,
        precision: f64,
        settings: &Settings,
        is_regular: impl FnMut(&[Interval]) -> bool,
    ) {
        let kind = match tag {
            Tag::Unique | Tag::Root => {
                let is_unique = tag == Tag::Unique;
                let region = if is_unique { sides.split_off(sides.len() / 2) } else { sides.clone() };
                return self.add_root(Root { enclosure: sides, region, is_unique }, is_regular);
            }
            Tag::Cluster => return drop(self.add_unknown(Cluster::new(sides, precision), precision)),
            Tag::InnerTile => Kind::Inner,
            Tag::ExistsTile => Kind::Exists,
            Tag::UnknownTile => Kind::Unknown,
            // No search for roots finds these.
            Tag::Open | Tag::Waiting | Tag::Stuck | Tag::Proved | Tag::Tolerated => return,
        };
        let mut tile = Tiles::default();
        tile.push(kind, &sides);
        self.add_tiles(&mut tile, settings);
    }

    /// All that a checkpoint holds of them.
    pub fn to_records(&self) -> Records {
        let mut records = self.log.clone().unwrap_or_default();
        self.write_roots(&mut records);
        self.clusters.entries().for_each(|(_, cluster)| records.push(Tag::Cluster, &cluster.bounds));
        records
    }

    /// Gives up the roots and the tiles. The clusters stay, to be seen growing crowded.
    pub fn hand_over(&mut self) -> Records {
        let mut records = Records::default();
        self.write_roots(&mut records);
        write_tiles(&self.tiles, &mut records);
        self.roots = Index::default();
        self.tiles.clear();
        records
    }

    fn write_roots(&self, records: &mut Records) {
        for (enclosure, region) in self.roots.entries() {
            match region {
                Some(region) => records.push(Tag::Unique, &[&enclosure[..], region].concat()),
                None => records.push(Tag::Root, enclosure),
            }
        }
    }

    /// Makes pending the records that came beyond a limit, and returns that limit.
    pub fn postpone_surplus(&mut self, settings: &Settings) -> Option<Reason> {
        let limit = self.limit(settings)?;
        loop {
            let surplus = if settings.first && self.proved() > 1 {
                self.roots.pop().map(|root| root.0)
            } else if settings.max_boxes.is_some_and(|most| self.len() > most) {
                self.clusters.pop().map(|(_, cluster)| cluster.bounds).or_else(|| Some(self.roots.pop()?.0))
            } else {
                None
            };
            let Some(bounds) = surplus else { return Some(limit) };
            self.tiles.push(Kind::Pending, &bounds);
            self.has_pending = true;
        }
    }

    /// All the boxes, in the order of the answer.
    pub fn into_boxes(self, pending: impl Iterator<Item = Vec<Interval>>) -> Vec<(Kind, Vec<Interval>)> {
        let mut regions = Index::default();
        let mut boxes: Vec<_> = self.tiles.iter().map(|(kind, bounds)| (kind, bounds.to_vec())).collect();
        for (enclosure, region) in self.roots.into_entries() {
            boxes.push((if region.is_some() { Kind::Unique } else { Kind::Exists }, enclosure));
            if let Some(region) = region.filter(|_| self.clusters.len() > 0) {
                regions.insert(region, ());
            }
        }
        let is_new = |bounds: &Vec<Interval>| {
            !regions.touching(bounds).any(|(_, region, _)| is_inside(bounds, region))
        };
        let clusters = self.clusters.into_entries().map(|(_, cluster)| cluster.bounds).filter(is_new);
        boxes.extend(clusters.map(|bounds| (Kind::Unknown, bounds)));
        boxes.extend(pending.map(|bounds| (Kind::Pending, bounds)));
        sorted(boxes)
    }
}

fn write_tiles(tiles: &Tiles, records: &mut Records) {
    tiles.iter().for_each(|(kind, bounds)| records.push(Tag::of_tile(kind), bounds));
}

/// Two roots often share a coordinate, up to rounding that differs from run to run. So the leading digits
/// of all sides decide before the last digits of any.
pub(super) fn sorted(boxes: Vec<(Kind, Vec<Interval>)>) -> Vec<(Kind, Vec<Interval>)> {
    let leading: fn(&Interval) -> i64 = |side| ordered(leading_digits(side.mid()));
    // The first two sides nearly always decide, so their keys are kept at hand.
    let keyed = |(kind, bounds): (Kind, Vec<Interval>)| {
        ((kind, bounds.first().map_or(0, leading), bounds.get(1).map_or(0, leading)), bounds)
    };
    let mut boxes: Vec<_> = boxes.into_iter().map(keyed).collect();
    boxes.sort_unstable_by(|(start, bounds), (other_start, other)| {
        let by = |key: fn(&Interval) -> i64| bounds.iter().map(key).cmp(other.iter().map(key));
        (start.cmp(other_start))
            .then_with(|| by(leading))
            .then_with(|| by(|side| ordered(side.inf())))
            .then_with(|| by(|side| ordered(side.sup())))
    });
    boxes.into_iter().map(|((kind, ..), bounds)| (kind, bounds)).collect()
}

/// A number rounded to seven digits, and to zero if it is only rounding error.
fn leading_digits(value: f64) -> f64 {
    if value.abs() < 1e-12 { 0.0 } else { f64::from(value as f32) }
}
