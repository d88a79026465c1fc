//! Stills from `fractal render`.

use fractal_raster::Image;
use fractal_scene::Scene;

use crate::folder::Folder;
use crate::inputs::{EACH_KIND, ZOOM, inputs};
use crate::pictures::is_red;

impl Folder {
    /// The tiny picture that `fractal render` draws with these arguments.
    #[track_caller]
    pub(crate) fn drawn(&self, arguments: &str) -> Image {
        self.run(&format!("fractal render {arguments} --size 32x24 -o drawn.png"));
        self.image("drawn.png")
    }
}

#[test]
fn names_formulas_and_files_are_drawn_as_their_scenes() {
    let folder = inputs();
    let image = |scene: Scene| scene.with_size((32, 24)).unwrap().image().unwrap();
    for name in ["koch", "fern", "menger", "burning-ship"] {
        assert_eq!(folder.drawn(name), image(Scene::named(name).unwrap()), "{name}");
    }
    assert_eq!(folder.drawn("--formula z^3+c"), image(Scene::formula("z^3+c").unwrap()));
    for file in EACH_KIND {
        assert_eq!(folder.drawn(file), image(Scene::open(folder.path(file)).unwrap()), "{file}");
    }
    assert_ne!(folder.drawn("two.l --entry corner"), folder.drawn("two.l"));
}

#[test]
fn each_flag_sets_the_key_of_its_name() {
    let folder = inputs();
    let scene = |arguments: String| {
        let run = folder.run(&format!("fractal render {arguments} -o a.toml"));
        assert_eq!(run.stderr, "", "{arguments}");
        folder.text("a.toml")
    };
    for (subject, flags) in [
        ("koch", "depth=2 size=40x30 color=#ff0000 background=#000000 line-width=3 paper=a4 pen=1"),
        ("julia --size 16x12", "center=-0.1,0.79 zoom=40 turn=-30 limit=77 palette=magma dpi=300"),
        ("julia --size 16x12", "coloring=banded cycles=7 quality=4"),
        ("menger", "rotation=-10,20,30 mesh-size=60"),
        ("two.ifs", "seed=5"),
        ("pentomino.rle", "generations=9"),
    ] {
        let plain = scene(subject.into());
        for flag in flags.split(' ') {
            let changed = scene(format!("{subject} --{}", flag.replace('=', " ")));
            assert_ne!(changed, plain, "{flag}");
            assert_eq!(changed, scene(format!("{subject} --set {flag}")), "{flag}");
        }
    }
    assert_eq!(folder.drawn("koch --transparent").get(0, 0).unwrap().a, 0);
}

#[test]
fn a_palette_is_a_name_or_a_file() {
    let folder = inputs();
    let named = folder.drawn("julia --palette magma");
    std::fs::copy(folder.path("reds.map"), folder.path("magma")).unwrap();
    assert_eq!(folder.drawn("julia --palette magma"), named);
    for flag in ["--palette ./magma", "--palette reds.map", "--set palette=reds.map"] {
        assert!(is_red(&folder.drawn(&format!("julia {flag}"))), "{flag}");
    }
    assert!(is_red(&folder.drawn("julia --palette #000000,#ff0000")));
    assert!(folder.refusal("fractal render julia --palette lost.map").contains("lost.map"));
}

#[test]
fn a_colour_takes_the_place_of_a_figures_palette() {
    let folder = Folder::with(&[]);
    let flags = "dragon --depth 4 --color #ff0000 --background #000000";
    assert!(is_red(&folder.drawn(flags)));
    assert!(!is_red(&folder.drawn(&format!("{flags} --palette viridis"))));
}

#[test]
fn an_idle_flag_is_a_warning_and_an_unknown_key_is_an_error() {
    let folder = Folder::with(&[]);
    let warnings = |flags: &str| {
        folder.run(&format!("fractal render koch --size 32x24 {flags} -o a.png")).stderr
    };
    assert_eq!(warnings(""), "");
    assert_eq!(warnings("--limit 5"), "warning: --limit does nothing for koch\n");
    for flag in ["--entry 2", "--fps 5", "--paper a4", "--pen 1", "--mesh-size 5", "--formulas ."] {
        let name = flag.split(' ').next().unwrap();
        assert!(warnings(flag).starts_with(&format!("warning: {name} does nothing")), "{flag}");
    }
    assert!(folder.refusal("fractal render koch --set limit=5 -o b.png").contains("limit"));
    assert!(folder.refusal("fractal render koch --set depth -o b.png").contains("KEY=VALUE"));
    assert!(folder.refusal("fractal render koch --depth deep -o b.png").contains("--depth"));
    assert!(!folder.path("b.png").exists());
}

#[test]
fn a_pdf_is_on_its_paper_and_is_drawn_again() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("fractal render koch --depth 2 --paper letter -o a.pdf").stderr, "");
    folder.run("fractal render a.pdf -o b.pdf");
    let [first, again] = ["a.pdf", "b.pdf"].map(|name| std::fs::read(folder.path(name)).unwrap());
    assert!(String::from_utf8_lossy(&first).contains("/MediaBox [0 0 612 792]") && first == again);
    assert!(folder.refusal("fractal render julia -o c.pdf").contains("must end in .png"));
}

#[test]
fn a_saved_picture_is_drawn_again_unless_its_scene_is_left_out() {
    let folder = Folder::with(&[]);
    let line = "--formula z^3+c --center=-0.1,0.79 --zoom 40 --limit 200 --palette magma";
    let first = folder.drawn(line);
    folder.run("fractal render drawn.png -o a.toml");
    folder.run("fractal render a.toml -o again.png");
    assert_eq!(folder.image("again.png"), first);

    folder.run("fractal render koch --depth 2 -o koch.svg");
    assert_eq!(folder.drawn("koch.svg"), folder.drawn("koch --depth 2"));

    assert_eq!(folder.drawn(&format!("{line} --no-scene")), first);
    assert!(folder.refusal("fractal render drawn.png -o b.png").contains("scene"));
}

#[test]
fn an_output_never_replaces_an_input() {
    let folder = Folder::with(&[("a.kfr", ZOOM), ("colors.toml", "0 0 0\n255 0 0")]);
    std::fs::create_dir(folder.path("sub")).unwrap();
    std::fs::hard_link(folder.path("a.kfr"), folder.path("hard.kfr")).unwrap();
    let mut spellings = vec!["a.kfr", "./a.kfr", "sub/../a.kfr", "hard.kfr"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("a.kfr", folder.path("link.png")).unwrap();
        spellings.push("link.png");
    }
    for output in spellings {
        let message = folder.refusal(&format!("fractal render a.kfr --size 8x6 -o {output}"));
        assert!(message.contains("would replace"), "{output}: {message}");
    }
    assert_eq!(folder.text("a.kfr"), ZOOM);

    folder.run("fractal render julia --size 8x6 -o 1.png");
    folder.run("fractal render 1.png -o a.toml");
    let picture = folder.bytes("1.png");
    for arguments in [
        "a.toml -o a.toml",
        "a.toml --palette colors.toml -o colors.toml",
        "1.png --no-scene -o 1.png",
        "1.png --frames 2 -o 1.png",
        "1.png --frames 2 -o %d.png",
        "a.toml --to 1.png --frames 2 -o 1.png",
    ] {
        let message = folder.refusal(&format!("fractal render {arguments}"));
        assert!(message.contains("would replace"), "{arguments}: {message}");
    }
    assert_eq!(folder.bytes("1.png"), picture);
}

#[test]
fn a_picture_that_holds_its_scene_is_drawn_again_in_place() {
    let folder = Folder::with(&[]);
    folder.run("fractal render julia --size 8x6 -o a.png");
    folder.run("fractal render a.png --size 32x24 -o a.png");
    assert_eq!(folder.image("a.png").size(), (32, 24));
    assert_eq!(Scene::open(folder.path("a.png")).unwrap().subject().name(), "julia");
}

#[test]
fn the_default_output_is_a_new_file_named_after_the_subject() {
    let folder = inputs();
    assert_eq!(folder.run("fractal render koch --size 8x6").stdout, "koch.png\n");
    assert_eq!(folder.run("fractal render zoom.kfr --size 8x6 --frames 2").stdout, "zoom.gif\n");
    assert!(folder.refusal("fractal render koch --size 16x12").contains("koch.png exists"));
    assert_eq!(folder.image("koch.png").size(), (8, 6));
}

#[test]
fn a_plot_hatches_its_fills_at_twice_the_pens_width() {
    let folder = Folder::with(&[]);
    let length = |pen: f64| {
        let flags = format!("--depth 0 --paper a5 --pen {pen} --no-scene");
        folder.run(&format!("fractal render sierpinski {flags} -o a.svg"));
        folder.text("a.svg").len() as f64
    };
    assert!(length(0.25) > 3.0 * length(1.0));
}

#[test]
fn a_mesh_has_the_size_given_and_stands_on_the_bed() {
    let folder = Folder::with(&[]);
    for (flag, side) in [("", 100.0), ("--mesh-size 60", 60.0)] {
        folder.run(&format!("fractal render menger --depth 1 {flag} -o a.stl"));
        let stl = folder.bytes("a.stl");
        let corners = stl[84..].chunks(50).flat_map(|triangle| triangle[12..48].chunks(12));
        let heights = corners.map(|corner| f32::from_le_bytes(corner[8..].try_into().unwrap()));
        assert_eq!(heights.clone().reduce(f32::min), Some(0.0));
        assert!((heights.reduce(f32::max).unwrap() - side).abs() < 1e-3);
    }
}

#[test]
fn a_formula_s_warning_is_printed_once() {
    let folder = Folder::with(&[]);
    for line in [
        "fractal render --formula z^2+c;bailout=9 --size 16x12 -o a.png",
        "fractal render a.png -o b.png",
        "fractal render a.png -o a.toml",
        "fractal render a.toml --to-set zoom=3 --frames 2 -o a.gif",
        "fractal info a.toml",
        "render --formula z^2+c;bailout=9 --size 16x12 -o c.png",
    ] {
        assert_eq!(folder.run(line).stderr.matches("`bailout` is never used").count(), 1, "{line}");
    }
    assert_eq!(folder.run("fractal render a.toml --set formula=z^2+c -o d.png").stderr, "");
}

#[test]
fn a_palette_comes_from_a_gradient_file() {
    let rings = "A { gradient: index=0 color=255 }\nB { gradient: index=0 color=65280 }";
    let gimp = "GIMP Gradient\n1\n0 0.5 1 0 0 1 1 0 0 1 1 0 0";
    let folder = Folder::with(&[("two.ugr", rings), ("blue.ggr", gimp), ("cut.ggr", &gimp[..22])]);
    for (file, color) in [("two.ugr", "#ff0000"), ("two.ugr#b", "#00ff00"), ("blue.ggr", "#0000ff")]
    {
        folder.run(&format!("fractal render julia --palette {file} -o a.toml"));
        assert!(std::fs::read_to_string(folder.path("a.toml")).unwrap().contains(color), "{file}");
    }
    assert!(folder.refusal("fractal render julia --palette two.ugr#c").contains("no entry `c`"));
    assert!(folder.refusal("fractal render julia --palette cut.ggr").contains("line 3"));
}
