//! Where and how a search runs, if not plainly in this process. The code that asks questions cannot tell.

use std::sync::Arc;

use super::checkpoint::Keeper;
use super::examine::Goal;
use super::ledger::{Counts, Ledger};
use super::limits::{Reason, Watch};
use super::sample::Walks;
use super::search::search;
use super::searched::Searched;
use super::spread::Cluster;
use super::system::TransitionSystem;
use crate::source::Diagnostic;

#[derive(Clone, Default)]
pub(crate) enum Venue {
    #[default]
    Here,
    /// With checkpoints.
    Kept(Arc<Keeper>),
    Spread(Arc<Cluster>),
    /// In a cluster that never came together, as described.
    Stranded(String),
    /// Random walks stand in for the search.
    Sampled(Walks),
}

impl Venue {
    pub(super) fn search(
        &self,
        system: &dyn TransitionSystem,
        goal: Goal<'_>,
        max_states: Option<u64>,
        watch: &Watch,
    ) -> Result<Searched, Diagnostic> {
        match self {
            Venue::Here => {
                Ok(search(system, goal, Ledger::new(system, goal, max_states), watch, &|_| {})?.into_searched())
            }
            Venue::Kept(keeper) => keeper.search(system, goal, max_states, watch),
            Venue::Spread(cluster) => cluster.search(system, goal, max_states, watch),
            Venue::Stranded(what) => Ok(Searched::cut(Reason::PeerLost(what.clone()), Counts::default())),
            Venue::Sampled(walks) => walks.take(system, goal, max_states, watch),
        }
    }

    /// Whether a search that finds nothing can show that there is nothing.
    pub fn is_exhaustive(&self) -> bool {
        !matches!(self, Venue::Sampled(_))
    }

    /// A reason to stop that comes from outside.
    pub(super) fn alarm(&self) -> Option<Reason> {
        match self {
            Venue::Kept(keeper) => keeper.is_interrupted().then_some(Reason::Interrupted),
            Venue::Spread(cluster) => cluster.loss(),
            Venue::Stranded(what) => Some(Reason::PeerLost(what.clone())),
            Venue::Here | Venue::Sampled(_) => None,
        }
    }

    pub(super) fn keeper(&self) -> Option<&Keeper> {
        if let Venue::Kept(keeper) = self { Some(keeper) } else { None }
    }
}

impl std::fmt::Debug for Venue {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Venue::Here => "Here",
            Venue::Kept(_) => "Kept",
            Venue::Spread(_) => "Spread",
            Venue::Stranded(_) => "Stranded",
            Venue::Sampled(_) => "Sampled",
        })
    }
}
