use crate::text::write_between;
use core::fmt;

/// Why [`tree_height`] has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TreeError {
    /// The parent of this node is past the end of the array.
    BadParent(usize),
    /// This node is its own ancestor.
    Cycle(usize),
    /// There are fewer depths than parents.
    OutputTooSmall,
}

impl fmt::Display for TreeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadParent(node) => {
                write_between(f, "the parent of node ", *node, " is not in the tree")
            }
            Self::Cycle(node) => write_between(f, "node ", *node, " is its own ancestor"),
            Self::OutputTooSmall => f.write_str("there are fewer depths than parents"),
        }
    }
}

impl core::error::Error for TreeError {}

impl From<TreeError> for crate::Error {
    fn from(error: TreeError) -> Self {
        match error {
            TreeError::BadParent(_) | TreeError::Cycle(_) => Self::NotATree,
            TreeError::OutputTooSmall => Self::OutputTooSmall,
        }
    }
}

const UNKNOWN: usize = usize::MAX;
const CLIMBING: usize = usize::MAX - 1;

/// The most edges between a root and a leaf, in linear time. Each node's depth is left in `depths`.
///
/// `parents[n]` is the parent of node `n`. A root's parent is itself or negative, and there may
/// be several roots. A lone root has height 0, and so has an empty tree.
///
/// ```
/// let mut depths = [0; 5];
/// assert_eq!(waypost::graph::tree_height(&[4, -1, 4, 1, 1], &mut depths), Ok(2));
/// assert_eq!(depths, [2, 0, 2, 1, 1]);
/// ```
pub fn tree_height<P>(parents: &[P], depths: &mut [usize]) -> Result<usize, TreeError>
where
    P: Copy + TryInto<i64>,
{
    let depths = depths.get_mut(..parents.len()).ok_or(TreeError::OutputTooSmall)?;
    depths.fill(UNKNOWN);
    let parent_of = |node: usize| match parents.get(node).and_then(|&it| it.try_into().ok()) {
        Some(parent) if parent < 0 || parent == node as i64 => Ok(None),
        Some(parent) if parent < parents.len() as i64 => Ok(Some(parent as usize)),
        _ => Err(TreeError::BadParent(node)),
    };
    let mut height = 0;
    for leaf in 0..parents.len() {
        // Climb to a root or a known depth, counting the nodes that need one.
        let mut next = Some(leaf);
        let mut levels = 0;
        while let Some((node, depth)) = next.and_then(|node| Some((node, depths.get_mut(node)?))) {
            match *depth {
                UNKNOWN => {
                    next = parent_of(node)?;
                    *depth = CLIMBING;
                    levels += 1;
                }
                CLIMBING => return Err(TreeError::Cycle(node)),
                known => {
                    next = None;
                    levels += known + 1;
                }
            }
        }
        height = height.max(levels.saturating_sub(1));
        // Climb again to hand the depths out.
        let mut node = leaf;
        while let Some(depth @ &mut CLIMBING) = depths.get_mut(node) {
            levels -= 1;
            *depth = levels;
            node = parent_of(node)?.unwrap_or(node);
        }
    }
    Ok(height)
}
