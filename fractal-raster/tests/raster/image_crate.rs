//! Conversions to and from the image crate.

use fractal_core::Color;
use fractal_raster::Image;
use image::{DynamicImage, ImageBuffer, Luma, Rgba, RgbaImage};

#[test]
fn pixels_keep_their_places_and_their_opacity() {
    let levels = |x: u32, y: u32| [x as u8, y as u8, 200, (40 * x) as u8];
    let ours = Image::from_fn((5, 3), |x, y| levels(x, y).into()).unwrap();
    let theirs = RgbaImage::from_fn(5, 3, |x, y| Rgba(levels(x, y)));
    assert_eq!(RgbaImage::from(ours.clone()), theirs);
    assert_eq!(Image::try_from(theirs).unwrap(), ours);
    assert_eq!(Image::try_from(DynamicImage::from(ours.clone())).unwrap(), ours);
}

#[test]
fn other_layouts_are_converted_and_an_empty_picture_is_refused() {
    let gray = DynamicImage::ImageLuma16(ImageBuffer::from_pixel(2, 1, Luma([0x8080])));
    assert_eq!(Image::try_from(&gray).unwrap(), Image::new((2, 1), Color::hex(0x808080)).unwrap());

    let roomy = RgbaImage::from_raw(1, 1, vec![1, 2, 3, 4, 5, 6]).unwrap();
    assert_eq!(Image::try_from(&roomy).unwrap().rgba(), [1, 2, 3, 4]);

    let error = Image::try_from(RgbaImage::new(0, 4)).unwrap_err();
    assert!(error.to_string().contains("size is 0x4"), "{error}");
}
