//! The document: a frame with ticks, the layers, and a legend.

use std::borrow::Cow;
use std::fmt::{self, Formatter, Write};

use super::axis::Axis;
use super::raster::Raster;
use super::{Layer, MOST_OUTLINED, Plot, Rectangle};
use crate::Kind;

/// The longer side of the frame, in pixels. Shapes are written in whole fractions of a pixel.
const SIDE: f64 = 600.0;
const UNITS: f64 = 16.0;
/// The height of the frame for one unknown.
const STRIP: f64 = 60.0;
/// About the width of a character, and the distance between lines of the legend.
const LETTER: f64 = 7.5;
const LINE: f64 = 22.0;
/// Axes whose spans differ by no more than this factor get one scale, so that a circle is round.
const COMPARABLE: f64 = 4.0;
/// A box that is too small to see gets a symbol, among up to this many roots or other boxes.
const MOST_ROOTS: usize = 2000;
const MOST_SPECKS: u64 = 200;

/// Symbols, as paths from their centre, in the units of shapes.
const DISC: &str = "m-64 0a64 64 0 0 0 128 0a64 64 0 0 0-128 0z";
const DIAMOND: &str = "m0-84l84 84l-84 84l-84-84z";
const SQUARE: &str = "m-60-60h120v120h-120z";
const MARKS: [&str; 3] = ["m-44-44l88 88m0-88l-88 88", "m0-90l80 140h-160z", "m-70 0h140m-70-70v140"];

/// The fill, the outline and the symbol of a kind. The hues are from Okabe and Ito's palette for
/// colour-blind readers, and they differ in lightness too.
fn style(kind: Kind) -> [&'static str; 3] {
    match kind {
        Kind::Unique => ["#000000", "#000000", DISC],
        Kind::Exists => ["#0072b2", "#004a75", DIAMOND],
        Kind::Inner => ["#a6d8f5", "#3d9bd1", DISC],
        Kind::Unknown => ["#e69f00", "#d55e00", SQUARE],
        Kind::Pending => ["#e4e4e4", "#999999", SQUARE],
    }
}

/// The part of the picture that shows the boxes.
struct Frame {
    axes: [Axis; 2],
    size: [f64; 2],
}

pub(super) fn write(out: &mut Formatter<'_>, plot: &Plot) -> fmt::Result {
    let axes = [0, 1].map(|axis| Axis::showing(plot.extent[axis], plot.open_ends[axis]));
    let size @ [width, height] = match axes[1].span / axes[0].span {
        _ if plot.up.is_none() => [SIDE, STRIP],
        ratio if (1.0 / COMPARABLE..=COMPARABLE).contains(&ratio) => {
            [SIDE / ratio.max(1.0), SIDE * ratio.min(1.0)].map(f64::round)
        }
        _ => [SIDE, 0.75 * SIDE],
    };
    let frame = Frame { axes, size };
    let across = axes[0].ticks(width, |label| (length(label) + 20.0).max(55.0));
    let up = if plot.up.is_some() { axes[1].ticks(height, |_| 45.0) } else { Vec::new() };
    let legend = legend(plot);

    let left = 44.0 + up.iter().map(|(_, label)| length(label)).fold(0.0, f64::max);
    let top = if plot.title.is_empty() { 16.0 } else { 40.0 };
    let right = 56.0 + legend.iter().map(|(label, _)| length(label)).fold(0.0, f64::max);
    let whole_width = (left + (width + right).max(1.2 * length(&plot.title))).ceil();
    let whole_height = top + (height + 52.0).max(LINE * legend.len() as f64 + 10.0);
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{whole_width}" height="{whole_height}" viewBox="0 0 {whole_width} {whole_height}" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#ffffff"/>
<g transform="translate({left} {top})">"##
    )?;
    if !plot.title.is_empty() {
        writeln!(out, r#"<text y="-14" font-size="15">{}</text>"#, Text(&plot.title))?;
    }

    for (value, label) in &across {
        let x = width * axes[0].share(*value);
        writeln!(out, r##"<path d="M{x:.1} 0v{}" stroke="#ebebeb"/>"##, height + 5.0)?;
        writeln!(out, r#"<text x="{x:.1}" y="{}" text-anchor="middle">{label}</text>"#, height + 19.0)?;
    }
    for (value, label) in &up {
        let y = height * (1.0 - axes[1].share(*value));
        writeln!(out, r##"<path d="M-5 {y:.1}H{width}" stroke="#ebebeb"/>"##)?;
        writeln!(out, r#"<text x="-8" y="{:.1}" text-anchor="end">{label}</text>"#, y + 4.5)?;
    }
    let name = |out: &mut Formatter<'_>, place: String, name: &str| {
        writeln!(
            out,
            r#"<text transform="{place}" text-anchor="middle" font-size="15">{}</text>"#,
            Text(name)
        )
    };
    name(out, format!("translate({} {})", 0.5 * width, height + 41.0), &plot.across)?;
    if let Some(up) = &plot.up {
        name(out, format!("translate({} {}) rotate(-90)", 20.0 - left, 0.5 * height), up)?;
    }

    writeln!(out, r#"<g transform="scale({})" stroke-linejoin="round">"#, 1.0 / UNITS)?;
    frame.shapes(out, plot)?;
    let row = |index: usize| 10.0 + LINE * index as f64;
    for (index, (_, key)) in legend.iter().enumerate() {
        writeln!(
            out,
            r#"<g transform="translate({} {})">{key}</g>"#,
            UNITS * (width + 24.0),
            UNITS * row(index)
        )?;
    }
    writeln!(out, "</g>")?;
    for (index, (label, _)) in legend.iter().enumerate() {
        writeln!(out, r#"<text x="{}" y="{}">{}</text>"#, width + 38.0, row(index) + 4.5, Text(label))?;
    }
    writeln!(out, r##"<rect width="{width}" height="{height}" fill="none" stroke="#555555"/>"##)?;
    writeln!(out, "</g>\n</svg>")
}

/// Each entry's text, and the element that stands before it.
fn legend(plot: &Plot) -> Vec<(String, String)> {
    let layers = plot.layers.iter().map(|layer| {
        let mut digits = layer.count.to_string();
        for place in (1..digits.len()).rev().skip(2).step_by(3) {
            digits.insert(place, ',');
        }
        let symbol = if layer.kind == Kind::Inner { SQUARE } else { style(layer.kind)[2] };
        let key =
            format!(r#"<g transform="scale(1.4)">{}</g>"#, filled(layer.kind, 0.7, &format!("M0 0{symbol}")));
        (format!("{} ({digits})", layer.kind), key)
    });
    let marks = plot.marks.iter().zip(MARKS.iter().cycle());
    let mut legend: Vec<_> = layers
        .chain(marks.map(|((name, _), symbol)| (name.clone(), stroked(&format!("M0 0{symbol}")))))
        .collect();
    if plot.layers.is_empty() {
        legend.push(("no solution".into(), String::new()));
    }
    legend
}

impl Frame {
    fn shapes(&self, out: &mut Formatter<'_>, plot: &Plot) -> fmt::Result {
        let mut layers: Vec<&Layer> = plot.layers.iter().rev().collect();
        if !plot.is_projection {
            // Side by side, the thin layers go in front of the wide ones.
            layers.sort_by_key(|layer| !matches!(layer.kind, Kind::Pending | Kind::Inner));
        }
        for layer in layers {
            self.layer(out, plot, layer)?;
        }
        for ((_, points), symbol) in plot.marks.iter().zip(MARKS.iter().cycle()) {
            let places = points.iter().map(|&point| self.place(point));
            writeln!(
                out,
                "{}",
                stroked(&places.map(|[x, y]| format!("M{x} {y}{symbol}")).collect::<String>())
            )?;
        }
        Ok(())
    }

    fn layer(&self, out: &mut Formatter<'_>, plot: &Plot, layer: &Layer) -> fmt::Result {
        let rectangles: Cow<'_, [Rectangle]> = match layer.raster.clone() {
            None => Cow::Borrowed(&layer.rectangles),
            old => Raster::covering(plot.extent, old, &layer.rectangles)
                .outline(plot.extent, MOST_OUTLINED)
                .into(),
        };
        let mut corners: Vec<[i32; 4]> = rectangles.iter().map(|&own| self.corners(own)).collect();
        corners.sort_unstable();
        corners.dedup();
        let (mut path, mut symbols) = (String::new(), String::new());
        // Among many boxes, a small one that is no root is a part of something larger.
        let boxes =
            plot.layers.iter().filter(|own| own.kind != Kind::Unique).map(|own| own.count).sum::<u64>();
        let are_lone =
            if layer.kind == Kind::Unique { corners.len() <= MOST_ROOTS } else { boxes <= MOST_SPECKS };
        for [left, top, right, bottom] in corners {
            let size = if plot.up.is_some() { (right - left).max(bottom - top) } else { right - left };
            if are_lone && f64::from(size) < 2.0 * UNITS {
                write!(symbols, "M{} {}{}", (left + right) / 2, (top + bottom) / 2, style(layer.kind)[2])?;
            } else {
                let (width, height) = ((right - left).max(1), (bottom - top).max(1));
                write!(path, "M{left} {top}h{width}v{height}h-{width}z")?;
            }
        }
        let [fill, outline, _] = style(layer.kind);
        let is_wide = matches!(layer.kind, Kind::Inner | Kind::Pending);
        if layer.raster.is_some() || (is_wide && plot.is_projection) {
            // These rectangles are not boxes, or they overlap: only their union gets an outline.
            let border = if is_wide { 1.0 } else { 1.5 } * UNITS;
            let id = layer.kind;
            writeln!(out, r##"<defs><path id="{id}" d="{path}"/></defs>"##)?;
            writeln!(out, r##"<use href="#{id}" fill="none" stroke="{outline}" stroke-width="{border}"/>"##)?;
            writeln!(
                out,
                r##"<use href="#{id}" fill="{fill}" stroke="{fill}" stroke-width="{}"/>"##,
                0.5 * UNITS
            )?;
        } else {
            writeln!(out, "{}", filled(layer.kind, if is_wide { 0.4 } else { 0.9 }, &path))?;
        }
        writeln!(out, "{}", filled(layer.kind, 1.0, &symbols))
    }

    fn place(&self, [x, y]: [f64; 2]) -> [i32; 2] {
        let shares = [self.axes[0].share(x), 1.0 - self.axes[1].share(y)];
        [0, 1].map(|axis| (UNITS * self.size[axis] * shares[axis]).round() as i32)
    }

    fn corners(&self, [across, up]: Rectangle) -> [i32; 4] {
        let ([left, top], [right, bottom]) =
            (self.place([across.inf(), up.sup()]), self.place([across.sup(), up.inf()]));
        [left, top, right, bottom]
    }
}

fn filled(kind: Kind, pixels: f64, path: &str) -> String {
    let [fill, outline, _] = style(kind);
    format!(r#"<path fill="{fill}" stroke="{outline}" stroke-width="{:.0}" d="{path}"/>"#, pixels * UNITS)
}

fn stroked(path: &str) -> String {
    format!(r##"<path fill="none" stroke="#000000" stroke-width="{:.0}" d="{path}"/>"##, 1.2 * UNITS)
}

fn length(text: &str) -> f64 {
    LETTER * text.chars().count() as f64
}

/// The content of an element. Characters that XML has no way to write become U+FFFD.
struct Text<'a>(&'a str);

impl fmt::Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '&' => out.write_str("&amp;"),
            '\u{fffe}' | '\u{ffff}' | '\0'..' ' => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(character),
        })
    }
}
