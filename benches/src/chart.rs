//! The main race as a bar chart in SVG: each peer's speed, with logos as 1.

use crate::throughput::Row;

const COLOURS: [&str; 5] = ["#0072b2", "#6b6b6b", "#b3b3b3", "#e69f00", "#009e73"];
const LEFT: f64 = 170.0;
const PLOT_WIDTH: f64 = 520.0;
const TOP: f64 = 64.0;
const BAR: f64 = 9.0;

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace(char::is_control, " ");
    format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{text}</text>\n")
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, colour: &str) -> String {
    format!(
        "<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.1}\" height=\"{height:.0}\" fill=\"{colour}\"/>\n"
    )
}

pub fn draw(rows: &[Row]) -> String {
    let peers = &rows[0].1.0;
    let most = rows
        .iter()
        .flat_map(|(_, times)| times.0.iter().map(|peer| times.0[1].1 / peer.1))
        .fold(1.0, f64::max)
        .ceil();
    let (scale, pitch) = (PLOT_WIDTH / most, BAR * peers.len() as f64 + 12.0);
    let (width, bottom) = (LEFT + PLOT_WIDTH + 50.0, TOP + pitch * rows.len() as f64);
    let height = bottom + 26.0;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n"
    );
    svg += &rectangle(0.0, 0.0, width, height, "white");
    svg += &label(width / 2.0, 20.0, "middle", "Speed relative to logos (longer is faster)");
    let mut x = LEFT;
    for ((name, _), colour) in peers.iter().zip(COLOURS) {
        svg += &(rectangle(x, 34.0, 10.0, 10.0, colour) + &label(x + 14.0, 43.0, "start", name));
        x += 32.0 + 6.5 * name.len() as f64;
    }
    for tick in 0..=most as usize {
        let x = LEFT + scale * tick as f64;
        svg += &(rectangle(x, TOP - 6.0, 1.0, bottom - TOP + 6.0, "#dddddd")
            + &label(x, bottom + 14.0, "middle", &format!("{tick}×")));
    }
    for (index, (name, times)) in rows.iter().enumerate() {
        let y = TOP + pitch * index as f64;
        svg += &label(LEFT - 8.0, y + pitch / 2.0 - 2.0, "end", name);
        svg += &label(
            LEFT + scale * times.lead_over(1) + 4.0,
            y + BAR - 1.0,
            "start",
            &format!("{:.2}", times.lead_over(1)),
        );
        for (place, (peer, colour)) in times.0.iter().zip(COLOURS).enumerate() {
            svg += &rectangle(
                LEFT,
                y + BAR * place as f64,
                scale * times.0[1].1 / peer.1,
                BAR - 1.0,
                colour,
            );
        }
    }
    svg + "</svg>\n"
}
