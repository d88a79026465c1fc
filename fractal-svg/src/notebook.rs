//! Drawings in an evcxr notebook.
//!
//! evcxr calls a method named `evcxr_display` on the value that ends a cell, and shows what that
//! prints between two marker lines.

use crate::{Plotter, Result, Svg};

impl Svg<Vec<u8>> {
    /// Shows the drawing so far in an evcxr notebook, which calls this on the value that ends a
    /// cell. An error goes to the standard error stream.
    #[doc(alias = "jupyter", alias = "notebook")]
    #[inline]
    pub fn evcxr_display(&self) {
        show(self.snapshot());
    }
}

impl Plotter<Vec<u8>> {
    /// Finishes the plot and shows it in an evcxr notebook, which calls this on the value that ends
    /// a cell. An error goes to the standard error stream.
    #[inline]
    pub fn evcxr_display(self) {
        show(self.finish());
    }
}

#[inline]
fn show(document: Result<Vec<u8>>) {
    match document {
        Ok(bytes) => {
            let text = String::from_utf8_lossy(&bytes);
            println!("EVCXR_BEGIN_CONTENT image/svg+xml\n{}\nEVCXR_END_CONTENT", text.trim_end());
        }
        Err(error) => eprintln!("cannot show the picture: {error}"),
    }
}
