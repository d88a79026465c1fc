use fractal_core::Error as CoreError;

use crate::{Image, Result};

/// A check that all the frames of a film have the size of the first, or of those that an earlier
/// run saved.
#[derive(Default)]
pub(super) struct SizeCheck {
    size: Option<(u32, u32)>,
    is_resuming: bool,
}

impl SizeCheck {
    pub(super) fn resuming(size: (u32, u32)) -> Self {
        Self { size: Some(size), is_resuming: true }
    }

    pub(super) fn check(&mut self, frame: Image) -> Result<Image> {
        self.check_size(frame.size).map(|()| frame)
    }

    /// Checks the size of a frame that an earlier run saved.
    pub(super) fn check_kept(&mut self, size: (u32, u32)) -> Result<()> {
        self.is_resuming = true;
        self.check_size(size)
    }

    fn check_size(&mut self, size: (u32, u32)) -> Result<()> {
        let wanted = *self.size.get_or_insert(size);
        if wanted == size {
            return Ok(());
        }
        let found = format!("{}x{}", size.0, size.1);
        if !self.is_resuming {
            return Err(CoreError::invalid(
                "a frame's size",
                found,
                "the same as that of the first frame",
            )
            .into());
        }
        let found = format!("{found} where the job has frames of {}x{}", wanted.0, wanted.1);
        let expected = "the same to resume: rename the job to draw every frame again";
        Err(CoreError::invalid("a frame's size", found, expected).into())
    }
}
