//! SVG's small languages: numbers, path data, paint and text.

use std::fmt;

use fractal_core::{Color, Command, Paint, Point, Stroke};

/// Text that displays with XML's escapes, for an element or an attribute.
pub(crate) struct Escaped<'a>(pub(crate) &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' | '>' | '&' | '"' | '\'' | '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            // XML has no way to write these characters.
            ..' ' | '\u{fffe}' | '\u{ffff}' => f.write_str("\u{fffd}"),
            _ => write!(f, "{c}"),
        })
    }
}

/// A number that displays to seven significant digits, which is all that renderers keep.
pub(crate) struct Rounded(pub(crate) f64);

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = if self.0.abs() < 1e-9 { Ok(0.0) } else { format!("{:.6e}", self.0).parse() };
        write!(f, "{}", rounded.unwrap_or(self.0))
    }
}

/// The attributes that give an element its paint.
pub(crate) struct PaintAttributes(pub(crate) Paint);

impl fmt::Display for PaintAttributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let color = self.0.color();
        let kind = if let Paint::Stroke(pen) = self.0 {
            write!(f, r#"stroke-width="{}" "#, Rounded(pen.width()))?;
            "stroke"
        } else {
            "fill"
        };
        write!(f, r#"{kind}="{}""#, color.with_alpha(255))?;
        if color.a < 255 {
            write!(f, r#" {kind}-opacity="{:.3}""#, f64::from(color.a) / 255.0)?;
        }
        Ok(())
    }
}

/// The attribute, if one is needed, that makes a group as translucent as a colour.
pub(crate) struct Opacity(pub(crate) Color);

impl fmt::Display for Opacity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.a {
            u8::MAX => Ok(()),
            alpha => write!(f, r#" opacity="{:.3}""#, f64::from(alpha) / 255.0),
        }
    }
}

pub(crate) fn opaque(paint: Paint) -> Paint {
    let color = paint.color().with_alpha(u8::MAX);
    match paint {
        Paint::Stroke(pen) => Stroke::new(color, pen.width()).into(),
        Paint::Fill(_) => color.into(),
    }
}

/// The attributes of the root element that all paths inherit.
pub(crate) const ROUND_PEN: &str = r#"fill="none" stroke-linecap="round" stroke-linejoin="round""#;

/// A builder for the `d` attribute of a path.
///
/// Coordinates are absolute, so no renderer's rounding can build up along a path.
#[derive(Clone, Debug)]
pub(crate) struct PathData {
    pub(crate) text: String,
    decimals: u32,
    after_line: bool,
}

impl PathData {
    pub(crate) fn new(decimals: u32) -> Self {
        debug_assert!(decimals <= 9, "the scale must fit in a `u32`");
        Self { text: String::new(), decimals, after_line: false }
    }

    pub(crate) fn push(&mut self, command: Command) {
        match command {
            Command::Move(to) => self.point('M', to),
            Command::Line(to) => self.point(if self.after_line { ' ' } else { 'L' }, to),
            Command::Close => self.text.push('Z'),
            Command::Dot(at) => {
                self.point('M', at);
                self.text.push_str("h0");
            }
            Command::Circle(circle) => {
                // Relative arcs have ends exactly a diameter apart, which keeps them round.
                let radius = (circle.radius * self.scale()).round() / self.scale();
                self.point('M', circle.center + Point::new(radius, 0.0));
                for across in [-2.0 * radius, 2.0 * radius] {
                    self.point('a', Point::new(radius, radius));
                    self.text.push_str(" 0 0 1");
                    self.point(' ', Point::new(across, 0.0));
                }
                self.text.push('Z');
            }
        }
        self.after_line = matches!(command, Command::Line(_));
    }

    /// Adds a step of a path that is to get `paint`.
    pub(crate) fn push_for(&mut self, command: Command, paint: Paint) {
        self.push(command);
        // Renderers stroke a circle as two offset circles, which leaves a hole if the pen reaches
        // past the centre. A dot closes it.
        if let (Command::Circle(circle), Paint::Stroke(pen)) = (command, paint)
            && circle.radius < pen.width() / 2.0
        {
            self.push(Command::Dot(circle.center));
        }
    }

    fn scale(&self) -> f64 {
        f64::from(10_u32.pow(self.decimals))
    }

    fn point(&mut self, before: char, point: Point) {
        self.text.push(before);
        self.number(point.x);
        self.text.push(' ');
        self.number(point.y);
    }

    /// Writes a number in fixed point, with no leading or trailing zeros.
    fn number(&mut self, number: f64) {
        const ZEROS: &str = "000000000";
        let units = (number * self.scale() + 0.5_f64.copysign(number)) as i64;
        if units <= 0 {
            self.text.push(if units == 0 { '0' } else { '-' });
        }
        let mut buffer = itoa::Buffer::new();
        let digits = if units == 0 { return } else { buffer.format(units.unsigned_abs()) };
        let (whole, fraction) =
            digits.split_at(digits.len().saturating_sub(self.decimals as usize));
        self.text.push_str(whole);
        let significant = fraction.trim_end_matches('0');
        if !significant.is_empty() {
            self.text.extend([".", &ZEROS[..self.decimals as usize - fraction.len()], significant]);
        }
    }
}

/// Returns the number of spaces to write after an element of `bytes`. `unbroken` counts the bytes
/// since the last such padding.
///
/// libxml2 2.9 empties its buffer only if it reaches the end of it between elements, and gives up
/// at 10 MB. It reads 4,000 bytes at a time, so a longer gap in every few megabytes lets it.
/// Derived: 2 MiB is well under that limit, and 8,192 spaces span two reads.
pub(crate) fn padding(unbroken: &mut usize, bytes: usize) -> usize {
    *unbroken += bytes;
    if *unbroken < 2 << 20 {
        return 0;
    }
    *unbroken = 0;
    8192
}
