//! Saving and failing, in both back ends. Every link and file is in a folder of the test's own.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use fractal_core::escape::Mandelbrot;
use fractal_core::{Color, Point, Surface, Viewport, koch};
use fractal_raster::{Compression, EscapeTime, Image};
use fractal_svg::{Paper, Plotter, Svg};

type Save = fn(&Path) -> Result<(), String>;

const SAVES: [Save; 2] = [
    |path| fractal_raster::save(path, koch::segments(1)).map_err(|error| error.to_string()),
    |path| fractal_svg::save(path, koch::segments(1)).map_err(|error| error.to_string()),
];

fn names(folder: &Path) -> Vec<String> {
    let name = |entry: io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string().unwrap();
    let mut names: Vec<String> = fs::read_dir(folder).unwrap().map(name).collect();
    names.sort();
    names
}

fn is_picture(bytes: &[u8]) -> bool {
    bytes.ends_with(b"</svg>\n") || Image::from_png(bytes).is_ok()
}

#[test]
fn both_back_ends_save_by_the_same_code() {
    assert_eq!(
        include_str!("../../../fractal-raster/src/atomic_file.rs"),
        include_str!("../../../fractal-svg/src/atomic_file.rs")
    );
    assert_eq!(
        include_str!("../../../fractal-raster/src/atomic_file_wasm.rs"),
        include_str!("../../../fractal-svg/src/atomic_file_wasm.rs")
    );
}

/// Takes up to 1,000 bytes at a time, and fails once, at one call of `write` or `flush`.
struct Faulty {
    calls: usize,
    failing: usize,
}

impl Write for Faulty {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.flush().map(|()| bytes.len().min(1000))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.calls += 1;
        if self.calls == self.failing { Err(io::Error::other("the disk is full")) } else { Ok(()) }
    }
}

#[test]
fn every_writer_reports_a_failure_at_any_write() {
    type Outcome = Result<(), Box<dyn std::error::Error>>;
    let view = Viewport::new(Point::new(0.5, 0.0), 1.5, (120, 90)).unwrap();
    let renderer = EscapeTime::new(Mandelbrot, &view).with_limit(30);
    let image = renderer.image().unwrap();
    let frames = || [Color::BLACK, Color::WHITE].map(|color| Image::new((300, 300), color));
    let writers: [&dyn Fn(&mut Faulty) -> Outcome; 6] = [
        &|writer| Ok(renderer.write_png(writer)?),
        &|writer| Ok(image.write_png(writer)?),
        &|writer| Ok(image.write_png_compressed(writer, Compression::Small)?),
        &|writer| Ok(fractal_raster::write_gif(writer, 10.0, frames())?),
        &|writer| {
            let mut svg = Svg::new(writer, &view)?;
            svg.draw(koch::segments(7))?;
            Ok(svg.finish().map(drop)?)
        },
        &|writer| {
            let mut plotter = Plotter::new(writer, &view, Paper::A4)?;
            plotter.draw(koch::segments(5))?;
            Ok(plotter.finish().map(drop)?)
        },
    ];
    for write in writers {
        let mut sound = Faulty { calls: 0, failing: 0 };
        write(&mut sound).unwrap();
        assert!(sound.calls > 2);
        for failing in 1..=sound.calls {
            let error = write(&mut Faulty { calls: 0, failing }).unwrap_err();
            assert!(error.to_string().ends_with("the disk is full"), "{error}");
        }
    }
}

#[test]
fn a_read_only_file_and_a_folder_s_name_are_refused() {
    for save in SAVES {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept");
        fs::write(&path, "old").unwrap();
        let mut permissions = path.metadata().unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(save(&path).unwrap_err().contains("read-only"));
        for name in ["new/", "new/.", "new/.."] {
            assert!(save(&folder.path().join(name)).is_err(), "{name}");
        }
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(names(folder.path()), ["kept"]);
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_long_names_work() {
    for save in SAVES {
        let folder = tempfile::tempdir().unwrap();
        let inside = |name: &str| folder.path().join(name);
        std::os::unix::fs::symlink("second", inside("first")).unwrap();
        std::os::unix::fs::symlink("target", inside("second")).unwrap();
        let long = "x".repeat(250);
        // Once to make each file, and once to replace it.
        for _ in 0..2 {
            save(&inside("first")).unwrap();
            save(&inside(&long)).unwrap();
        }
        assert!(inside("first").is_symlink() && inside("second").is_symlink());
        assert!(
            is_picture(&fs::read(inside("target")).unwrap())
                && is_picture(&fs::read(inside(&long)).unwrap())
        );
        assert_eq!(names(folder.path()), ["first", "second", "target", &long]);
    }
}

#[cfg(unix)]
#[test]
fn a_writable_file_in_a_closed_folder_is_written() {
    use std::os::unix::fs::PermissionsExt;
    for save in SAVES {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("open");
        fs::write(&path, "old").unwrap();
        let allow = |mode| fs::set_permissions(&folder, fs::Permissions::from_mode(mode)).unwrap();
        allow(0o555);
        let saved = save(&path);
        allow(0o755);
        assert!(saved.is_ok() && is_picture(&fs::read(&path).unwrap()));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_to_a_deleted_file_that_is_open_reaches_it() {
    use std::io::Read;
    use std::os::fd::AsRawFd;
    for save in SAVES {
        let folder = tempfile::tempdir().unwrap();
        let mut file = tempfile::tempfile_in(&folder).unwrap();
        let link = folder.path().join("link");
        std::os::unix::fs::symlink(format!("/proc/self/fd/{}", file.as_raw_fd()), &link).unwrap();
        save(&link).unwrap();
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).unwrap();
        assert!(is_picture(&bytes) && link.is_symlink());
        assert_eq!(names(folder.path()), ["link"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_save_in_progress_has_no_name_to_leave_behind() {
    use std::os::unix::fs::OpenOptionsExt;
    /// `O_TMPFILE` on x86, which not every file system has.
    const UNNAMED: i32 = 0o20_200_000;
    let folder = tempfile::tempdir().unwrap();
    let has_unnamed_files =
        fs::OpenOptions::new().write(true).custom_flags(UNNAMED).open(&folder).is_ok();
    let saved = fractal_svg::save_with(folder.path().join("a.svg"), |file| {
        assert!(names(folder.path()).is_empty() || !has_unnamed_files);
        file.write_all(b"new").map_err(fractal_svg::Error::Write)
    });
    assert!(saved.is_ok() && names(folder.path()) == ["a.svg"]);
}
