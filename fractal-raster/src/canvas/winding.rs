//! The winding numbers of a pixel's 64 samples, counted all at once by bit slicing.

/// The rule that says which winding numbers are inside.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FillRule {
    NonZero,
    EvenOdd,
}

/// A signed count for each sample, as a sign and a magnitude. Small counts then use few words.
#[derive(Clone, Default)]
pub(super) struct Windings {
    /// The sign of each count, which means nothing where the count is 0.
    negative: u64,
    /// The lowest bit of each magnitude.
    odd: u64,
    /// The higher bits of the magnitudes, from the lowest.
    higher: Vec<u64>,
    /// The samples whose magnitude is above 1.
    multiple: u64,
}

impl Windings {
    #[inline]
    pub(super) fn clear(&mut self) {
        (self.odd, self.multiple) = (0, 0);
        self.higher.clear();
    }

    /// Adds 1 to the count of each sample in `rising`, and takes 1 from each in `falling`. No sample
    /// may be in both.
    #[inline]
    pub(super) fn step(&mut self, rising: u64, falling: u64) {
        debug_assert_eq!(rising & falling, 0);
        let changed = rising | falling;
        let nonzero = self.odd | self.multiple;
        self.negative = self.negative & nonzero | falling & !nonzero;
        let shrinking = changed & (falling ^ self.negative);
        let carry = changed & (self.odd ^ shrinking);
        self.odd ^= changed;
        if carry != 0 {
            self.ripple(carry, shrinking);
        }
    }

    /// Passes carries, and the borrows of the `shrinking` magnitudes, through the higher bits.
    fn ripple(&mut self, mut carry: u64, shrinking: u64) {
        self.multiple = 0;
        for bits in &mut self.higher {
            (*bits, carry) = (*bits ^ carry, carry & (*bits ^ shrinking));
            self.multiple |= *bits;
        }
        if carry != 0 {
            self.higher.push(carry);
            self.multiple |= carry;
        }
    }

    /// Returns the mask of the samples that are inside by `rule`.
    #[inline]
    pub(super) fn inside(&self, rule: FillRule) -> u64 {
        match rule {
            FillRule::NonZero => self.odd | self.multiple,
            FillRule::EvenOdd => self.odd,
        }
    }

    /// Whether the counts are all 0 or 1, or all 0 or -1. Their mean is then the area inside.
    #[inline]
    pub(super) fn is_simple(&self) -> bool {
        let negative = self.negative & self.odd;
        self.multiple == 0 && (negative == 0 || negative == self.odd)
    }
}
