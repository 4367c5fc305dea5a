//! Draws line and bar charts as SVG. Series of points come in, and the text of a picture goes out.
//!
//! All text in them is the program's own, so nothing is escaped.

/// The size of one panel, in pixels.
const WIDTH: f64 = 440.0;
const HEIGHT: f64 = 320.0;
/// The edges of the plotting area within a panel.
const TOP: f64 = 36.0;
const BOTTOM: f64 = HEIGHT - 48.0;
const RIGHT: f64 = WIDTH - 24.0;
/// The height of the title and the legend above the panels.
const HEADING: f64 = 64.0;
/// The most steps on an axis whose labels still stand apart.
const MOST_STEPS: f64 = 6.0;
/// A line with this many points is drawn without a mark on each.
const CROWDED: usize = 20;

/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [&str; 3] = ["#0072b2", "#d55e00", "#009e73"];

/// A line or a set of bars. Its `style` is its place in the legend.
pub struct Series {
    pub style: usize,
    /// For bars: the row and the value.
    pub points: Vec<(f64, f64)>,
}

struct Axis {
    ticks: Vec<f64>,
    is_logarithmic: bool,
    pixels: (f64, f64),
}

impl Axis {
    fn new(values: impl Iterator<Item = f64>, is_logarithmic: bool, pixels: (f64, f64)) -> Self {
        let values = values.map(|value| if is_logarithmic { value.log10() } else { value });
        let range = values
            .map(|v| (v, v))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = range.unwrap_or_default();
        let high = if high > low { high } else { low + 1.0 };
        let magnitude = 10f64.powf(((high - low) / MOST_STEPS).log10().floor());
        let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * magnitude);
        let step = steps
            .into_iter()
            .find(|step| (high - low) / step <= MOST_STEPS);
        let step = step.filter(|_| !is_logarithmic).unwrap_or(1.0);
        let ticks =
            ((low / step).floor() as i64..=(high / step).ceil() as i64).map(|i| i as f64 * step);
        Self {
            ticks: ticks.collect(),
            is_logarithmic,
            pixels,
        }
    }

    fn at(&self, value: f64) -> f64 {
        let value = if self.is_logarithmic {
            value.log10()
        } else {
            value
        };
        let (low, high) = (self.ticks[0], self.ticks[self.ticks.len() - 1]);
        self.pixels.0 + (value - low) / (high - low) * (self.pixels.1 - self.pixels.0)
    }

    /// The place and the label of each tick.
    fn marks(&self) -> impl Iterator<Item = (f64, String)> {
        self.ticks.iter().map(|&tick| {
            let value = if self.is_logarithmic {
                10f64.powf(tick)
            } else {
                tick
            };
            let (scaled, unit) = match value {
                1e6.. => (value / 1e6, "M"),
                1e3.. => (value / 1e3, "k"),
                _ => (value, ""),
            };
            let rounded = (scaled * 100.0).round() / 100.0;
            (self.at(value), format!("{rounded}{unit}"))
        })
    }

    fn along_bottom(&self, title: &str, name: &str) -> String {
        let mark = |(x, label): (f64, String)| {
            grid((x, TOP), (x, BOTTOM)) + &text(x, BOTTOM + 16.0, "middle", &label)
        };
        let middle = (self.pixels.0 + self.pixels.1) / 2.0;
        let title = text(WIDTH / 2.0, 22.0, "middle", title);
        let marks: String = self.marks().map(mark).collect();
        let name = text(middle, BOTTOM + 34.0, "middle", name);
        format!("<g font-weight=\"bold\">{title}</g>\n{marks}{name}")
    }
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{content}</text>\n")
}

fn grid((x1, y1): (f64, f64), (x2, y2): (f64, f64)) -> String {
    format!("<path d=\"M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}\" stroke=\"#ddd\"/>\n")
}

fn block(x: f64, y: f64, width: f64, height: f64, style: usize) -> String {
    let colour = COLOURS[style];
    format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" fill=\"{colour}\"/>\n"
    )
}

/// A panel with one line for each series.
pub fn lines(
    title: &str,
    [x_name, y_name]: [&str; 2],
    is_logarithmic: bool,
    series: &[Series],
) -> String {
    const LEFT: f64 = 64.0;
    let points = || series.iter().flat_map(|series| &series.points);
    let x = Axis::new(points().map(|point| point.0), is_logarithmic, (LEFT, RIGHT));
    let y = Axis::new(points().map(|point| point.1), false, (BOTTOM, TOP));
    let mut panel = x.along_bottom(title, x_name);
    for (y, label) in y.marks() {
        panel += &(grid((LEFT, y), (RIGHT, y)) + &text(LEFT - 6.0, y + 4.0, "end", &label));
    }
    let name = text(-(TOP + BOTTOM) / 2.0, 18.0, "middle", y_name);
    panel += &format!("<g transform=\"rotate(-90)\">{name}</g>\n");
    for Series { style, points } in series {
        let place = |point: &(f64, f64)| format!("{:.1},{:.1}", x.at(point.0), y.at(point.1));
        let path: Vec<_> = points.iter().map(place).collect();
        panel += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"2\"/>\n",
            path.join(" "),
            COLOURS[*style],
        );
        for point in points.iter().filter(|_| points.len() < CROWDED) {
            panel += &block(x.at(point.0) - 2.5, y.at(point.1) - 2.5, 5.0, 5.0, *style);
        }
    }
    panel
}

/// A panel with a group of horizontal bars for each of `rows`.
pub fn bars(title: &str, x_name: &str, rows: &[&str], series: &[Series]) -> String {
    const LEFT: f64 = 190.0;
    let points = series.iter().flat_map(|series| &series.points);
    let values = points.map(|point| point.1);
    let x = Axis::new(values.chain([0.0]), false, (LEFT, RIGHT));
    let mut panel = x.along_bottom(title, x_name);
    let row_height = (BOTTOM - TOP) / rows.len() as f64;
    for (row, name) in rows.iter().enumerate() {
        let y = TOP + (row as f64 + 0.5) * row_height + 4.0;
        panel += &text(LEFT - 8.0, y, "end", name);
    }
    let height = row_height / (series.len() + 1) as f64;
    for (i, Series { style, points }) in series.iter().enumerate() {
        for &(row, value) in points {
            let (zero, end) = (x.at(0.0), x.at(value));
            let y = TOP + row * row_height + (i as f64 + 0.5) * height;
            let width = (zero - end).abs().max(1.0);
            panel += &block(zero.min(end), y, width, height - 1.0, *style);
        }
    }
    panel
}

/// A whole picture: a title, a legend, and the panels two abreast.
pub fn figure(title: &str, legend: &[&str], panels: &[String]) -> String {
    let width = 2.0 * WIDTH;
    let height = HEADING + HEIGHT * panels.len().div_ceil(2) as f64;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#222\">\n\
         <title>{title}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <g font-size=\"16\">{}</g>\n",
        text(WIDTH, 26.0, "middle", title),
    );
    for (style, name) in legend.iter().enumerate() {
        let x = WIDTH + 160.0 * (style as f64 - legend.len() as f64 / 2.0) + 24.0;
        svg += &(block(x, 42.0, 12.0, 12.0, style) + &text(x + 18.0, 52.0, "start", name));
    }
    for (i, panel) in panels.iter().enumerate() {
        let (x, y) = (WIDTH * (i % 2) as f64, HEADING + HEIGHT * (i / 2) as f64);
        svg += &format!("<g transform=\"translate({x} {y})\">\n{panel}</g>\n");
    }
    svg + "</svg>\n"
}
