//! The core, tested through its public API.

mod automata;
#[cfg(feature = "deep")]
mod big;
mod buffers;
mod classics;
mod csv;
mod csv_series;
mod curves;
#[cfg(feature = "deep")]
mod deep;
#[cfg(feature = "embedded-graphics")]
mod embedded;
mod escape;
#[cfg(feature = "deep")]
mod families;
mod fixed_point;
#[cfg(feature = "flam3")]
mod flame;
#[cfg(feature = "flam3")]
mod flame_files;
#[cfg(feature = "flam3")]
mod flame_motion;
#[cfg(all(feature = "serde", feature = "deep", feature = "flam3", feature = "life"))]
mod forms;
mod fractint;
mod fractint_formulas;
mod fractint_types;
mod framing;
mod geometry;
#[cfg(all(feature = "deep", feature = "flam3", feature = "life"))]
mod gradients;
mod growth;
mod identify;
mod ifs;
mod ifs_tables;
mod indexing;
#[cfg(all(feature = "mint", feature = "rayon", feature = "serde"))]
mod interop;
mod lattice;
mod layout;
#[cfg(feature = "life")]
mod life;
#[cfg(feature = "life")]
mod life_files;
mod lsystem;
mod lsystem_dialects;
mod lsystem_sizes;
mod lsystem_text;
mod masks;
mod measure;
#[cfg(feature = "deep")]
mod minibrot;
mod newton;
#[cfg(all(feature = "kurbo", feature = "lyon"))]
mod paths;
mod properties;
mod records;
mod recursion;
mod script;
mod script_memory;
mod script_printing;
mod script_spellings;
mod series;
mod space;
mod stored;
mod support;
#[cfg(feature = "deep")]
mod text;
mod travel;
mod turtle_3d;
mod zoom;
#[cfg(feature = "f3")]
mod zoom_files;
