//! Pictures as SVG. The solution is blue, and the witness orange.

mod canvas;
mod gantt;
mod graph;

use canvas::{Canvas, Text};

use super::{Plane, Point, Story, View};

const INK: &str = "#1f2933";
const FAINT: &str = "#9aa5b1";
const BLUE: &str = "#1f6fd0";
const PALE_BLUE: &str = "#d8e8fb";
const ORANGE: &str = "#d9730d";
const PALE_ORANGE: &str = "#fdebd3";

impl Story<'_> {
    pub(crate) fn to_svg(&self) -> String {
        let mut canvas = Canvas::default();
        match self.view() {
            View::Graph => graph::draw(self, &mut canvas),
            View::Schedule(pieces) => gantt::draw(pieces, &mut canvas),
            View::Plane(plane) => self.draw_plane(plane, &mut canvas),
            View::Summary => {}
        }
        canvas.finish(&self.headline(), &self.caption())
    }

    fn draw_plane(&self, Plane { points, routes }: &Plane, canvas: &mut Canvas) {
        const MOST_NAMED: usize = 40;
        let all = || points.iter().chain(routes.iter().flatten());
        let [low, high] = [f64::min, f64::max]
            .map(|pick| [0, 1].map(|axis| all().map(|point| point[axis]).reduce(pick).unwrap_or(0.0)));
        let side = if points.len() <= MOST_NAMED { 520.0 } else { 860.0 };
        let scale = side / (high[0] - low[0]).max(high[1] - low[1]).max(1e-100);
        let place = |point: &Point| [(point[0] - low[0]) * scale, (high[1] - point[1]) * scale];
        for route in routes {
            let corners: Vec<Point> = route.iter().map(place).collect();
            canvas.path(&[corners], &format!(r#"fill="none" stroke="{BLUE}" stroke-width="2""#), 2.0);
        }
        for (node, at) in points.iter().map(place).enumerate() {
            canvas.ellipse(at, [3.5; 2], &format!(r#"fill="{INK}""#), &self.name(node));
            if points.len() <= MOST_NAMED {
                canvas.text([at[0], at[1] - 13.0], &self.name(node), Text::small(INK));
            }
        }
    }
}
