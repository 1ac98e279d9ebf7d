use std::sync::Arc;

use polyver::AnyRange;

use crate::Distro;

/// Something that an SBOM lists.
///
/// One that was read from a file also knows what else matching needs, such as its source package.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub struct Component {
    /// Its name, for reports. Matching goes by the purl.
    pub name: Option<String>,
    /// Its version, which counts if the purl has none.
    pub version: Option<String>,
    /// Its package URL.
    pub purl: Option<String>,
    pub(super) details: Option<Box<Details>>,
    pub(super) origin: Option<Arc<Origin>>,
}

/// What generators write beside the purl.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default)]
pub(crate) struct Details {
    pub(crate) group: Option<String>,
    pub(crate) range: Option<AnyRange>,
    pub(crate) range_text: Option<String>,
    /// The source package's name, perhaps with its version.
    pub(crate) source: Option<String>,
    pub(crate) source_version: Option<String>,
    pub(crate) epoch: Option<String>,
    /// An rpm's modularity label.
    pub(crate) module: Option<String>,
}

/// What the components of one document share.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Origin {
    pub(super) name: Option<String>,
    pub(super) systems: Vec<System>,
}

/// An operating system that an SBOM names.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct System {
    pub(crate) label: String,
    pub(crate) distro: Option<Distro>,
}

pub(super) static NO_DETAILS: Details = Details {
    group: None,
    range: None,
    range_text: None,
    source: None,
    source_version: None,
    epoch: None,
    module: None,
};

impl Component {
    /// A component known by its package URL.
    pub fn from_purl(purl: impl Into<String>) -> Self {
        Component {
            purl: Some(purl.into()),
            ..Self::default()
        }
    }

    /// All versions of a package that a range allows, to ask about before one is chosen.
    ///
    /// The purl's own version does not count. Findings have an
    /// [`extent`](crate::Finding::extent) and a [`witness`](crate::Finding::witness).
    pub fn from_range(purl: impl Into<String>, range: impl Into<AnyRange>) -> Self {
        let details = Details {
            range: Some(range.into()),
            ..Details::default()
        };
        Component {
            details: Some(Box::new(details)),
            ..Self::from_purl(purl)
        }
    }

    /// Keeps a copy for each of many purls small. What is cut is still too long for a version.
    pub(super) fn cut_long_fields(&mut self) {
        const KEPT: usize = 2048;
        let source = self.details.as_mut().map(|details| &mut details.source);
        for text in [&mut self.name, &mut self.version]
            .into_iter()
            .chain(source)
            .flatten()
        {
            let end = (KEPT..text.len()).find(|&at| text.is_char_boundary(at));
            text.truncate(end.unwrap_or(text.len()));
        }
    }

    pub(crate) fn label(&self) -> String {
        let name = self.name.as_deref().unwrap_or("(unnamed)");
        match (&self.purl, &self.version) {
            (Some(purl), _) => purl.clone(),
            (None, Some(version)) => format!("{name}@{version}"),
            (None, None) => name.into(),
        }
    }

    pub(crate) fn details(&self) -> &Details {
        self.details.as_deref().unwrap_or(&NO_DETAILS)
    }

    pub(crate) fn sbom(&self) -> Option<&str> {
        self.origin.as_ref()?.name.as_deref()
    }

    pub(crate) fn systems(&self) -> &[System] {
        self.origin.as_ref().map_or(&[], |origin| &origin.systems)
    }
}
