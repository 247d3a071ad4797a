//! Pictures of boxes, as SVG.
//!
//! It is written here because a plotting library would be built by every user of `csp!`, and would write
//! one element for each of a million boxes.

mod axis;
mod raster;
mod svg;

use std::fmt;

use cspc_interval::Interval;

use self::raster::Raster;
use crate::Kind;

/// Up to this many boxes are drawn one by one. More are painted on a grid finer than the picture's pixels.
const MOST_OUTLINED: usize = 40_000;

/// Coordinates beyond this are as good as infinite.
const FAR: f64 = 1e300;

/// A box's shadow: across, then up.
type Rectangle = [Interval; 2];

/// A picture of any number of boxes, projected on two unknowns, in bounded memory.
///
/// Its [`Display`](fmt::Display) is an SVG document of at most a few megabytes.
///
/// ```
/// # use cspc_interval::Interval;
/// # use cspc_runtime::{Kind, Plot};
/// let mut plot = Plot::new("x", "y").title("One box");
/// plot.add(Kind::Inner, Interval::new(0.0, 2.0), Interval::new(1.0, 2.0));
/// assert!(plot.to_string().starts_with("<svg"));
/// ```
#[derive(Clone, Debug)]
pub struct Plot {
    across: String,
    up: Option<String>,
    title: String,
    is_projection: bool,
    /// The hull of all finite coordinates.
    extent: Rectangle,
    /// Whether some box runs to infinity.
    open_ends: [[bool; 2]; 2],
    /// In the order of their kinds.
    layers: Vec<Layer>,
    marks: Vec<(String, Vec<[f64; 2]>)>,
}

/// The boxes of one kind.
#[derive(Clone, Debug)]
struct Layer {
    kind: Kind,
    count: u64,
    /// Those that are not on the raster yet.
    rectangles: Vec<Rectangle>,
    raster: Option<Raster>,
}

impl Plot {
    /// An empty picture, with these names on its axes.
    pub fn new(across: &str, up: &str) -> Self {
        Self { up: Some(up.to_owned()), ..Self::line(across) }
    }

    /// An empty picture of one unknown. It makes no use of second coordinates.
    pub fn line(across: &str) -> Self {
        Self {
            across: across.to_owned(),
            up: None,
            title: String::new(),
            is_projection: false,
            extent: [Interval::EMPTY; 2],
            open_ends: [[false; 2]; 2],
            layers: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// Puts a line of text above the picture.
    #[must_use]
    pub fn title(mut self, title: &str) -> Self {
        title.clone_into(&mut self.title);
        self
    }

    /// Says that the boxes have more sides than are shown, so that their shadows overlap. Inner boxes then
    /// go in front, because whatever one of them covers is the shadow of a solution.
    #[must_use]
    pub fn projection(mut self) -> Self {
        self.is_projection = true;
        self
    }

    /// Adds a box by its two sides, unless it is empty.
    pub fn add(&mut self, kind: Kind, across: Interval, up: Interval) {
        let rectangle = [across, if self.up.is_some() { up } else { Interval::new(0.0, 1.0) }];
        if rectangle.iter().any(|side| side.is_empty()) {
            return;
        }
        self.include(rectangle);
        let place = self.layers.binary_search_by_key(&kind, |layer| layer.kind).unwrap_or_else(|place| {
            self.layers.insert(place, Layer { kind, count: 0, rectangles: Vec::new(), raster: None });
            place
        });
        let layer = &mut self.layers[place];
        layer.count += 1;
        layer.rectangles.push(rectangle);
        if layer.rectangles.len() > MOST_OUTLINED {
            layer.raster = Some(Raster::covering(self.extent, layer.raster.take(), &layer.rectangles));
            layer.rectangles.clear();
        }
    }

    /// Marks some points, such as landmarks or a true position, under a name in the legend.
    pub fn mark(&mut self, name: &str, points: impl IntoIterator<Item = [f64; 2]>) {
        let points: Vec<_> = points.into_iter().filter(|point| point.iter().all(|x| x.abs() < FAR)).collect();
        points.iter().for_each(|point| self.include(point.map(Interval::point)));
        self.marks.push((name.to_owned(), points));
    }

    fn include(&mut self, rectangle: Rectangle) {
        for ((side, extent), open_ends) in rectangle.iter().zip(&mut self.extent).zip(&mut self.open_ends) {
            for end in [side.inf(), side.sup()] {
                if end.abs() < FAR {
                    *extent = extent.hull(Interval::point(end));
                } else {
                    open_ends[usize::from(end > 0.0)] = true;
                }
            }
        }
    }
}

impl fmt::Display for Plot {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        svg::write(formatter, self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text() {
        let mut plot = Plot::new("a<b", "\"&\u{1}\u{ffff}").title("</svg><script>");
        plot.mark("]]>", [[0.0, 0.0], [f64::NAN, 1.0]]);
        let text = plot.to_string();
        assert!(text.contains(">a&lt;b<") && text.contains(">\"&amp;\u{fffd}\u{fffd}<"), "{text}");
        assert!(!text.contains("<script") && !text.contains("]]>") && text.matches("</svg>").count() == 1);
    }

    #[test]
    fn any_box_gives_finite_coordinates() {
        let ends =
            [f64::NEG_INFINITY, f64::MIN, -9e299, -1.0, 0.0, 5e-324, 1.0, 1.0 + 1e-15, 1e30, f64::INFINITY];
        for side in ends.iter().flat_map(|&lo| ends.map(|hi| Interval::new(lo, hi))) {
            for mut plot in [Plot::new("x", "y"), Plot::line("x")] {
                plot.add(Kind::Unknown, side, side);
                plot.add(Kind::Unique, side, Interval::ONE);
                let text = plot.to_string();
                assert!(
                    !text.contains("NaN") && !text.contains("inf") && text.len() < 6000,
                    "{side}: {text}"
                );
            }
        }
    }

    #[test]
    fn many_boxes_make_a_small_file() {
        let mut plot = Plot::new("x", "y");
        let step = |k: u32| Interval::new(f64::from(k), f64::from(k + 1));
        (0..200_000).for_each(|k| plot.add(Kind::Exists, step(k), step(k)));
        assert!(plot.layers[0].rectangles.len() <= MOST_OUTLINED);
        let text = plot.to_string();
        assert!(text.contains("exists (200,000)") && text.len() < 100_000, "{}", text.len());
    }
}
