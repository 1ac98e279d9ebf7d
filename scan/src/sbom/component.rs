use std::borrow::Cow;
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
    pub(super) id: Option<Box<str>>,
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
    /// It is what a CycloneDX document is about, which a report leaves out if it cannot be checked.
    pub(crate) is_optional: bool,
}

/// What the components of one document share.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Origin {
    pub(super) name: Option<Arc<str>>,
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
    is_optional: false,
};

impl Component {
    /// A component known by its package URL.
    ///
    /// ```
    /// let component = polyver_scan::Component::from_purl("pkg:npm/widget@1.4.0");
    /// assert_eq!(component.purl.as_deref(), Some("pkg:npm/widget@1.4.0"));
    /// ```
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
    ///
    /// ```
    /// use polyver_scan::{Component, Database, Extent};
    ///
    /// let mut database = Database::new();
    /// database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let range = polyver::npm::Range::parse("~2.0.3")?;
    /// let findings = database.affecting(&Component::from_range("pkg:npm/@example/cart", range), None)?;
    /// assert_eq!(findings[0].extent, Some(Extent::All));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

    /// Names the source package that a system package was built from, and its version if that is not
    /// the package's own. A source in the purl's qualifiers goes before this one.
    ///
    /// ```
    /// use polyver_scan::{Component, Database};
    ///
    /// let mut database = Database::new();
    /// database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let library = Component::from_purl("pkg:deb/debian/libexample1@1.0-2+b1")
    ///     .with_source("example", Some("1.0-2"));
    /// let findings = database.affecting(&library, Some(&"bookworm".parse()?))?;
    /// assert_eq!(findings[0].package, "example");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_source(mut self, name: &str, version: Option<&str>) -> Self {
        let details = self.details.get_or_insert_default();
        details.source = Some(name.into());
        details.source_version = version.map(Into::into);
        self
    }

    /// Sets the id that findings carry as their `component_id`, to join them to your own data.
    ///
    /// ```
    /// let component = polyver_scan::Component::from_purl("pkg:npm/widget@1.4.0").with_id("row-7");
    /// assert_eq!(component.id(), Some("row-7"));
    /// ```
    #[must_use]
    pub fn with_id(mut self, id: &str) -> Self {
        self.id = Some(id.into());
        self
    }

    /// Its `bom-ref` in CycloneDX, its SPDX id, or what [`with_id`](Self::with_id) has set.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }

    /// An item with many purls is copied for each, so a huge field would multiply. What is left of a
    /// huge version is still too long to be valid.
    pub(super) fn cut_long_fields(&mut self) {
        const KEPT: usize = 2048;
        if let Some(id) = &mut self.id {
            *id = id[..id.floor_char_boundary(KEPT)].into();
        }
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

    /// How a report names it.
    pub(crate) fn label(&self) -> Cow<'_, str> {
        let name = self.name.as_deref().unwrap_or("(unnamed)");
        match (&self.purl, &self.version) {
            (Some(purl), _) => purl.into(),
            (None, Some(version)) => format!("{name}@{version}").into(),
            (None, None) => name.into(),
        }
    }

    pub(crate) fn details(&self) -> &Details {
        self.details.as_deref().unwrap_or(&NO_DETAILS)
    }

    pub(crate) fn sbom(&self) -> Option<&Arc<str>> {
        self.origin.as_ref()?.name.as_ref()
    }

    pub(crate) fn systems(&self) -> &[System] {
        self.origin.as_ref().map_or(&[], |origin| &origin.systems)
    }
}
