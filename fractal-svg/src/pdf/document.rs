//! The objects of a PDF of one page: its attachments, its groups, its resources and its catalogue.

use std::collections::{BTreeMap, BTreeSet};

use fractal_core::Point;

use pdf_writer::{Content, Filter, Finish, Name, Rect, Ref, Str, TextStr};

use super::stream::{fraction, opacity_name};
use crate::page::{INCH, Page};

/// The points in a millimetre. Fixed by PDF, which has 72 to the inch.
const POINTS: f64 = 72.0 / INCH;
/// The longest side of a page, in its own units. Fixed by what Acrobat takes.
const MAX_SIDE: f64 = 14_400.0;
/// The resources, which the page and all its groups share.
const RESOURCES: Ref = Ref::new(1);

/// A PDF file that is being built in memory.
pub(super) struct Document {
    file: pdf_writer::Pdf,
    next_id: Ref,
    /// The view's columns and rows.
    pixels: Point,
    groups: Vec<Ref>,
    /// The attached files, by name, which is the order that PDF asks for.
    attachments: BTreeMap<String, Ref>,
    /// The opacities that the streams use.
    pub(super) opacities: BTreeSet<u8>,
    pub(super) title: Option<String>,
}

impl Document {
    pub(super) fn new(pixels: Point) -> Self {
        Self {
            file: pdf_writer::Pdf::new(),
            next_id: RESOURCES.next(),
            pixels,
            groups: Vec::new(),
            attachments: BTreeMap::new(),
            opacities: BTreeSet::new(),
            title: None,
        }
    }

    /// Returns the number of bytes so far.
    pub(super) fn len(&self) -> usize {
        self.file.len()
    }

    /// Adds a file, uncompressed.
    pub(super) fn attach(&mut self, name: &str, bytes: &[u8]) {
        let id = self.next_id.bump();
        self.file.embedded_file(id, bytes);
        self.attachments.insert(name.into(), id);
    }

    /// Adds a transparency group of compressed operators, and returns its name.
    pub(super) fn add_group(&mut self, operators: &[u8]) -> String {
        let id = self.next_id.bump();
        let mut form = self.file.form_xobject(id, operators);
        form.filter(Filter::FlateDecode).pair(Name(b"Resources"), RESOURCES);
        form.bbox(rectangle(self.pixels)).group().transparency();
        self.groups.push(id);
        group_name(id)
    }

    /// Returns the whole file, whose page paints each of the compressed streams in turn.
    pub(super) fn finish(mut self, page: Page, streams: &[Vec<u8>]) -> Vec<u8> {
        // A page that is too large for its units has larger ones.
        let unit = (page.size.x.max(page.size.y) * POINTS / MAX_SIDE).ceil().max(1.0);
        let mut contents = vec![self.add_setup(page, POINTS / unit)];
        for operators in streams {
            let id = self.next_id.bump();
            self.file.stream(id, operators).filter(Filter::FlateDecode);
            contents.push(id);
        }
        let [tree_id, page_id] = [(); 2].map(|()| self.next_id.bump());
        let mut leaf = self.file.page(page_id);
        leaf.parent(tree_id).media_box(rectangle(page.size * (POINTS / unit)));
        leaf.contents_array(contents).pair(Name(b"Resources"), RESOURCES);
        if unit > 1.0 {
            leaf.user_unit(unit as f32);
        }
        leaf.finish();
        self.file.pages(tree_id).kids([page_id]).count(1);
        self.add_resources();
        self.add_catalog(tree_id);
        self.file.finish()
    }

    /// Adds the stream that maps pixels to the page, and clips to the view.
    fn add_setup(&mut self, page: Page, units_per_millimetre: f64) -> Ref {
        let [scale, left, top] = [page.scale, page.corner.x, page.size.y - page.corner.y]
            .map(|length| (length * units_per_millimetre) as f32);
        let mut setup = Content::new();
        setup.transform([scale, 0.0, 0.0, -scale, left, top]);
        setup.rect(0.0, 0.0, self.pixels.x as f32, self.pixels.y as f32).clip_nonzero().end_path();
        let id = self.next_id.bump();
        self.file.stream(id, &setup.finish());
        id
    }

    fn add_resources(&mut self) {
        let mut resources = self.file.indirect(RESOURCES).start::<pdf_writer::writers::Resources>();
        let mut states = resources.ext_g_states();
        for &alpha in &self.opacities {
            let entry = states.insert(Name(opacity_name(alpha).as_bytes()));
            let mut state = entry.start::<pdf_writer::writers::ExtGraphicsState>();
            state.stroking_alpha(fraction(alpha)).non_stroking_alpha(fraction(alpha));
        }
        states.finish();
        let mut objects = resources.x_objects();
        for &id in &self.groups {
            objects.pair(Name(group_name(id).as_bytes()), id);
        }
    }

    fn add_catalog(&mut self, tree_id: Ref) {
        if let Some(title) = &self.title {
            self.file.document_info(self.next_id.bump()).title(TextStr(title));
        }
        let mut specifications = Vec::new();
        for (name, &content) in &self.attachments {
            let id = self.next_id.bump();
            let key = Str(name.as_bytes());
            self.file.file_spec(id).path(key).unic_file(TextStr(name)).embedded_file(content);
            specifications.push((key, id));
        }
        let mut catalog = self.file.catalog(self.next_id.bump());
        catalog.pages(tree_id);
        if !specifications.is_empty() {
            let mut names = catalog.names();
            let mut files = names.embedded_files();
            let mut entries = files.names();
            for (key, id) in specifications {
                entries.insert(key, id);
            }
        }
    }
}

fn group_name(id: Ref) -> String {
    format!("G{}", id.get())
}

fn rectangle(size: Point) -> Rect {
    Rect::new(0.0, 0.0, size.x as f32, size.y as f32)
}
