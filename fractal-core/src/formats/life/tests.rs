use super::{entry, resembles};

#[test]
fn what_is_passed_over_is_named() {
    for (text, named) in [
        ("[M2]\n#G 100000000000000000000\n*$", "line 2: the generation 100000000000000000000"),
        ("#CXRLE Gen=99999999999999999999\no!", "does not fit u64"),
        ("!Rule: B36/S23\n.O", "B36/S23 is only a comment"),
        ("#R 23/36\nx = 1, y = 1\no!", "23/36 is only a comment"),
        ("x = 1, y = 1, rule = B3/S23 hex\no!", "\"hex\" after the rule"),
        ("#Life 1.05\n.*?*", "dead cell"),
        ("#Life 1.05\n*\n> .*", "line 3: this is no row"),
    ] {
        let warnings = entry(text).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.contains(named)), "{text}: {warnings:?}");
    }
}

#[test]
fn what_changes_nothing_earns_no_warning() {
    for text in [
        "#N Dot\n#R 5 7\nx = 1, y = 1, rule = B3/S23:T, h = 0,\no!",
        "!Name: Dot\n!Rule: 23/3\nX",
        "#Life 1.05\n#N Dot\n*\nsome closing words",
    ] {
        let entry = entry(text).unwrap();
        assert_eq!((&*entry.name, entry.warnings), ("Dot", [].into()), "{text}");
    }
}

#[test]
fn only_its_own_kind_resembles_it() {
    for text in [
        "#C a\nx = 3, y = 3, rule = LifeHistory\n???",
        "Look:\nx=3,y=3\nbo$2bo$3o!",
        "bo$2bo$3o!",
        "! dblife\n.O\n2.O\n3O",
        ".X.\n..X\nXXX",
        "#P 0 0\n.*\nwords",
        "[M2]",
        "#MCell 4",
    ] {
        assert!(resembles(text), "{text}");
    }
    for text in [
        "",
        "axiom: X\nX -> X+X",
        "X+X--X",
        "Koch {\nangle 6\n}",
        "Mandel {\nx = 0, y = 0\n}",
        "0 0 0\n255 255 255",
        "1 1 1\n1 0 1",
        "###\n#.#\n###",
        "Hello!\nSome words.",
        "oops!",
        "x = 3",
    ] {
        assert!(!resembles(text), "{text}");
    }
}
