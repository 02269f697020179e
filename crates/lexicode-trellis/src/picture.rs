//! Pictures of a trellis.

use std::fmt::{self, Write};

use lexicode_core::Stop;

use crate::{Error, TrellisGraph};

/// The most edges in a picture.
const MAX_EDGES: u128 = 1 << 17;

/// The space around the graph, in pixels.
const MARGIN: f64 = 30.0;

/// How the edges that spell 0 and 1 are drawn. They differ in print without colour too.
const STROKES: [&str; 2] =
    [r##"stroke="#0072b2" stroke-dasharray="5 3""##, r##"stroke="#d55e00""##];

impl TrellisGraph {
    /// The trellis as an SVG image. Depths run from left to right, with state 0 at the top. Edges
    /// that spell 0 are dashed and edges that spell 1 are solid. Each section has its index below it.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the graph has more than 2^17 edges.
    pub fn to_svg(&self) -> Result<String, Error> {
        self.draw(Self::write_svg)
    }

    /// The trellis in the DOT language of Graphviz. State s at depth t is the node `vt_s`. Edges
    /// that spell 0 are dashed and edges that spell 1 are solid.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the graph has more than 2^17 edges.
    ///
    /// ```
    /// use lexicode_trellis::{BinaryCode, Trellis};
    ///
    /// let dot = Trellis::new(&"11".parse::<BinaryCode>()?)?.graph()?.to_dot()?;
    /// assert!(dot.contains("v0_0 -> v1_1 [style=solid];"));
    /// # Ok::<(), lexicode_trellis::Error>(())
    /// ```
    pub fn to_dot(&self) -> Result<String, Error> {
        self.draw(Self::write_dot)
    }

    fn draw(&self, write: fn(&Self, &mut String) -> fmt::Result) -> Result<String, Error> {
        let edges = self.edge_count() as u128;
        Stop::check_limit("the number of edges in a picture", edges, MAX_EDGES)?;
        let mut text = String::new();
        write(self, &mut text).expect("a string accepts any text");
        Ok(text)
    }

    fn write_dot(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "digraph trellis {{")?;
        writeln!(out, "  rankdir=LR;\n  splines=line;\n  ranksep=0.8;")?;
        writeln!(out, "  node [shape=point, width=0.1];\n  edge [arrowhead=none];\n  v0_0;")?;
        for index in 0..self.length() {
            for edge in self.edges(index) {
                let style = if edge.bit() { "solid" } else { "dashed" };
                let (from, to) = (edge.from(), edge.to());
                writeln!(out, "  v{index}_{from} -> v{}_{to} [style={style}];", index + 1)?;
            }
        }
        writeln!(out, "}}")
    }

    fn write_svg(&self, out: &mut String) -> fmt::Result {
        let widest = self.widest() as f64;
        let row = (1200.0 / widest).clamp(3.0, 40.0);
        let tall = row * widest;
        let column = (tall / 12.0).max(80.0);
        let width = (2.0 * MARGIN + column * self.length() as f64).max(200.0);
        let height = tall + 2.0 * MARGIN + 20.0;
        let x = |depth: usize| MARGIN + column * depth as f64;
        // The states of each depth share the whole height, so that a fork or a merge is symmetric.
        let y = |depth: usize, state: usize| {
            MARGIN + tall * (state as f64 + 0.5) / self.state_count(depth) as f64
        };

        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
        )?;
        let (vertices, edges) = (self.vertex_count(), self.edge_count());
        writeln!(out, "<title>Minimal trellis: {vertices} vertices, {edges} edges</title>")?;
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        for (bit, stroke) in STROKES.into_iter().enumerate() {
            let thickness = (row / 12.0).clamp(0.7, 1.6);
            writeln!(out, r#"<g fill="none" {stroke} stroke-width="{thickness:.1}">"#)?;
            for index in 0..self.length() {
                let parallel = self.section(index).merges && self.has_parallel_edges(index);
                for edge in self.edges(index).filter(|edge| usize::from(edge.bit()) == bit) {
                    let (x0, y0) = (x(index), y(index, edge.from()));
                    let (x1, y1) = (x(index + 1), y(index + 1, edge.to()));
                    write!(out, r#"<path d="M{x0:.1} {y0:.1}"#)?;
                    if parallel {
                        let bend = row * (bit as f64 - 0.5);
                        write!(out, "Q{:.1} {:.1}", (x0 + x1) / 2.0, y0 + bend)?;
                    }
                    writeln!(out, r#" {x1:.1} {y1:.1}"/>"#)?;
                }
            }
            let left = MARGIN + 70.0 * bit as f64;
            writeln!(out, r#"<line x1="{left}" y1="16" x2="{}" y2="16"/></g>"#, left + 32.0)?;
            writeln!(out, r#"<text x="{}" y="21">{bit}</text>"#, left + 38.0)?;
        }
        let radius = (row / 5.0).clamp(1.0, 4.0);
        for depth in 0..=self.length() {
            for state in 0..self.state_count(depth) {
                let (x, y) = (x(depth), y(depth, state));
                writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#)?;
            }
        }
        for index in 0..self.length() {
            let (x, y) = (x(index) + column / 2.0, height - MARGIN + 5.0);
            writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle">{index}</text>"#)?;
        }
        writeln!(out, "</svg>")
    }

    /// Whether the two edges that enter each state of a merging section also leave the same state,
    /// as they do where the code has a word of weight 1.
    fn has_parallel_edges(&self, index: usize) -> bool {
        let links = self.section(index).links;
        links[0].from() == links[1].from()
    }
}
