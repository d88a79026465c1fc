//! Both back ends' errors take `?` from `io::Error`, and give it back as their source.

use std::fs;
use std::io::{self, ErrorKind};

use fractal_core::{Color, Point, Viewport, koch};

fn source_kind(error: &dyn std::error::Error) -> Option<ErrorKind> {
    Some(error.source()?.downcast_ref::<io::Error>()?.kind())
}

macro_rules! tests_of {
    ($back_end:ident, $name:literal) => {
        mod $back_end {
            use ::$back_end::{Error, Result, save, save_with};

            use super::*;

            #[test]
            fn a_failed_save_has_the_systems_error_as_its_source() {
                let folder = tempfile::tempdir().unwrap();
                let error = save(folder.path().join("none").join($name), koch::segments(1));
                let error = error.unwrap_err();
                assert!(matches!(error, Error::Save { .. }));
                assert_eq!(source_kind(&error), Some(ErrorKind::NotFound));
            }

            #[test]
            fn a_save_is_not_blamed_for_another_file() {
                let folder = tempfile::tempdir().unwrap();
                let path = folder.path().join($name);
                save_with(&path, |file| Ok(file.write_all(b"old")?)).unwrap();
                let missing = folder.path().join("missing");
                let error = save_with(&path, |file| Ok(file.write_all(&fs::read(&missing)?)?));
                let error = error.unwrap_err();
                assert!(matches!(error, Error::Io(_)));
                assert_eq!(error.to_string(), fs::read(missing).unwrap_err().to_string());
                assert_eq!(source_kind(&error), Some(ErrorKind::NotFound));
                assert_eq!(fs::read(path).unwrap(), b"old");
            }

            #[cfg(target_os = "linux")]
            #[test]
            fn a_save_names_its_own_file_when_that_fails() {
                use std::os::fd::AsRawFd;
                let (reader, writer) = io::pipe().unwrap();
                let path = format!("/proc/self/fd/{}", writer.as_raw_fd());
                let saved = save_with(&path, |file| {
                    drop(reader);
                    // More than a pipe holds, in case a child process has the reader for a moment.
                    Ok(file.write_all(&vec![0; 1 << 21])?)
                });
                let error = saved.unwrap_err();
                assert!(error.to_string().starts_with(&format!("cannot save {path}")), "{error}");
                assert_eq!(source_kind(&error), Some(ErrorKind::BrokenPipe));
            }

            #[test]
            fn the_released_conversions_are_still_inferred() {
                let refusal = || Viewport::new(Point::ORIGIN, 0.0, (1, 1));
                let by_question_mark = || -> Result<Viewport> { Ok(refusal()?) };
                let results: [Result<Viewport>; 3] = [
                    by_question_mark(),
                    refusal().map_err(Into::into),
                    refusal().map_err(Error::from),
                ];
                assert!(results.iter().all(|result| matches!(result, Err(Error::Input(_)))));
            }
        }
    };
}

tests_of!(fractal_raster, "a.png");
tests_of!(fractal_svg, "a.svg");

#[test]
fn a_failed_writer_or_reader_is_the_source() {
    let view = Viewport::new(Point::ORIGIN, 1.0, (8, 8)).unwrap();
    let mut full = [0; 0];
    let canvas = ::fractal_raster::Canvas::new(&view, Color::WHITE).unwrap();
    let png = canvas.write_png(&mut full[..]).unwrap_err();
    assert_eq!(source_kind(&png), Some(ErrorKind::WriteZero));
    let svg = ::fractal_svg::Svg::new(&mut full[..], &view).and_then(|svg| svg.finish());
    assert_eq!(source_kind(&svg.unwrap_err()), Some(ErrorKind::WriteZero));
    let damaged = ::fractal_raster::Image::from_png(b"not a picture").unwrap_err();
    assert_eq!(source_kind(&damaged), Some(ErrorKind::Other));
}
