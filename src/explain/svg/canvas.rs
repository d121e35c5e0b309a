//! SVG elements, and the frame that grows to hold them.

use std::fmt::Write;

use super::INK;
use crate::explain::Point;
use crate::words::{excerpt, wrapped};

/// The width of an average letter, as a part of the size of its font.
const LETTER: f64 = 0.6;
const MARGIN: f64 = 20.0;
const LEAST_WIDTH: f64 = 560.0;
/// Longer texts within a picture are cut short.
const MOST_LETTERS: usize = 24;

/// How to write a text.
#[derive(Clone, Copy)]
pub(super) struct Text {
    pub(super) colour: &'static str,
    pub(super) size: f64,
    /// Whether it hides the lines behind it.
    pub(super) has_halo: bool,
}

impl Text {
    pub(super) fn small(colour: &'static str) -> Self {
        Self { colour, size: 12.0, has_halo: true }
    }

    pub(super) fn plain(size: f64) -> Self {
        Self { colour: INK, size, has_halo: false }
    }

    pub(super) fn width(self, text: &str) -> f64 {
        // From the CJK blocks on, most letters are twice as wide.
        let columns: usize =
            excerpt(text, MOST_LETTERS).chars().map(|letter| 1 + usize::from(letter >= '\u{2e80}')).sum();
        columns as f64 * LETTER * self.size
    }
}

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    /// The least and the greatest coordinates so far.
    extent: Option<[Point; 2]>,
}

/// A text that stays text in XML, whatever it holds.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for letter in text.chars() {
        match letter {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.extend(letter.escape_default()),
            _ => safe.push(letter),
        }
    }
    safe
}

impl Canvas {
    fn add(&mut self, element: std::fmt::Arguments) {
        let _ = writeln!(self.body, "{element}");
    }

    fn cover(&mut self, centre: Point, reach: [f64; 2]) {
        let [low, high] = self.extent.unwrap_or([centre; 2]);
        let low = [0, 1].map(|axis| low[axis].min(centre[axis] - reach[axis]));
        self.extent = Some([low, [0, 1].map(|axis| high[axis].max(centre[axis] + reach[axis]))]);
    }

    /// Lines through the corners of each part. `reach` is how far their stroke goes beyond them.
    pub(super) fn path(&mut self, parts: &[impl AsRef<[Point]>], style: &str, reach: f64) {
        let mut steps = String::new();
        for (position, &corner) in parts.iter().flat_map(|part| part.as_ref().iter().enumerate()) {
            self.cover(corner, [reach; 2]);
            let _ =
                write!(steps, "{}{:.1} {:.1}", if position == 0 { 'M' } else { 'L' }, corner[0], corner[1]);
        }
        self.add(format_args!(r#"<path d="{steps}" {style}/>"#));
    }

    /// `hint` shows when the pointer rests on it.
    pub(super) fn ellipse(&mut self, [x, y]: Point, [rx, ry]: [f64; 2], style: &str, hint: &str) {
        self.cover([x, y], [rx, ry]);
        let hint = escaped(hint);
        self.add(format_args!(r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" {style}><title>{hint}</title></ellipse>"#));
    }

    pub(super) fn rectangle(&mut self, [x, y]: Point, [width, height]: [f64; 2], style: &str, hint: &str) {
        self.cover([x + width / 2.0, y + height / 2.0], [width / 2.0, height / 2.0]);
        let hint = escaped(hint);
        self.add(format_args!(r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" {style}><title>{hint}</title></rect>"#));
    }

    /// A text with its centre at this point.
    pub(super) fn text(&mut self, centre: Point, text: &str, style: Text) {
        let (Text { colour, size, has_halo }, width) = (style, style.width(text));
        self.cover(centre, [width / 2.0, size * 0.7]);
        let (x, y, text) = (centre[0], centre[1] + 0.35 * size, escaped(&excerpt(text, MOST_LETTERS)));
        if has_halo {
            let (left, top) = (x - width / 2.0 - 1.0, centre[1] - 0.55 * size);
            let (width, height) = (width + 2.0, 1.1 * size);
            self.add(format_args!(
                r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" rx="4" fill="white" opacity="0.88"/>"#
            ));
        }
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" fill="{colour}">{text}</text>"#
        ));
    }

    /// Has `draw` make elements that are together half transparent.
    pub(super) fn faded(&mut self, draw: impl FnOnce(&mut Self)) {
        self.add(format_args!(r#"<g opacity="0.7">"#));
        draw(self);
        self.add(format_args!("</g>"));
    }

    /// The whole file, with a headline above what was drawn and paragraphs below it.
    pub(super) fn finish(self, headline: &str, paragraphs: &[String]) -> String {
        const LINE: f64 = 19.0;
        let [low, high] = self.extent.unwrap_or_default();
        let width = (high[0] - low[0]).max(LEAST_WIDTH).max(headline.chars().count().min(100) as f64 * 11.0);
        let (shift, top) = (MARGIN + (width - high[0] - low[0]) / 2.0, MARGIN + 2.0 * LINE);
        let (mut caption, mut y) =
            (String::new(), top + high[1] - low[1] + if self.extent.is_some() { LINE } else { -LINE });
        for paragraph in paragraphs {
            for line in wrapped(paragraph, (width / 7.4) as usize) {
                y += LINE;
                let _ = writeln!(
                    caption,
                    r#"<text x="{MARGIN}" y="{y:.1}" font-size="13">{}</text>"#,
                    escaped(&line)
                );
            }
            y += LINE / 3.0;
        }
        let (width, height, headline) = (width + 2.0 * MARGIN, y + MARGIN, escaped(&excerpt(headline, 100)));
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="sans-serif" fill="{INK}">
<title>{headline}</title>
<rect width="100%" height="100%" fill="white"/>
<text x="{MARGIN}" y="{:.0}" font-size="16" font-weight="bold">{headline}</text>
<g transform="translate({shift:.1} {:.1})" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">
{}</g>
{caption}</svg>
"#,
            MARGIN + 14.0,
            top - low[1],
            self.body
        )
    }
}
