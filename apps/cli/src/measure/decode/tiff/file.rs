//! The directories and raw samples of a TIFF file.
//!
//! The tiff crate decompresses far more than it interprets: it refuses palettes and 12-bit samples,
//! and ignores the fill order. So each page is relabelled in memory as plain grey channels, which
//! the crate hands over untouched.

use std::collections::{HashMap, HashSet};
use std::io::{Cursor, ErrorKind};
use std::ops::Range;

use fractal_core::internal;
use fractal_raster::Image;
use tiff::TiffError;
use tiff::decoder::{Decoder, Limits};
use tiff::tags::{IfdPointer, Tag};

use super::super::fax::{self, Coding};
use super::super::samples::{Layout, Number, Samples};
use crate::Outcome;

/// The most bytes in a page's samples: the largest picture, in four channels of 32 bits.
const MAX_BYTES: u64 = 16 * Image::MAX_PIXELS;
const CUT_SHORT: &str = "the TIFF is cut short: part of the file is missing";
const T4_OPTIONS: Tag = Tag::Unknown(292);
const GDAL_NO_DATA: u16 = 42113;
const JPEG: u64 = 7;
const YCBCR: u64 = 6;
/// The tags that are read as numbers.
const TAGS: [u16; 23] = [
    254, 255, 256, 257, 258, 259, 262, 266, 273, 274, 277, 278, 279, 284, 292, 320, 322, 323, 324,
    325, 338, 339, 530,
];

/// Whether a file begins as a `BigTIFF` does.
pub(crate) fn is_big(bytes: &[u8]) -> bool {
    bytes.starts_with(b"II+\0") || bytes.starts_with(b"MM\0+")
}

/// The tags of one page.
pub(super) struct Directory {
    offset: u64,
    tags: HashMap<u16, Vec<u64>>,
    no_data: Option<f64>,
}

impl Directory {
    pub(super) fn numbers(&self, tag: Tag) -> &[u64] {
        self.tags.get(&tag.to_u16()).map_or(&[], Vec::as_slice)
    }

    pub(super) fn number(&self, tag: Tag, default: u64) -> u64 {
        self.numbers(tag).first().copied().unwrap_or(default)
    }

    pub(super) fn layout(&self) -> Outcome<Layout> {
        let side = |tag| u32::try_from(self.number(tag, 0)).unwrap_or(u32::MAX);
        let size = (side(Tag::ImageWidth), side(Tag::ImageLength));
        super::super::check_size(size)?;
        super::super::check_size((side(Tag::TileWidth), 1))?;
        let channels = u16::try_from(self.number(Tag::SamplesPerPixel, 1)).unwrap_or(0);
        if size.0 == 0 || size.1 == 0 || channels == 0 {
            return Err("the TIFF is damaged: a page has no pixels".into());
        }
        let number = match self.number(Tag::SampleFormat, 1) {
            1 | 4 => Number::Unsigned,
            2 => Number::Signed,
            3 => Number::Float,
            _ => return Err("TIFF samples that are complex numbers are not read".into()),
        };
        let layout = Layout {
            size,
            channels: channels.into(),
            bits: self.number(Tag::BitsPerSample, 1) as usize,
            number,
            is_planar: self.number(Tag::PlanarConfiguration, 1) == 2,
        };
        layout.check()?;
        Ok(layout)
    }

    /// The layout with whole tiles at the foot of each plane, without which the tiff crate overruns.
    fn padded_layout(&self) -> Outcome<Layout> {
        let mut layout = self.layout()?;
        if layout.is_planar && self.is_tiled() {
            let tile = self.number(Tag::TileLength, 1).clamp(1, Image::MAX_PIXELS) as u32;
            layout.size.1 = layout.size.1.next_multiple_of(tile);
        }
        if layout.bytes() > MAX_BYTES {
            return Err(
                format!("the picture's samples are past the limit of {MAX_BYTES} bytes").into()
            );
        }
        Ok(layout)
    }

    fn is_tiled(&self) -> bool {
        !self.numbers(Tag::TileOffsets).is_empty()
    }

    /// Where each strip or tile lies in the file.
    fn chunks(&self) -> impl Iterator<Item = Range<usize>> {
        let [offsets, counts] = match self.is_tiled() {
            true => [Tag::TileOffsets, Tag::TileByteCounts],
            false => [Tag::StripOffsets, Tag::StripByteCounts],
        };
        let chunks = self.numbers(offsets).iter().zip(self.numbers(counts));
        chunks.map(|(&offset, &count)| offset as usize..offset.saturating_add(count) as usize)
    }

    /// The coding of a page that is ours to decode. A compression that nothing decodes is an error.
    fn fax_coding(&self) -> Outcome<Option<Coding>> {
        let name = match self.number(Tag::Compression, 1) {
            1 | 4 | 5 | JPEG | 8 | 32773 | 32946 => return Ok(None),
            2 | 3 if self.is_tiled() => "Group 3 in tiles".into(),
            2 => return Ok(Some(Coding::Huffman)),
            3 if self.number(T4_OPTIONS, 0) & 1 == 0 => return Ok(Some(Coding::Group3)),
            3 => return Ok(Some(Coding::Group3TwoDimensional)),
            6 => "old-style JPEG".into(),
            9 | 10 | 34661 => "JBIG".into(),
            33003..=33005 | 34712 => "JPEG 2000".into(),
            34887 => "LERC".into(),
            34925 => "LZMA".into(),
            34926 | 50000 => "Zstandard".into(),
            34927 | 50001 => "WebP".into(),
            34933 => "PNG".into(),
            22610 | 34934 => "JPEG XR".into(),
            50002 | 52546 => "JPEG XL".into(),
            other => format!("method {other}"),
        };
        Err(format!("TIFF compression by {name} is not read: save it with LZW or Deflate").into())
    }
}

pub(super) struct File {
    bytes: Vec<u8>,
}

impl File {
    pub(super) fn new(bytes: Vec<u8>) -> Self {
        Self { bytes }
    }

    /// Reads the chain of directories, which is never empty. One that is damaged ends it.
    pub(super) fn directories(&self) -> Vec<Outcome<Directory>> {
        let mut decoder = match Decoder::new(Cursor::new(&self.bytes[..])) {
            Ok(decoder) => decoder,
            Err(error) => return vec![Err(refusal(error))],
        };
        let mut directories = Vec::new();
        let mut seen = HashSet::new();
        let mut next = decoder.ifd_pointer();
        while let Some(pointer) = next.take().filter(|pointer| seen.insert(pointer.0)) {
            let read = read_directory(&mut decoder, pointer).map_err(refusal);
            directories.push(read.map(|(directory, following)| {
                next = following;
                directory
            }));
        }
        directories
    }

    pub(super) fn samples(&mut self, directory: &Directory) -> Outcome<Samples> {
        let size = directory.layout()?.size;
        let layout = directory.padded_layout()?;
        let coding = directory.fax_coding()?;
        let is_jpeg = directory.number(Tag::Compression, 1) == JPEG;
        if directory.number(Tag::PhotometricInterpretation, 1) == YCBCR
            && !is_jpeg
            && directory.numbers(Tag::ChromaSubsampling) != [1, 1]
        {
            return Err("a TIFF in subsampled YCbCr is not read: save it as RGB".into());
        }
        let mut bytes = internal::zeroed(0, layout.bytes() as usize)?;
        let is_reversed = directory.number(Tag::FillOrder, 1) == 2 && !is_jpeg;
        if is_reversed {
            self.reverse_bits(directory);
        }
        let outcome = match coding {
            Some(coding) => self.decode_fax(directory, layout, coding, &mut bytes),
            None => self.decompress(directory, layout, &mut bytes),
        };
        // Another page may share these strips.
        if is_reversed {
            self.reverse_bits(directory);
        }
        // Some programs overstate a strip's length, so that alone is not taken for a fault.
        let is_cut = directory.chunks().any(|chunk| chunk.end > self.bytes.len());
        if is_cut && (outcome.is_err() || is_jpeg) {
            return Err(CUT_SHORT.into());
        }
        outcome?;
        let padded_plane = layout.row_bytes() * layout.size.1 as usize;
        let plane = layout.row_bytes() * size.1 as usize;
        for index in 1..bytes.len() / padded_plane {
            bytes.copy_within(index * padded_plane..index * padded_plane + plane, index * plane);
        }
        let layout = Layout { size, ..layout };
        let is_single = layout.number == Number::Float && layout.bits == 32;
        let as_stored = |value: f64| if is_single { f64::from(value as f32) } else { value };
        Ok(Samples { layout, bytes, no_data: directory.no_data.map(as_stored) })
    }

    fn reverse_bits(&mut self, directory: &Directory) {
        for chunk in directory.chunks() {
            let bytes = self.bytes.iter_mut().take(chunk.end).skip(chunk.start);
            bytes.for_each(|byte| *byte = byte.reverse_bits());
        }
    }

    fn decode_fax(
        &self,
        directory: &Directory,
        layout: Layout,
        coding: Coding,
        samples: &mut [u8],
    ) -> Outcome {
        let rows = directory.number(Tag::RowsPerStrip, u64::MAX).clamp(1, layout.size.1.into());
        let mut strips = directory.chunks();
        let decoded = samples.chunks_mut(rows as usize * layout.row_bytes()).try_for_each(|rows| {
            let strip = self.bytes.get(strips.next()?)?;
            (layout.bits * layout.channels == 1).then_some(())?;
            fax::decode(strip, coding, layout.size.0, rows)
        });
        Ok(decoded.ok_or("the TIFF is damaged: its Group 3 codes do not make whole rows")?)
    }

    fn decompress(&mut self, directory: &Directory, layout: Layout, samples: &mut [u8]) -> Outcome {
        self.put_first(directory);
        self.relabel(directory, Tag::PhotometricInterpretation, 1);
        self.relabel(directory, Tag::ImageLength, layout.size.1);
        if (9..16).contains(&layout.bits) {
            if directory.is_tiled() || layout.channels > 1 {
                let bits = layout.bits;
                return Err(format!("{bits}-bit TIFF is read only as grey strips").into());
            }
            self.relabel(directory, Tag::ImageWidth, layout.row_bytes() as u32);
            self.relabel(directory, Tag::BitsPerSample, 8);
        }
        let decoder = Decoder::new(Cursor::new(&self.bytes[..])).map_err(refusal)?;
        decoder.with_limits(Limits::unlimited()).read_image_bytes(samples).map_err(refusal)
    }

    /// The bytes in an offset, which are also those in an entry's count and in its value.
    fn word(&self) -> usize {
        if is_big(&self.bytes) { 8 } else { 4 }
    }

    /// Makes a page the file's first.
    fn put_first(&mut self, directory: &Directory) {
        self.write(self.word(), self.word(), directory.offset);
    }

    /// Gives one `LONG` value to a tag, if the page has that tag.
    fn relabel(&mut self, directory: &Directory, tag: Tag, value: u32) {
        const LONG: u64 = 4;
        let word = self.word();
        let count_bytes = if is_big(&self.bytes) { 8 } else { 2 };
        let start = directory.offset as usize;
        // The directory has been read, so all of its entries lie within the file.
        for index in 0..self.read(start, count_bytes) as usize {
            let entry = start + count_bytes + index * (4 + 2 * word);
            if self.read(entry, 2) == u64::from(tag.to_u16()) {
                self.write(entry + 2, 2, LONG);
                self.write(entry + 4, word, 1);
                self.write(entry + 4 + word, 4, value.into());
            }
        }
    }

    fn read(&self, offset: usize, length: usize) -> u64 {
        let bytes = self.bytes.iter().skip(offset).take(length);
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        if self.is_big_endian() { bytes.fold(0, append) } else { bytes.rfold(0, append) }
    }

    fn write(&mut self, offset: usize, length: usize, number: u64) {
        let is_big_endian = self.is_big_endian();
        let Some(bytes) = self.bytes.get_mut(offset..offset + length) else { return };
        bytes.copy_from_slice(&number.to_le_bytes()[..length]);
        if is_big_endian {
            bytes.reverse();
        }
    }

    fn is_big_endian(&self) -> bool {
        self.bytes.starts_with(b"MM")
    }
}

/// Reads a directory, and the place of the next.
fn read_directory(
    decoder: &mut Decoder<Cursor<&[u8]>>,
    pointer: IfdPointer,
) -> Result<(Directory, Option<IfdPointer>), TiffError> {
    let entries = decoder.read_directory(pointer)?;
    let mut reader = decoder.read_directory_tags(&entries);
    let mut tags = HashMap::new();
    for code in TAGS {
        match reader.find_tag_unsigned_vec(Tag::from_u16_exhaustive(code)) {
            Ok(numbers) => tags.extend(numbers.map(|numbers| (code, numbers))),
            Err(error @ TiffError::IoError(_)) => return Err(error),
            // The decoder will object if the page cannot do without this tag.
            Err(_) => {}
        }
    }
    let no_data = reader.get_tag_ascii_string(Tag::from_u16_exhaustive(GDAL_NO_DATA)).ok();
    let no_data = no_data.and_then(|text| text.trim().parse().ok());
    Ok((Directory { offset: pointer.0, tags, no_data }, entries.next()))
}

fn refusal(error: TiffError) -> Box<dyn std::error::Error> {
    match error {
        TiffError::IoError(error) if error.kind() == ErrorKind::UnexpectedEof => CUT_SHORT.into(),
        TiffError::UnsupportedError(what) => {
            format!("this kind of TIFF is not read: {what}").into()
        }
        error => format!("the TIFF is damaged: {error}").into(),
    }
}
