//! The files of Life.

use fractal_core::formats::life::{read, write};
use fractal_core::life::{Cell, Grid, Pattern, Rule, Universe, Window};
use proptest::prelude::*;

use crate::support::{encodings, refused};

fn listed(bytes: &[u8]) -> Pattern {
    Universe::new(&read(bytes).unwrap()).unwrap().pattern().unwrap()
}

#[test]
fn every_format_gives_the_same_glider_in_every_encoding() {
    let glider = Pattern::new([(1, 1), (2, 2), (0, 3), (1, 3), (2, 3)]).unwrap();
    for text in [
        "\n#C café!\n#CXRLE Pos=0,1\n\n X=3,Y=3, RULE = b3s23\nbo$2b\n#C !\no $3\no! prose",
        "$bo$2bo$ooo",
        "!Name: café\n...\n.O.\n..O\nOOO\n",
        "#Life 1.05\n#D café\n#N\n#P 1 1\n*\n\n.*\n#P 0 3\n***\n",
        "#Life 1.06\n1 1\n2 2\n0 3\n\n1 3\n2 3\n1 1\n",
        "[M2] (café)\n#R B3/S23\n.*$..*$***$\n4 0 0 0 1\n",
        "[M2]\n.*$..*$***$\n4 1 0 0 0\n5 2 0 0 0\n6 0 0 0 3\n",
        "[M2]\n1 0 1 0 0\n1 0 0 1 0\n1 1 1 0 0\n1 1 0 0 0\n2 1 2 3 4\n3 0 0 0 5\n",
    ] {
        encodings(text).iter().for_each(|bytes| assert_eq!(listed(bytes), glider, "{text}"));
    }
    assert_eq!(listed(b"o3$o!"), Pattern::new([(0, 0), (0, 3)]).unwrap());
    assert_eq!(listed(b"O\n\n\nO"), listed(b"x = 210515, y = 183739\no3$o!"));
}

#[test]
fn loose_spellings_give_a_glider() {
    for text in [
        "#Life 1.05\nOpening words\n#P 0 0\n.*\n..*\n***\nsome closing words\n--\n",
        "#P 5 7\n.*\n..*\n***\nby someone\n",
        "#Life 1.05\nbo$2bo$3o!",
        "#Life 1.06\n1,0\n2 1 nose\n0\t2\n1 2\n2 2\nThe end\n",
        "x = 3, y = 3, rule = B3/S23:T\nbo$2bo$3o!",
        "x = 3, y = 3, rule = B3/S23:\nbo$2bo$3o!",
        "x = 3, y = 3, rule = B3/S23:K0,0\nbo$2bo$3o!",
        "x = 3, y = 3, rule = B3/S23,\nbo$2bo$3o!",
        "x = 3, y = 3, rule = B3/S23, h = 0, v = 0\nbo$2bo$3o!",
        "x = 3 y = ? h = 0 rule = B3/S23 (Life)\nbo$2bo$3o!",
        "x = 3, y = 3\nbx$2bx$3y!",
        "Look at this:\n[code]\nx = 3, y = 3\nbo$2bo$3o!\n[/code]",
        "!Name: glider\nx = 3, y = 3\nbo$2bo$3o!",
        "! glider\nbo$2bo$3o!",
        "[M2] (golly 4)\n#G 100000000000000000000\n$$..*$...*$.***$\n4 0 0 0 1",
        "! dblife\n.O\n2.O\n3O",
        ".X.\n..X\nXXX",
        " x\n  x\nxxx",
        ".#.\n..#\n###",
        "#C a comment\n_@_\n__@\n@@@",
        "#MCell 4.20\n#GAME Life\n#RULE 23/3\n#D words\n#L .A$..\n#L A$3A",
    ] {
        let pattern = listed(text.as_bytes());
        let written = write(&pattern).unwrap();
        assert!(written.ends_with("\nx = 3, y = 3, rule = B3/S23\nbo$2bo$3o!\n"), "{text}");
    }
}

#[test]
fn grids_and_rules_are_found_among_other_fields() {
    for text in [
        "x = 1, y = 1, h = 0, rule = B36/S23:T5,6, v = 0\no!",
        "x = 1, y = 1\nrule = B36/S23:T5+0,6\no!",
        "#MCell 4\n#RULE 23/36\n#BOARD 5x6\n#WRAP 1\n#L A",
    ] {
        let pattern = read(text.as_bytes()).unwrap();
        assert_eq!(pattern.rule().to_string(), "B36/S23", "{text}");
        assert_eq!(pattern.grid(), Grid::Torus(5, 6), "{text}");
    }
}

/// The corners are those that Golly 3.3 gives.
#[test]
fn an_mcell_pattern_is_in_the_middle_of_its_board() {
    for (board, corner) in [("9x9", "Pos=-1,0"), ("10x10", "Pos=-1,-1")] {
        let text = format!("#MCell 4\n#BOARD {board}\n#L 3A$A");
        assert!(write(&read(text.as_bytes()).unwrap()).unwrap().contains(corner), "{board}");
    }
}

#[test]
fn rules_have_many_spellings() {
    for text in ["B3/S23", "b3s23", "S23/B3", "B3/23", "B33/S32", "23/3", "Life", "23/3/2"] {
        assert_eq!(text.parse(), Ok(Rule::LIFE), "{text}");
    }
    for (text, plain) in
        [("/2", "B2/S"), ("B3", "B3/S"), ("3/23", "B23/S3"), ("B2/S345/C4", "345/2/4")]
    {
        assert_eq!(text.parse::<Rule>().unwrap().to_string(), plain);
    }
}

#[test]
fn a_rule_in_a_comment_is_never_missed() {
    for text in [
        "#r23/36\no!",
        "x = 1, y = 1\n#r\t23/36\no!",
        "#Life 1.05\n#R23/36\n*",
        "[M2]\n#RB36/S23\n*$",
    ] {
        assert_eq!(read(text.as_bytes()).unwrap().rule().to_string(), "B36/S23", "{text}");
    }
    assert_eq!(read(b"#Life 1.05\n#R 23/36\n#N\n#P-5 2\n*"), Pattern::new([(-5, 2)]));
}

#[test]
fn what_is_not_run_is_named() {
    for (rule, message) in [
        ("WireWorld", "WireWorld (a rule table)"),
        ("R5,C0,M1,S34..58,B34..45,NM", "Larger than Life"),
        ("B9/S23", "'9'"),
        ("B2/S7H", "'7'"),
        ("B2-x/S12", "'x'"),
        ("B1a/S12", "'a'"),
        ("B2a/S34V", "'a'"),
        ("MAPARYX!A", "'!'"),
        ("23/03/4", "Generations with B0"),
        ("B3/S23:K8*,8", "Klein bottle"),
        ("B3/S23:T8+1,8", "shifted"),
        ("B3/S23:P1,1", "on the grid"),
        ("B3/B4", "such as B3/S23"),
        ("", "such as B3/S23"),
    ] {
        let text = format!("x = 2, y = 1, rule = {rule}\n2o!");
        refused(read(text.as_bytes()).and_then(|pattern| Universe::new(&pattern)), message);
    }
    for (bytes, message) in [
        (&b"\x1f\x8b\x08"[..], "gzip"),
        (b"", "empty"),
        (b"bo$\n1 2o!", "line 2, column 2"),
        (b"0o!", "count is 0"),
        (b"bo$12", "middle of an item"),
        (b"xyz", "'z' has no meaning"),
        (b"BO$2BO!", "state is 2"),
        (b"99999999999999999999999b!", "run count"),
        (b"4000000000o!", "number of cells"),
        (b"x = 1, y = 1, B36/S23\no!", "column 15: expected `rule =`"),
        (b"x = 1, y = 1\npA!", "state is 25"),
        (b"!\n.O?", "line 2, column 3: '?' is not a cell"),
        (b"!\n4000000000O", "number of cells"),
        (b"#MCell 4\n#GAME Rules table\n#L A", "MCell game Rules table"),
        (b"#Life 1.06\n9223372036854775807 0", "limit of 2^62"),
        (b"[M2]\n*$\n5 1 0 0 0", "line 3, column 3: no earlier square 1 has level 4"),
    ] {
        refused(read(bytes), message);
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(100))]

    #[test]
    fn what_is_written_reads_back(
        cells in prop::collection::vec((-20..20_i64, -9..9_i64, any::<u8>()), 0..300),
        states in prop::sample::select(vec![2, 3, 26, 256_u32]),
        grid in prop::sample::select(vec![Grid::Plane, Grid::Torus(41, 18), Grid::Bounded(40, 99)]),
        far in any::<bool>(),
    ) {
        let cells = cells.iter().map(|&(x, y, state)| Cell { x, y, state: (u32::from(state) % states) as u8 });
        let corners = [Window::ALL.min, Window::ALL.max].into_iter().filter(|_| far && grid == Grid::Plane);
        let pattern = Pattern::new(cells.chain(corners.map(Cell::from)))?;
        let pattern = pattern.with_rule(Rule::LIFE.with_states(states)?).with_grid(grid);
        let text = write(&pattern)?;
        prop_assert!(text.lines().skip(2).all(|line| line.len() <= 70));
        prop_assert_eq!(listed(text.as_bytes()), pattern);
    }
}
