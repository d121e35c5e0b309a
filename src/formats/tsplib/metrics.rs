//! The distance functions. The format defines them in double precision, and published optima depend on that.

pub(super) type Point = [f64; 3];

pub(super) struct Metric {
    pub(super) name: &'static str,
    pub(super) dimensions: usize,
    /// Gives a whole number.
    pub(super) distance: fn(Point, Point) -> f64,
}

pub(super) const METRICS: &[Metric] = &[
    Metric { name: "EUC_2D", dimensions: 2, distance: euclidean },
    Metric { name: "EUC_3D", dimensions: 3, distance: euclidean },
    Metric { name: "MAN_2D", dimensions: 2, distance: manhattan },
    Metric { name: "MAN_3D", dimensions: 3, distance: manhattan },
    Metric { name: "MAX_2D", dimensions: 2, distance: maximum },
    Metric { name: "MAX_3D", dimensions: 3, distance: maximum },
    Metric { name: "CEIL_2D", dimensions: 2, distance: |a, b| square(a, b).sqrt().ceil() },
    Metric { name: "ATT", dimensions: 2, distance: |a, b| (square(a, b) / 10.0).sqrt().ceil() },
    Metric { name: "GEO", dimensions: 2, distance: geographical },
];

fn gaps(a: Point, b: Point) -> impl Iterator<Item = f64> {
    a.into_iter().zip(b).map(|(a, b)| (a - b).abs())
}

fn nearest(value: f64) -> f64 {
    (value + 0.5).floor()
}

fn square(a: Point, b: Point) -> f64 {
    gaps(a, b).map(|gap| gap * gap).sum()
}

fn euclidean(a: Point, b: Point) -> f64 {
    nearest(square(a, b).sqrt())
}

fn manhattan(a: Point, b: Point) -> f64 {
    nearest(gaps(a, b).sum())
}

fn maximum(a: Point, b: Point) -> f64 {
    nearest(gaps(a, b).fold(0.0, f64::max))
}

/// Kilometres between latitudes and longitudes that are written as `degrees.minutes`.
fn geographical(a: Point, b: Point) -> f64 {
    #[allow(clippy::approx_constant, reason = "the format fixes these digits")]
    const PI: f64 = 3.141592;
    const RADIUS: f64 = 6378.388;
    let radians = |angle: f64| PI * (angle.trunc() + 5.0 * angle.fract() / 3.0) / 180.0;
    let ([latitude_a, longitude_a, _], [latitude_b, longitude_b, _]) = (a.map(radians), b.map(radians));
    let across = (longitude_a - longitude_b).cos();
    let (apart, together) = ((latitude_a - latitude_b).cos(), (latitude_a + latitude_b).cos());
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together);
    (RADIUS * cosine.clamp(-1.0, 1.0).acos() + 1.0).trunc()
}
