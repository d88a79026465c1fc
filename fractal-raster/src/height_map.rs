//! A terrain as a picture of its heights.

use std::path::Path;

use fractal_core::mountain::Terrain;

use crate::png_file::Encoder;
use crate::{Result, file};

/// Saves a terrain as a 16-bit grey PNG, as game engines take it: 0 is its lowest point and 65,535
/// its highest, and the top row is at y = 1.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("heights.png");
/// fractal_raster::save_height_map(&path, &fractal_core::mountain::Terrain::new(4, 0.5, 7)?)?;
/// assert_eq!(fractal_raster::Image::from_png(&std::fs::read(&path)?)?.size(), (17, 17));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the file cannot be written. Any file that was there is then unchanged.
#[doc(alias = "heightmap")]
pub fn save_height_map(path: impl AsRef<Path>, terrain: &Terrain) -> Result<()> {
    let heights = terrain.heights();
    let lowest = heights.iter().copied().fold(f64::INFINITY, f64::min);
    let highest = heights.iter().copied().fold(lowest, f64::max);
    // A flat field divides 0 by 0, which the cast makes 0.
    let level =
        |height: &f64| ((height - lowest) / (highest - lowest) * f64::from(u16::MAX) + 0.5) as u16;
    file::save(path.as_ref(), "png", |file| {
        let side = terrain.side() as u32;
        let mut encoder = Encoder::for_gray16((side, side))?;
        for row in heights.rchunks(terrain.side()) {
            let bytes: Vec<u8> = row.iter().map(level).flat_map(u16::to_be_bytes).collect();
            encoder.encode_bytes(&bytes)?;
            encoder.write_to(file)?;
        }
        encoder.finish(file)
    })
}
