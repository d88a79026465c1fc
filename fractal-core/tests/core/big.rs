//! Escape time in big integers, by the plainest loop: the truth for deep zooms.

use fractal_core::Point;
use fractal_core::deep::{Location, Reference};
use fractal_core::escape::{Family, Fold};
use num_bigint::BigInt;

pub(crate) const SIZE: (u32, u32) = (640, 360);

type Pair = [BigInt; 2];

/// A family's arithmetic, in units of 2^−`bits`.
#[derive(Clone, Copy)]
pub(crate) struct Big {
    pub(crate) family: Family,
    pub(crate) bits: u32,
}

impl Big {
    /// A decimal with no exponent.
    fn parse(self, text: &str) -> BigInt {
        let decimals = text.split_once('.').map_or(0, |pair| pair.1.len() as u32);
        (text.replace('.', "").parse::<BigInt>().unwrap() << self.bits)
            / BigInt::from(10).pow(decimals)
    }

    fn print(self, number: &BigInt) -> String {
        let decimals = self.bits as usize * 3 / 10;
        let scaled = (number.magnitude() * num_bigint::BigUint::from(10_u8).pow(decimals as u32))
            >> self.bits;
        let digits = format!("{scaled:0>width$}", width = decimals + 1);
        let (whole, fraction) = digits.split_at(digits.len() - decimals);
        format!("{}{whole}.{fraction}", if *number < BigInt::ZERO { "-" } else { "" })
    }

    fn step(self, z: Pair, c: &Pair) -> Pair {
        let fold = |[x, y]: Pair, folds: [Fold; 2]| {
            [(x, folds[0]), (y, folds[1])].map(|(part, fold)| match fold {
                Fold::Keep => part,
                Fold::Negate => -part,
                Fold::Abs => part.magnitude().clone().into(),
                Fold::NegativeAbs => -BigInt::from(part.magnitude().clone()),
            })
        };
        let [x, y] = fold(z, self.family.folds_before());
        let mut product = [x.clone(), y.clone()];
        for _ in 1..self.family.power() {
            let [u, v] = product;
            product = [(&u * &x - &v * &y) >> self.bits, (&u * &y + &v * &x) >> self.bits];
        }
        let [x, y] = fold(product, self.family.folds_after());
        [x + &c[0], y + &c[1]]
    }

    /// The power of ten, to within a half, of each |z| in the orbit of a location's centre, from z₁.
    pub(crate) fn orbit_exponents(self, location: &Location) -> impl Iterator<Item = f64> {
        let c = [self.parse(location.re()), self.parse(location.im())];
        let orbit = std::iter::successors(Some(c.clone()), move |z| Some(self.step(z.clone(), &c)));
        let bits = move |[x, y]: Pair| x.bits().max(y.bits()) as f64 - f64::from(self.bits);
        orbit.map(bits).take_while(|&bits| bits <= 2.0).map(|bits| bits * std::f64::consts::LOG10_2)
    }

    /// Newton's method for a c whose orbit is at a fixed point by step 4, with slopes from differences.
    fn improved(self, c: &Pair) -> Option<Pair> {
        let miss = |c: &Pair| {
            let is_near = |z: &Pair| z.iter().all(|part| part.bits() <= u64::from(self.bits) + 1);
            let fourth =
                (0..4).try_fold(Pair::default(), |z, _| Some(self.step(z, c)).filter(is_near))?;
            let [x, y] = self.step(fourth.clone(), c);
            Some([x - &fourth[0], y - &fourth[1]])
        };
        let nudge = BigInt::from(1) << (self.bits / 2);
        let [x, y] = miss(c)?;
        let slope = |moved: Pair| miss(&moved).map(|[u, v]| [u - &x, v - &y]);
        let [xx, yx] = slope([&c[0] + &nudge, c[1].clone()])?;
        let [xy, yy] = slope([c[0].clone(), &c[1] + &nudge])?;
        let determinant = &xx * &yy - &xy * &yx;
        let re = ((&yy * &x - &xy * &y) * &nudge).checked_div(&determinant)?;
        let im = ((&xx * &y - &yx * &x) * &nudge).checked_div(&determinant)?;
        Some([&c[0] - re, &c[1] - im])
    }

    /// A point off the axes whose orbit lands on a fixed point that repels well. The picture there
    /// has detail at every depth, and its counts are low.
    pub(crate) fn tip(self) -> Location {
        let rough = Self { bits: 200, ..self };
        let converge =
            |big: Self, c: Pair, rounds| (0..rounds).try_fold(c, |c, _| big.improved(&c));
        let location = |big: Self, [x, y]: &Pair| {
            Location::new(&big.print(x), &big.print(y), "1e30").unwrap().with_family(self.family)
        };
        let suits = |c: &Pair| {
            let place = location(rough, c).with_limit(400);
            let [center, beside] = [320.0, 400.0].map(|x| count(&place, Point::new(x, 180.0)));
            let is_off_axes = c.iter().all(|part| part.bits() > 190);
            is_off_axes
                && beside.is_some_and(|beside| {
                    (10..150).contains(&beside) && center.is_none_or(|center| center > beside + 10)
                })
        };
        let seeds = (0..900)
            .map(|index: i32| [index % 30, index / 30].map(|at| BigInt::from(7 * at - 101) << 194));
        let c = seeds.filter_map(|seed| converge(rough, seed, 14)).find(suits).unwrap();
        location(self, &converge(self, c.map(|part| part << (self.bits - rough.bits)), 8).unwrap())
    }
}

/// The count at a place in a picture of [`SIZE`], which is not turned or flipped.
pub(crate) fn count(location: &Location, place: Point) -> Option<u32> {
    let depth = location.zoom_exponent().max(0.0);
    let shrinking = if location.julia().is_some() { location.family().power() } else { 1 };
    let big = Big { family: location.family(), bits: (3.4 * depth) as u32 * shrinking + 250 };

    let stretch = location.stretch();
    let along = Point::polar(1.0, stretch.angle);
    let across = Point::new(-along.y, along.x);
    let pixels = Point::new(place.x - 320.0, 180.0 - place.y);
    let pixels = along * (pixels.dot(along) * stretch.factor)
        + across * (pixels.dot(across) / stretch.factor);
    let (zoom, exponent) = location.zoom().split_once(['e', 'E']).unwrap_or((location.zoom(), "0"));
    let offset = |pixels: f64| {
        let offset =
            big.parse(&format!("{:.30}", pixels * 4.0 / 360.0 / zoom.parse::<f64>().unwrap()));
        offset / BigInt::from(10).pow(exponent.parse().unwrap())
    };
    let point =
        [big.parse(location.re()) + offset(pixels.x), big.parse(location.im()) + offset(pixels.y)];

    let norm = |[x, y]: &Pair| x * x + y * y;
    let mut bailout = BigInt::from(4) << (2 * big.bits);
    let (mut z, c) = match location.julia() {
        Some((re, im)) => {
            let c = [big.parse(re), big.parse(im)];
            bailout = bailout.max(norm(&c));
            (point, c)
        }
        None => (Pair::default(), point),
    };
    (0..location.limit()).find(|_| {
        let has_escaped = norm(&z) > bailout;
        z = big.step(std::mem::take(&mut z), &c);
        has_escaped
    })
}

/// Pixels' centres from all over a picture of [`SIZE`].
pub(crate) fn places(count: u32) -> Vec<Point> {
    let place = |i| Point::new(f64::from(i * 277 % 640) + 0.5, f64::from(i * 131 % 360) + 0.5);
    (0..count).map(place).collect()
}

/// Checks that a count is the true one, or that moving by a thousandth of a pixel changes that.
#[track_caller]
pub(crate) fn is_exact(location: &Location, place: Point, found: Option<u32>) {
    let truth = count(location, place);
    let mut nudges = [(1e-3, 0.0), (-1e-3, 0.0), (0.0, 1e-3), (0.0, -1e-3)].into_iter();
    let is_excused = found == truth || nudges.any(|by| count(location, place + by.into()) != truth);
    let (family, zoom, julia) = (location.family(), location.zoom(), location.julia().is_some());
    assert!(is_excused, "{found:?} is not {truth:?} at {place}: {family}, {zoom}, Julia {julia}");
}

/// Checks so many counts, and that they depend neither on each other nor on the vector instructions.
#[track_caller]
pub(crate) fn has_no_glitch(reference: &Reference, samples: u32) -> Vec<Option<u32>> {
    let places = places(samples);
    let counts = reference.counts(&places);
    for (&place, &count) in places.iter().zip(&counts) {
        is_exact(reference.location(), place, count);
        assert_eq!(reference.counts(&[place]), [count]);
    }
    let escapes = reference.escapes(&places, 1e9);
    for simd in fractal_core::Simd::available() {
        assert_eq!(reference.clone().with_simd(simd).escapes(&places, 1e9), escapes);
    }
    counts
}
