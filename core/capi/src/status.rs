//! What a call returns.

use core::ffi::{CStr, c_char};
use core::num::NonZeroI32;
use waypost::grid::MapError;
use waypost::{Error, Progress};

#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
pub struct Status(pub i32);

/// A status that is not `OK`, so that a `Result` is a status too.
#[derive(Clone, Copy, PartialEq)]
pub struct Failure(NonZeroI32);

pub type Result<T = ()> = core::result::Result<T, Failure>;

macro_rules! statuses {
    ($($success:ident = $count:literal),+; $($failure:ident = $number:literal),+) => {
        impl Status {
            $(pub const $success: Self = Self($count);)+

            pub const NAMES: &[(Self, &CStr)] = &[
                $((Self::$success, c_string(concat!("WAYPOST_", stringify!($success), "\0"))),)+
                $((Self(Failure::$failure.0.get()), c_string(concat!("WAYPOST_ERR_", stringify!($failure), "\0"))),)+
            ];
        }

        impl Failure {
            $(pub const $failure: Self = Self(NonZeroI32::new($number).unwrap());)+
        }
    };
}

const fn c_string(text: &str) -> &CStr {
    match CStr::from_bytes_with_nul(text.as_bytes()) {
        Ok(text) => text,
        Err(_) => c"",
    }
}

statuses! {
    OK = 0, PENDING = 1, PARTIAL = 2;
    NO_SEARCH = -1, UNREACHABLE = -2, START_BLOCKED = -3, GOAL_BLOCKED = -4, START_OFF_MAP = -5,
    GOAL_OFF_MAP = -6, WORKSPACE_FULL = -7, OUTPUT_TOO_SMALL = -8, OVERFLOW = -9,
    MAP_CHANGED = -10, UNSUPPORTED = -11, WRONG_MAP = -12, CELL_OFF_MAP = -13,
    STORAGE_TOO_SMALL = -14, BAD_TEXT = -17, BAKED_FORMAT = -18, RADIUS_TOO_LARGE = -19,
    OCCUPIED = -20, NO_SUCH_AGENT = -21, TOO_MANY_AGENTS = -22, TOO_MANY_GOALS = -23,
    DAMAGED = -24, NULL = -64, MISALIGNED = -65, NOT_SET_UP = -66, INVALID = -67,
    MAP_TOO_LARGE = -68
}

/// Runs the body of a function, in which `?` then works.
#[inline(always)]
pub fn status<T: Into<Status>>(body: impl FnOnce() -> Result<T>) -> Status {
    body().map_or_else(|failure| Status(failure.0.get()), Into::into)
}

impl From<()> for Status {
    fn from((): ()) -> Self {
        Self::OK
    }
}

impl From<Progress> for Status {
    fn from(progress: Progress) -> Self {
        match progress {
            Progress::Pending => Self::PENDING,
            Progress::Partial => Self::PARTIAL,
            _ => Self::OK,
        }
    }
}

impl From<Error> for Failure {
    /// The numbers follow core's order, so that this compiles to a subtraction.
    #[inline(always)]
    fn from(error: Error) -> Self {
        match error {
            Error::NoSearch => Self::NO_SEARCH,
            Error::Unreachable => Self::UNREACHABLE,
            Error::StartBlocked => Self::START_BLOCKED,
            Error::GoalBlocked => Self::GOAL_BLOCKED,
            Error::StartOffMap => Self::START_OFF_MAP,
            Error::GoalOffMap => Self::GOAL_OFF_MAP,
            Error::WorkspaceFull => Self::WORKSPACE_FULL,
            Error::OutputTooSmall => Self::OUTPUT_TOO_SMALL,
            Error::Overflow => Self::OVERFLOW,
            Error::MapChanged => Self::MAP_CHANGED,
            Error::Unsupported(_) => Self::UNSUPPORTED,
            Error::BadMap => Self::WRONG_MAP,
            Error::CellOffMap => Self::CELL_OFF_MAP,
            Error::StorageTooSmall => Self::STORAGE_TOO_SMALL,
            // No function of this crate gives these two.
            Error::FixedEdge => Self(const { NonZeroI32::new(-15).unwrap() }),
            Error::RaggedRow => Self(const { NonZeroI32::new(-16).unwrap() }),
            Error::UnknownSymbol => Self::BAD_TEXT,
            Error::BakedFormat => Self::BAKED_FORMAT,
            Error::RadiusTooLarge => Self::RADIUS_TOO_LARGE,
            Error::Occupied => Self::OCCUPIED,
            Error::NoSuchAgent => Self::NO_SUCH_AGENT,
            Error::TooManyAgents => Self::TOO_MANY_AGENTS,
            Error::TooManyGoals => Self::TOO_MANY_GOALS,
            Error::Damaged => Self::DAMAGED,
            _ => Self::INVALID,
        }
    }
}

impl From<MapError> for Failure {
    #[inline(always)]
    fn from(error: MapError) -> Self {
        match error {
            MapError::TooLarge => Self::MAP_TOO_LARGE,
            _ => Error::from(error).into(),
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_status_name(status: Status) -> *const c_char {
    let known = Status::NAMES.iter().find(|(own, _)| *own == status);
    known.map_or(c"unknown status", |(_, name)| name).as_ptr()
}
