//! A schedule, with a row for each machine.

use std::collections::BTreeSet;

use certopt_check::{Label, Number};

use super::canvas::{Canvas, Text};
use super::{FAINT, INK};
use crate::FloatConversion;
use crate::explain::MarkedWork;
use crate::words::brief;

const WIDTH: f64 = 760.0;
const ROW: f64 = 36.0;
const FILLS: [&str; 10] = [
    "#a6cee3", "#fdbf6f", "#b2df8a", "#fb9a99", "#cab2d6", "#ffe98a", "#8dd3c7", "#d9c2a3", "#fccde5",
    "#cfd4da",
];

pub(super) fn draw(pieces: &[MarkedWork], canvas: &mut Canvas) {
    let times: BTreeSet<&Number> =
        pieces.iter().flat_map(|piece| [&piece.start, &piece.end]).chain([&Number::ZERO]).collect();
    let (first, last) = (
        times.first().copied().cloned().unwrap_or_default(),
        times.last().copied().cloned().unwrap_or_default(),
    );
    let x =
        |time: &Number| WIDTH * (time - &first).checked_div(&(&last - &first)).unwrap_or_default().to_f64();
    let machines = pieces.iter().map(|piece| piece.machine + 1).max().unwrap_or(0);
    let bottom = ROW * machines as f64;

    // From the right, so that the end of the schedule always has its number.
    let mut free_below = f64::INFINITY;
    for &time in times.iter().rev() {
        let (label, at) = (brief(time), x(time));
        let half = Text::small(INK).width(&label) / 2.0;
        if at + half + 10.0 < free_below {
            canvas.path(
                &[[[at, 0.0], [at, bottom + 4.0]]],
                &format!(r#"stroke="{FAINT}" stroke-width="0.6""#),
                1.0,
            );
            canvas.text([at, bottom + 15.0], &label, Text::small(INK));
            free_below = at - half;
        }
    }
    for machine in 0..machines {
        canvas.text([-48.0, ROW * (machine as f64 + 0.5)], &format!("machine {machine}"), Text::plain(12.0));
    }
    for MarkedWork { machine, job, start, end } in pieces {
        let (corner, width, name) =
            ([x(start), ROW * *machine as f64 + 4.0], x(end) - x(start), Label::new(*job).to_string());
        let style = format!(r#"fill="{}" stroke="{INK}" stroke-width="0.8""#, FILLS[job % FILLS.len()]);
        canvas.rectangle(
            corner,
            [width.max(0.5), ROW - 8.0],
            &style,
            &format!("job {name}: {} to {}", brief(start), brief(end)),
        );
        if Text::plain(12.0).width(&name) + 2.0 < width {
            canvas.text([corner[0] + width / 2.0, corner[1] + ROW / 2.0 - 4.0], &name, Text::plain(12.0));
        }
    }
}
