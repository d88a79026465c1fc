//! Pictures in an evcxr notebook.
//!
//! evcxr calls a method named `evcxr_display` on the value that ends a cell, and shows what that
//! prints between two marker lines. A PNG is printed in Base64.

#[cfg(feature = "flam3")]
use crate::FlameRenderer;
use crate::{Canvas, Density, Image, Renderer, Result, Source};

impl Image {
    /// Shows the picture in an evcxr notebook, which calls this on the value that ends a cell.
    #[doc(alias = "jupyter", alias = "notebook")]
    #[inline]
    pub fn evcxr_display(&self) {
        show(|png| self.write_png(png));
    }
}

impl Canvas {
    /// Shows the picture so far in an evcxr notebook, which calls this on the value that ends a
    /// cell.
    #[inline]
    pub fn evcxr_display(&self) {
        show(|png| self.write_png(png));
    }
}

impl Density {
    /// Shows the picture so far in an evcxr notebook, which calls this on the value that ends a
    /// cell.
    #[inline]
    pub fn evcxr_display(&self) {
        show(|png| self.write_png(png));
    }
}

impl<S: Source> Renderer<S> {
    /// Renders the picture and shows it in an evcxr notebook, which calls this on the value that
    /// ends a cell. An error goes to the standard error stream.
    pub fn evcxr_display(&self) {
        show(|png| self.write_png(png));
    }
}

#[cfg(feature = "flam3")]
impl FlameRenderer {
    /// Renders the picture and shows it in an evcxr notebook, which calls this on the value that
    /// ends a cell. An error goes to the standard error stream.
    #[inline]
    pub fn evcxr_display(&self) {
        show(|png| self.write_png(png));
    }
}

/// Shows the PNG that `write` writes, or else its error.
fn show(write: impl FnOnce(&mut Vec<u8>) -> Result<()>) {
    let mut png = Vec::new();
    match write(&mut png) {
        Ok(()) => println!("EVCXR_BEGIN_CONTENT image/png\n{}\nEVCXR_END_CONTENT", base64(&png)),
        Err(error) => eprintln!("cannot show the picture: {error}"),
    }
}

/// Encodes bytes in Base64, with the standard alphabet and padding.
#[inline]
fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::with_capacity(4 * bytes.len().div_ceil(3));
    for group in bytes.chunks(3) {
        let mut padded = [0; 4];
        padded[..group.len()].copy_from_slice(group);
        let bits = u32::from_be_bytes(padded);
        for place in 0..4 {
            let digit = DIGITS[(bits >> (26 - 6 * place)) as usize % 64];
            text.push(if place <= group.len() { digit.into() } else { '=' });
        }
    }
    text
}
