//! What the runtime says of a search, as plain data.

use cspc_interval::Interval;
use cspc_runtime::{Answer, Kind, Status, record};

/// Numbers by name. Every output format shows whatever is listed, in this order.
pub type Figures = Vec<(String, f64)>;

record! {
    /// An [`Answer`].
    #[derive(Clone, Debug, Default)]
    pub struct Report {
        /// How the search ended.
        pub status: String,
        /// Why, if it stopped early.
        pub reason: Option<String>,
        /// See [`Answer::is_paving`].
        pub is_paving: bool,
        /// The width at which undecided boxes were no longer split.
        pub precision: f64,
        /// Encloses the optimum.
        pub objective: Option<Interval>,
        /// What is known of the best point, which is then the first box.
        pub feasibility: Option<String>,
        /// The unknowns' names.
        pub variables: Vec<String>,
        /// Each run of boxes of one kind: the kind, and how many.
        pub kinds: Vec<(Kind, usize)>,
        /// The sides of each box in turn.
        pub sides: Vec<Interval>,
        /// Where the work went.
        pub stats: Stats,
        /// Why the last checkpoint could not be saved.
        pub checkpoint_error: Option<String>,
    }
}

record! {
    /// The runtime's [`Stats`](cspc_runtime::Stats).
    #[derive(Clone, Debug, Default)]
    pub struct Stats {
        /// Boxes that the search contracted.
        pub nodes: u64,
        /// Wall-clock time of the search.
        pub seconds: f64,
        /// The lane type that ran.
        pub lanes: String,
        /// What `--stats` adds about the whole run.
        pub totals: Figures,
        /// And about each contractor.
        pub contractors: Vec<(String, Figures)>,
        /// And about each rank of a cluster.
        pub ranks: Vec<(String, Figures)>,
    }
}

record! {
    /// The runtime's [`Progress`](cspc_runtime::Progress).
    #[derive(Clone, Debug, Default)]
    pub struct Progress {
        /// Wall-clock time so far.
        pub seconds: f64,
        /// What the search has counted.
        pub counts: Figures,
        /// Encloses the optimum.
        pub objective: Option<Interval>,
    }
}

impl Report {
    /// Each box's kind and sides.
    pub fn boxes(&self) -> impl Iterator<Item = (Kind, &[Interval])> + Clone {
        let width = self.variables.len();
        let kinds = self.kinds.iter().flat_map(|&(kind, count)| std::iter::repeat_n(kind, count));
        kinds.enumerate().map(move |(index, kind)| (kind, &self.sides[index * width..][..width]))
    }
}

fn figures<const N: usize>(list: [(&str, f64); N]) -> Figures {
    list.map(|(name, value)| (name.to_owned(), value)).into()
}

impl From<&Answer<()>> for Report {
    fn from(answer: &Answer<()>) -> Self {
        let mut sides = Vec::with_capacity(answer.boxes().len() * answer.variables().len());
        answer.boxes().for_each(|found| sides.extend_from_slice(found.bounds()));
        let runs = answer.boxes().as_slice().chunk_by(|a, b| a.kind() == b.kind());
        Self {
            status: answer.status().to_string(),
            reason: if let Status::Stopped(reason) = answer.status() {
                Some(reason.to_string())
            } else {
                None
            },
            is_paving: answer.is_paving(),
            precision: answer.precision(),
            objective: answer.objective(),
            feasibility: answer.feasibility().map(|feasibility| feasibility.to_string()),
            variables: answer.variables().to_vec(),
            kinds: runs.map(|run| (run[0].kind(), run.len())).collect(),
            sides,
            stats: answer.stats().into(),
            checkpoint_error: answer.checkpoint_error().map(ToString::to_string),
        }
    }
}

impl From<&cspc_runtime::Stats> for Stats {
    fn from(stats: &cspc_runtime::Stats) -> Self {
        let contractor = |own: &cspc_runtime::ContractorStats| {
            let list = [
                ("calls", own.calls as f64),
                ("work", own.work as f64),
                ("refuted", own.refuted as f64),
                ("gain", own.gain),
            ];
            (own.name.clone(), figures(list))
        };
        let rank = |(rank, own): (usize, &cspc_runtime::RankStats)| {
            let list = [
                ("nodes", own.nodes as f64),
                ("work", own.work as f64),
                ("refills", own.refills as f64),
                ("messages", own.messages as f64),
                ("bytes", own.bytes as f64),
                ("waiting_seconds", own.waiting_seconds),
            ];
            (rank.to_string(), figures(list))
        };
        Self {
            nodes: stats.nodes,
            seconds: stats.seconds,
            lanes: stats.lanes.map(|lanes| lanes.to_string()).unwrap_or_default(),
            totals: figures([
                ("threads", stats.threads as f64),
                ("work", stats.work as f64),
                ("kernel_work", stats.kernel_work as f64),
                ("occupancy", stats.occupancy()),
            ]),
            contractors: stats.contractors.iter().map(contractor).collect(),
            ranks: stats.ranks.iter().enumerate().map(rank).collect(),
        }
    }
}

impl From<&cspc_runtime::Progress> for Progress {
    fn from(progress: &cspc_runtime::Progress) -> Self {
        let counts = figures([
            ("nodes", progress.nodes as f64),
            ("found", progress.boxes as f64),
            ("proved", progress.proved as f64),
            ("pending", progress.pending as f64),
        ]);
        Self { seconds: progress.seconds, counts, objective: progress.objective }
    }
}
