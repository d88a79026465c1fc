//! The YUV4MPEG2 format, which video encoders read from a pipe.

use std::io::Write;

use super::rate::Rate;
use crate::{Error, Image, Result};

/// The conversion to Y, Cb and Cr: for each, the level of black, and what full red, green and blue
/// add to it. Fixed by BT.601, which is what ffmpeg takes this format to hold.
const PLANES: [(f32, [f32; 3]); 3] = [
    (16.0, [65.481, 128.553, 24.966]),
    (128.0, [-37.797, -74.203, 112.0]),
    (128.0, [112.0, -93.786, -18.214]),
];

pub(super) fn write(
    writer: &mut dyn Write,
    rate: Rate,
    frames: &mut dyn Iterator<Item = Result<Image>>,
) -> Result<()> {
    let mut bytes = Vec::new();
    for (index, frame) in frames.enumerate() {
        let frame = frame?;
        bytes.clear();
        if index == 0 {
            bytes.extend(header(frame.size, rate).bytes());
        }
        bytes.extend(b"FRAME\n");
        for (black, gains) in PLANES {
            bytes.extend(frame.pixels.iter().map(|&pixel| level(black, gains, pixel)));
        }
        writer.write_all(&bytes).map_err(Error::Write)?;
    }
    writer.flush().map_err(Error::Write)
}

fn header((columns, rows): (u32, u32), Rate { frames, seconds }: Rate) -> String {
    format!("YUV4MPEG2 W{columns} H{rows} F{frames}:{seconds} Ip A1:1 C444 XCOLORRANGE=LIMITED\n")
}

#[inline]
fn level(black: f32, gains: [f32; 3], pixel: [u8; 4]) -> u8 {
    let [red, green, blue, alpha] = pixel.map(|level| f32::from(level) * (1.0 / 255.0));
    let added = gains[0] * red + gains[1] * green + gains[2] * blue;
    (black + alpha * added + 0.5) as u8
}
