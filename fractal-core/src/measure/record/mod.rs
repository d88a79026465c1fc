//! Readings from an instrument, and the screening that keeps their flaws out of the dimension.
//!
//! The estimate of `graph.rs` rests on the finest scales, where one spike outweighs thousands of
//! ordinary steps. But a sound series may have large steps or flat stretches too, so removing every
//! outlier would bias it. The series is therefore measured with its suspect samples and without
//! them, and they are left out only if that decides the result.
//!
//! | file | job |
//! |---|---|
//! | `readings.rs` | holds the samples, with NaN in the gaps, and names their rows |
//! | `steps.rs` | gives robust statistics of the steps: thresholds for outliers, and the quantum of rounding |
//! | `flaws.rs` | finds the suspect samples, and turns them into gaps |
//! | `gapped.rs` | estimates the dimension of a series with gaps or rounding |
//! | `screen.rs` | compares the estimates with the suspects and without them |
//! | `rounding.rs` | then corrects the estimate for coarse rounding |
//! | `verdict.rs` | holds the result, and the tests of significance |

mod flaws;
mod gapped;
mod readings;
mod rounding;
mod screen;
mod steps;
mod verdict;

pub use readings::Record;
pub use verdict::Screened;
