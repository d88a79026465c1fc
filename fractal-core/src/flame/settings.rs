//! The numeric settings of a flame, each with its default and its range. Files use the same names,
//! unless another is given. The ranges are limits by choice.

macro_rules! settings {
    ($($(#[$doc:meta])* $name:ident, $setter:ident $(as $attribute:literal)? = $default:literal in $least:literal to $most:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(super) struct Settings {
            $(pub(super) $name: f64,)*
        }

        impl Settings {
            pub(super) const DEFAULT: Self = Self { $($name: $default,)* };

            /// Returns the settings that `mix` gives from each one's getter, clamped to their
            /// ranges.
            #[inline]
            pub(super) fn mixed(mix: impl Fn(fn(&Self) -> f64) -> f64) -> Self {
                Self { $($name: mix(|settings| settings.$name).clamp($least, $most),)* }
            }
        }
    };
}

/// Passes the list of all settings to another macro.
macro_rules! with_settings {
    ($receiver:ident) => {
        $receiver! {
            /// The number of pixels in a unit of the plane.
            scale, with_scale = 50.0 in 1e-30 to 1e30;
            /// The zoom, in doublings of the scale, each of which also takes four times the
            /// samples.
            zoom, with_zoom = 0.0 in -50.0 to 50.0;
            /// The degrees by which the picture is turned clockwise.
            rotation_degrees, with_rotation_degrees as "rotate" = 0.0 in -1e9 to 1e9;
            /// The number of samples for each pixel.
            quality, with_quality = 50.0 in 1e-6 to 1e6;
            /// The radius of the spatial filter, in pixels.
            filter_radius, with_filter_radius as "filter" = 0.5 in 0.0 to 20.0;
            /// The brightness: the factor by which the log density is multiplied.
            brightness, with_brightness = 4.0 in 0.0 to 1e9;
            /// The gamma: the log density is raised to the power 1/gamma. More brings out faint
            /// parts.
            gamma, with_gamma = 4.0 in 0.01 to 1e9;
            /// The log density under which the gamma curve gives way to a straight line, to keep
            /// down noise.
            gamma_threshold, with_gamma_threshold = 0.01 in 0.0 to 1e9;
            /// The vibrancy: how far gamma keeps hues (1), in place of working on each channel (0).
            vibrancy, with_vibrancy = 1.0 in -1e9 to 1e9;
            /// The highlight power: how fast overbright colours turn white. At 0 they keep their
            /// hue, and at −1 they clip.
            highlight_power, with_highlight_power = -1.0 in -1e9 to 1e9;
            /// The radius of density estimation, in pixels, over which a lone sample is spread. 0
            /// turns density estimation off.
            estimator_radius, with_estimator_radius = 9.0 in 0.0 to 100.0;
            /// The least radius of density estimation, over which the densest parts are spread.
            estimator_minimum, with_estimator_minimum = 0.0 in 0.0 to 100.0;
            /// The power of the density by which the radius of density estimation shrinks.
            estimator_curve, with_estimator_curve = 0.4 in 0.0 to 100.0;
        }
    };
}

pub(crate) use with_settings;

with_settings!(settings);
