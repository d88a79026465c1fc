//! Writes a nested melody as a MIDI file, with one voice for each depth.
//!
//! `cargo run --example melody [-- OUT.mid]`

use fractal_core::recursion::Melody;
use midly::num::{u4, u7, u15, u28};
use midly::{Format, Header, MetaMessage, MidiMessage, Smf, Timing, TrackEvent, TrackEventKind};

const TICKS_PER_BEAT: u16 = 960;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).unwrap_or_else(|| "melody.mid".into());
    let melody = Melody::new([(0, 16.0), (7, 8.0), (5, 8.0), (-5, 16.0), (0, 16.0)])?;
    let timing = Timing::Metrical(u15::new(TICKS_PER_BEAT));
    let mut file = Smf::new(Header::new(Format::Parallel, timing));
    for (depth, key_note) in [(1, 36), (2, 48), (3, 72)] {
        let mut track = Vec::new();
        let channel = u4::new(depth);
        let tick = |beats: f64| (beats * f64::from(TICKS_PER_BEAT)).round() as u32;
        let mut add = |delta, kind| track.push(TrackEvent { delta: u28::new(delta), kind });
        for note in melody.notes(depth.into())? {
            let key = u7::new(u8::try_from(key_note + note.pitch)?);
            let vel = u7::new(80);
            let length = tick(note.start + note.duration) - tick(note.start);
            add(0, TrackEventKind::Midi { channel, message: MidiMessage::NoteOn { key, vel } });
            add(
                length,
                TrackEventKind::Midi { channel, message: MidiMessage::NoteOff { key, vel } },
            );
        }
        add(0, TrackEventKind::Meta(MetaMessage::EndOfTrack));
        file.tracks.push(track);
    }
    file.save(&path).map_err(|cause| format!("cannot save {path}: {cause}"))?;
    println!("wrote {path}");
    Ok(())
}
