//! Well-known systems. Each has a suggested [`depth`](LSystem::depth), and plants grow upwards.

use super::LSystem;
use crate::error::or_panic;

#[cfg_attr(not(debug_assertions), inline)]
fn preset(text: &str) -> LSystem {
    or_panic(text.parse())
}

/// Lindenmayer's algae, `A -> AB` and `B -> A`, whose lengths are the Fibonacci numbers.
#[cfg_attr(not(debug_assertions), inline)]
pub fn algae() -> LSystem {
    preset("depth: 7; axiom: A; A -> AB; B -> A")
}

/// The Koch curve, `F -> F+F--F+F` at 60°, which is 3^depth wide.
#[cfg_attr(not(debug_assertions), inline)]
pub fn koch() -> LSystem {
    preset("depth: 5; angle: 60; axiom: F; F -> F+F--F+F")
}

/// The bush `F -> FF-[-F+F]` at 25°. Its rule turns right, so it curls up into a tumbleweed.
#[cfg_attr(not(debug_assertions), inline)]
pub fn bush() -> LSystem {
    preset("depth: 6; angle: 25; axiom: +(90)F; F -> FF-[-F+F]")
}

/// The six bracketed plants of *The Algorithmic Beauty of Plants*, a to f of figure 1.24.
#[cfg_attr(not(debug_assertions), inline)]
pub fn plants() -> [LSystem; 6] {
    [
        "depth: 5; angle: 25.7; axiom: +(90)F; F -> F[+F]F[-F]F",
        "depth: 5; angle: 20; axiom: +(90)F; F -> F[+F]F[-F][F]",
        "depth: 4; angle: 22.5; axiom: +(90)F; F -> FF-[-F+F+F]+[+F-F-F]",
        "depth: 7; angle: 20; axiom: +(90)X; X -> F[+X]F[-X]+X; F -> FF",
        "depth: 7; angle: 25.7; axiom: +(90)X; X -> F[+X][-X]FX; F -> FF",
        "depth: 5; angle: 22.5; axiom: +(90)X; X -> F-[[X]+X]+F[+FX]-X; F -> FF",
    ]
    .map(preset)
}

/// A weed that branches left, right or both ways by chance. Each seed gives another of its kind.
#[cfg_attr(not(debug_assertions), inline)]
pub fn stochastic_plant(seed: u64) -> LSystem {
    preset(
        "depth: 5; angle: 25.7; axiom: +(90)F
         F -> F[+F]F[-F]F : 0.33
         F -> F[+F]F : 0.33
         F -> F[-F]F : 0.34",
    )
    .with_seed(seed)
}

/// A tree whose limbs shorten and thin, and end in a leaf of colour 1 once they are short.
#[cfg_attr(not(debug_assertions), inline)]
pub fn parametric_plant() -> LSystem {
    preset(
        "depth: 24; axiom: +(90)A(1, 1)
         A(s, side) : s >= 0.09 -> !(12*s^1.4) F(s) [+(38*side) A(0.66*s, side)] -(11*side) A(0.84*s, -side)
         A(s, side) : s < 0.09 -> '@(0.05){+(30)f-(30)f-(30)f-(120)f-(30)f}",
    )
}

/// Penrose's tiling by thick and thin rhombs.
#[cfg_attr(not(debug_assertions), inline)]
pub fn penrose() -> LSystem {
    preset(
        "depth: 5; angle: 36; axiom: [X]++[X]++[X]++[X]++[X]
         W -> YF++ZF----XF[-YF----WF]++
         X -> +YF--ZF[---WF--XF]+
         Y -> -WF++XF[+++YF++ZF]-
         Z -> --YF++++WF[+ZF++++XF]--XF
         F ->",
    )
}

/// Hilbert's curve in space, from figure 1.19 of *The Algorithmic Beauty of Plants*. It visits each
/// cell of a cube 2^depth wide.
#[cfg_attr(not(debug_assertions), inline)]
pub fn hilbert_3d() -> LSystem {
    preset(
        "depth: 2; axiom: A
         A -> B-F+CFC+F-D&F^D-F+&&CFC+F+B//
         B -> A&F^CFB^F^D^^-F-D^|F^B|FC^F^A//
         C -> |D^|F^B-F+C^F^A&&FA&F^C+F+B^F^D//
         D -> |CFB-F+B|FA&F^A&&FB-F+B|FC//",
    )
}

/// The bush in space of figure 1.25 of *The Algorithmic Beauty of Plants*. Its stems thin, and the
/// colour's number grows towards the leaves.
#[cfg_attr(not(debug_assertions), inline)]
pub fn bush_3d() -> LSystem {
    preset(
        "depth: 7; angle: 22.5; heading: up; axiom: A
         A -> [&FL!A]/////'[&FL!A]///////'[&FL!A]
         F -> S/////F
         S -> FL
         L -> ['''^^{-f+f+f-|-f+f+f}]",
    )
}

/// Honda's tree with one trunk, from figure 2.6 of *The Algorithmic Beauty of Plants*. Its widths
/// are in steps.
#[cfg_attr(not(debug_assertions), inline)]
pub fn monopodial_tree() -> LSystem {
    preset(
        "depth: 10; heading: up; axiom: A(1, 0.2)
         A(l, w) -> !(w) F(l) [&(45) B(0.8*l, 0.707*w)]/(137.5) A(0.9*l, 0.707*w)
         B(l, w) -> !(w) F(l) [-(45) $ C(0.8*l, 0.707*w)] C(0.9*l, 0.707*w)
         C(l, w) -> !(w) F(l) [+(45) $ B(0.8*l, 0.707*w)] B(0.9*l, 0.707*w)",
    )
}

/// A tree that forks in three and droops, from figure 2.8 of *The Algorithmic Beauty of Plants*.
/// Its widths are in steps.
#[cfg_attr(not(debug_assertions), inline)]
pub fn ternary_tree() -> LSystem {
    preset(
        "depth: 7; heading: up; tropism: 0, -1, 0; susceptibility: 0.14; axiom: !(1) F(200)/(45) A
         A -> !(1.732) F(50) [&(18.95) F(50) A]/(137.5) [&(18.95) F(50) A]/(137.5) [&(18.95) F(50) A]
         F(l) -> F(1.109*l)
         !(w) -> !(1.732*w)",
    )
}
