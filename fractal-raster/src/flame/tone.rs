//! From light to colour.

use fractal_core::flame::Flame;

pub(super) fn pixel(flame: &Flame, light: [f32; 4], is_transparent: bool) -> [u8; 4] {
    let [r, g, b, density] = light.map(|level| f64::from(level).max(0.0));
    let (root, threshold, vibrancy) =
        (flame.gamma().recip(), flame.gamma_threshold(), flame.vibrancy());
    let mut alpha = if density > 0.0 { pow(density, root) } else { 0.0 };
    if density > 0.0 && density < threshold {
        let share = density / threshold;
        alpha = (1.0 - share) * share * pow(threshold, root) + share * alpha;
    }
    let gain = if density > 0.0 { 256.0 * vibrancy * alpha / density } else { 0.0 };
    let mut levels = highlighted([r, g, b].map(|channel| gain * channel), flame.highlight_power());
    let alpha = alpha.min(1.0);
    for ((level, channel), background) in levels.iter_mut().zip([r, g, b]).zip(flame.background()) {
        if vibrancy != 1.0 {
            *level += 256.0 * (1.0 - vibrancy) * pow(channel, root);
        }
        *level = if is_transparent {
            *level / alpha
        } else {
            *level + 256.0 * (1.0 - alpha) * background
        };
    }
    let [r, g, b] = levels.map(|level| level as u8);
    [r, g, b, if is_transparent { (255.0 * alpha) as u8 } else { 255 }]
}

/// A third of the time of `libm::pow`, and exact to far more than eight bits.
fn pow(base: f64, power: f64) -> f64 {
    libm::exp(power * libm::log(base))
}

/// Brings an overbright colour back towards the range.
fn highlighted(levels: [f64; 3], power: f64) -> [f64; 3] {
    let fit = 255.0 / levels.into_iter().fold(0.0, f64::max);
    if fit >= 1.0 {
        levels
    } else if power >= 0.0 {
        let saturation = pow(fit, power);
        levels.map(|level| 255.0 - (255.0 - level * fit) * saturation)
    } else {
        let kept = (-power).min(1.0);
        levels.map(|level| level * ((1.0 - kept) * fit + kept))
    }
}
