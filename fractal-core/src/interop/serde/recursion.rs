//! The stored forms of melodies and transition networks.

use alloc::string::String;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

use crate::recursion::{Crossing, Graph, Melody, Network};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct MelodyForm {
    theme: Vec<NoteForm>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NoteForm {
    pitch: i16,
    duration: f64,
}

stored_as!(
    Melody,
    MelodyForm,
    |melody| {
        let notes = melody.theme().iter().map(|&(pitch, duration)| NoteForm { pitch, duration });
        MelodyForm { theme: notes.collect() }
    },
    |form| Melody::new(form.theme.into_iter().map(|note| (note.pitch, note.duration)))
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GraphForm {
    name: String,
    arcs: Vec<ArcForm>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ArcForm {
    from: String,
    crossing: CrossingForm,
    to: String,
}

#[derive(Serialize, Deserialize)]
enum CrossingForm {
    Skip,
    /// The words, with spaces between.
    Words(String),
    Call(String),
}

stored_as!(
    Graph,
    GraphForm,
    |graph| {
        let arc = |(from, crossing, to): (&str, Crossing<'_>, &str)| {
            let crossing = match crossing {
                Crossing::Skip => CrossingForm::Skip,
                Crossing::Words(words) => CrossingForm::Words(words.join(" ")),
                Crossing::Call(name) => CrossingForm::Call(name.into()),
            };
            ArcForm { from: from.into(), crossing, to: to.into() }
        };
        GraphForm { name: graph.name().into(), arcs: graph.arcs().map(arc).collect() }
    },
    |form| {
        let with_arc = |graph: Graph, ArcForm { from, crossing, to }: &ArcForm| match crossing {
            CrossingForm::Skip => graph.with_skip(from, to),
            CrossingForm::Words(words) => graph.with_words(from, words, to),
            CrossingForm::Call(name) => graph.with_call(from, name, to),
        };
        Ok(form.arcs.iter().fold(Graph::new(&form.name), with_arc))
    }
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NetworkForm {
    graphs: Vec<Graph>,
}

stored_as!(
    Network,
    NetworkForm,
    |network| NetworkForm { graphs: network.graphs().into() },
    |NetworkForm { graphs }| Network::new(graphs)
);
