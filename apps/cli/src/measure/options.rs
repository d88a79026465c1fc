//! The command line.

use std::path::PathBuf;

use clap::ValueEnum;
use fractal_raster::scan::Window;

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// The pictures and tables to measure
    #[arg(required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// The log-log plot, as .png or .svg. For several files, each file's number and name are added to
    /// this name [default: dimension.png for one file, and no plots for several]
    #[arg(short, long)]
    pub(crate) output: Option<PathBuf>,
    /// A table of the results, with a row for each file or page. It replaces only an earlier table of results
    #[arg(long, value_name = "FILE.csv")]
    pub(crate) csv: Option<PathBuf>,
    /// Which pixels are the figure [default: chosen, and reported]
    #[arg(long, value_parser = ["dark", "light", "opaque"])]
    pub(crate) ink: Option<String>,
    /// The lightness up to which a pixel is dark, from 0 to 1 [default: Otsu's]
    #[arg(long, value_name = "T")]
    pub(crate) threshold: Option<f64>,
    /// The part of the ink to measure
    #[arg(long, value_enum, default_value = "whole")]
    pub(crate) part: Part,
    /// Keeps the specks that would be taken for dust on a scan
    #[arg(long)]
    pub(crate) keep_specks: bool,
    /// Measures only this rectangle of a picture, in pixels from its top left corner. WxH+X+Y is read too
    #[arg(long, value_name = "LEFT,TOP,WIDTH,HEIGHT")]
    pub(crate) crop: Option<Window>,
    /// Leaves out the ink in this rectangle, such as a scale bar. It may be repeated
    #[arg(long, value_name = "LEFT,TOP,WIDTH,HEIGHT")]
    pub(crate) erase: Vec<Window>,
    /// The column of a table, by its heading or its number [default: the last that holds
    /// measurements]
    #[arg(long)]
    pub(crate) column: Option<String>,
    /// A number or a word that marks a gap in a series, such as -9999, NaN or empty. It may be repeated
    #[arg(long, value_name = "MARK", allow_hyphen_values = true)]
    pub(crate) missing: Vec<String>,
    /// Measures a file as it stands: a picture with any border, frame, hot pixels, uneven light or
    /// noise, and a series with any spikes, jumps, rounding or uneven time stamps
    #[arg(long)]
    pub(crate) as_is: bool,
    /// The estimate for a time series
    #[arg(long, value_enum, default_value = "graph")]
    pub(crate) method: Method,
    /// Higuchi's greatest lag
    #[arg(long, value_name = "K", default_value_t = 10)]
    pub(crate) max_lag: usize,
    /// The samples in each vector, for the correlation dimension
    #[arg(long, value_name = "M", default_value_t = 4)]
    pub(crate) embedding: usize,
    /// The delay between them [default: by the autocorrelation]
    #[arg(long, value_name = "SAMPLES")]
    pub(crate) delay: Option<usize>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Part {
    Whole,
    Outline,
    Skeleton,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Method {
    /// The dimension of the graph, by maximum likelihood
    Graph,
    /// The dimension of the graph, by Higuchi's method
    Higuchi,
    /// The dimension of the graph, by detrended fluctuation analysis
    Dfa,
    /// The dimension of the attractor, by delay embedding
    Correlation,
}
