use std::ffi::CString;
use std::path::PathBuf;
use std::sync::{PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use polyver_scan::{Component, Distro, Finding, Report, Sbom, Settings, SkippedAdvisory};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple};

use crate::error::{Failure, Result};
use crate::input::{Items, Text};
use crate::range::Range;
use crate::records::{Object, Record};

/// OSV advisories in memory, from files, zip archives or folder trees.
///
/// Threads can share it, and may load while others ask. It never uses the network. With
/// `records=True` it keeps each advisory whole, for the `record` of a finding.
#[pyclass(frozen, module = "polyver")]
pub(crate) struct Database(RwLock<polyver_scan::Database>);

// No thread waits for this lock while it has the interpreter's, so the two cannot deadlock.
impl Database {
    fn read(&self) -> RwLockReadGuard<'_, polyver_scan::Database> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write(&self) -> RwLockWriteGuard<'_, polyver_scan::Database> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    /// A quick question keeps the interpreter lock, unless it has to wait for a load.
    fn ask<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&polyver_scan::Database) -> T + Send,
    ) -> T {
        match self.0.try_read().ok() {
            Some(database) => question(&database),
            None => py.detach(|| question(&self.read())),
        }
    }

    fn report<'py>(
        &self,
        py: Python<'py>,
        components: &[Component],
        distro: Option<Text<'_>>,
        ignore: Ignore<'_>,
    ) -> Result<Object<'py>> {
        static REPORT: Record = Record::named("Report");
        static NOT_CHECKED: Record = Record::named("NotChecked");
        let distro = release(distro)?;
        let ids = ignore.ids.as_ref().map(Items::texts).transpose()?;
        let packages = ignore.packages.as_ref().map(Items::texts).transpose()?;
        let by_kind = [
            (ignore.unfixed, Report::ignore_unfixed as fn(&mut Report)),
            (ignore.unimportant, Report::ignore_unimportant),
        ];
        let report = py.detach(|| {
            let mut report = self.read().scan(components, distro.as_ref());
            ids.iter().flatten().for_each(|id| report.ignore(id));
            (packages.iter().flatten()).for_each(|name| report.ignore_package(name));
            for (_, set_aside) in by_kind.iter().filter(|(is_on, _)| *is_on) {
                set_aside(&mut report);
            }
            report
        });
        let not_checked = report.not_checked.into_iter().map(|own| {
            let kind = own.kind.to_string();
            NOT_CHECKED.of(
                py,
                (
                    own.component,
                    own.reason,
                    kind,
                    own.sbom.as_deref(),
                    own.component_id,
                ),
            )
        });
        let fields = (
            report.checked,
            findings(py, report.findings)?,
            not_checked.collect::<Result<Vec<_>>>()?,
            skipped(py, report.skipped_advisories)?,
            findings(py, report.ignored)?,
        );
        REPORT.of(py, fields)
    }
}

/// The findings that a scan sets aside.
struct Ignore<'py> {
    ids: Option<Items<'py>>,
    packages: Option<Items<'py>>,
    unfixed: bool,
    unimportant: bool,
}

fn release(distro: Option<Text<'_>>) -> Result<Option<Distro>> {
    Ok(distro.map(|name| name.0.parse()).transpose()?)
}

fn findings(py: Python<'_>, findings: Vec<Finding>) -> Result<Vec<Object<'_>>> {
    static FINDING: Record = Record::named("Finding");
    let parse = |json: &str| py.import("json")?.call_method1("loads", (json,));
    let one = |f: Finding| {
        let fields = [
            f.package.into_bound_py_any(py)?,
            f.version.into_bound_py_any(py)?,
            f.purl.into_bound_py_any(py)?,
            f.advisory.into_bound_py_any(py)?,
            f.aliases.into_bound_py_any(py)?,
            f.fixed.into_bound_py_any(py)?,
            f.sbom.into_bound_py_any(py)?,
            f.summary.into_bound_py_any(py)?,
            f.upstream.into_bound_py_any(py)?,
            f.severity.map(|s| s.to_string()).into_bound_py_any(py)?,
            f.safe.into_bound_py_any(py)?,
            f.extent.map(|e| e.to_string()).into_bound_py_any(py)?,
            f.witness.into_bound_py_any(py)?,
            f.score.map(|s| s.value()).into_bound_py_any(py)?,
            f.priority.into_bound_py_any(py)?,
            f.informational.into_bound_py_any(py)?,
            f.related.into_bound_py_any(py)?,
            f.component_id.into_bound_py_any(py)?,
            (f.record.as_deref().map(parse).transpose()?).into_bound_py_any(py)?,
        ];
        FINDING.of(py, PyTuple::new(py, fields)?)
    };
    findings.into_iter().map(one).collect()
}

fn skipped(py: Python<'_>, skipped: Vec<SkippedAdvisory>) -> Result<Vec<Object<'_>>> {
    static SKIPPED: Record = Record::named("SkippedAdvisory");
    let skipped = skipped.into_iter();
    skipped
        .map(|s| SKIPPED.of(py, (s.advisory, s.reason, s.lost)))
        .collect()
}

fn warn(py: Python<'_>, message: &str) -> PyResult<()> {
    let category = py.get_type::<PyUserWarning>();
    PyErr::warn(py, &category, &CString::new(message)?, 1)
}

/// A path, or as `bytes` the content of a file.
enum Source<'a> {
    Path(PathBuf),
    Content(&'a [u8]),
}

impl<'a, 'py> FromPyObject<'a, 'py> for Source<'a> {
    type Error = PyErr;

    fn extract(object: Borrowed<'a, 'py, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyBytes>() {
            return Ok(Source::Content(object.extract()?));
        }
        // This raises for a name that the file system's encoding cannot write.
        let os = object.py().import("os")?;
        os.call_method1("fsencode", (object,))?;
        Ok(Source::Path(
            os.call_method1("fsdecode", (object,))?.extract()?,
        ))
    }
}

const CONTENT: &str = "<bytes>";

#[pymethods]
impl Database {
    #[new]
    #[pyo3(signature = (*sources, records=false))]
    fn new(sources: &Bound<'_, PyTuple>, records: bool) -> Result<Self> {
        let settings = Settings::new().keep_records(records);
        let database = Database(polyver_scan::Database::with_settings(settings).into());
        for source in sources {
            database.load(sources.py(), source.extract()?)?;
        }
        Ok(database)
    }

    /// Adds the advisories at a path, or in the `bytes` of a file.
    ///
    /// Of records with one id the later `modified` counts, and a withdrawn one removes the other.
    /// Bad content is no error: it is listed in `skipped_advisories`, and `is_complete` is false.
    fn load(&self, py: Python<'_>, source: Source<'_>) -> Result<()> {
        Ok(py.detach(|| match source {
            Source::Path(path) => self.write().load_path(path, |_| {}),
            Source::Content(content) => self.write().load(content, CONTENT),
        })?)
    }

    /// The findings on one component, or on all its versions in `range`. An empty list means clean.
    ///
    /// Raises `Error` if the component cannot be checked in full. `distro`, such as "debian-12",
    /// stands in where the purl names no release.
    #[pyo3(signature = (purl, range=None, *, distro=None))]
    fn affecting<'py>(
        &self,
        py: Python<'py>,
        purl: Text<'_>,
        range: Option<&Bound<'_, Range>>,
        distro: Option<Text<'_>>,
    ) -> Result<Vec<Object<'py>>> {
        let component = match range {
            Some(range) => Component::from_range(purl.0, range.get().range.clone()),
            None => Component::from_purl(purl.0),
        };
        let distro = release(distro)?;
        let found = self.ask(py, |database| {
            database.affecting(&component, distro.as_ref())
        });
        findings(py, found.map_err(|why| Failure::new(why, None))?)
    }

    /// A report on many purls. Those that cannot be checked are listed in it, and raise nothing.
    ///
    /// Findings that `ignore` names by id, alias or upstream id move to its `ignored`. So do those on
    /// `ignore_packages`, those without a fix, and those that are informational, unimportant or
    /// negligible, if asked for.
    #[pyo3(signature = (
        purls, *, distro=None,
        ignore=None, ignore_packages=None, ignore_unfixed=false, ignore_unimportant=false,
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn scan<'py>(
        &self,
        py: Python<'py>,
        purls: Items<'_>,
        distro: Option<Text<'_>>,
        ignore: Option<Items<'py>>,
        ignore_packages: Option<Items<'py>>,
        ignore_unfixed: bool,
        ignore_unimportant: bool,
    ) -> Result<Object<'py>> {
        let ignore = Ignore {
            ids: ignore,
            packages: ignore_packages,
            unfixed: ignore_unfixed,
            unimportant: ignore_unimportant,
        };
        let components: Vec<_> = purls
            .texts()?
            .into_iter()
            .map(Component::from_purl)
            .collect();
        self.report(py, &components, distro, ignore)
    }

    /// Like `scan`, for the SBOM at a path or in `bytes`: CycloneDX, SPDX, or purls one a line.
    ///
    /// It warns if the SBOM lists nothing, or has signatures, which are not verified.
    #[pyo3(signature = (
        source, *, distro=None,
        ignore=None, ignore_packages=None, ignore_unfixed=false, ignore_unimportant=false,
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn scan_sbom<'py>(
        &self,
        py: Python<'py>,
        source: Source<'_>,
        distro: Option<Text<'_>>,
        ignore: Option<Items<'py>>,
        ignore_packages: Option<Items<'py>>,
        ignore_unfixed: bool,
        ignore_unimportant: bool,
    ) -> Result<Object<'py>> {
        let ignore = Ignore {
            ids: ignore,
            packages: ignore_packages,
            unfixed: ignore_unfixed,
            unimportant: ignore_unimportant,
        };
        let sbom = py.detach(|| match source {
            Source::Path(path) => Sbom::open(path),
            Source::Content(content) => Sbom::read(content, CONTENT),
        })?;
        if sbom.is_enveloped {
            warn(py, "the signatures of the SBOM's envelope are not verified")?;
        }
        if sbom.components.is_empty() {
            warn(py, "the SBOM lists no components")?;
        }
        self.report(py, &sbom.components, distro, ignore)
    }

    /// Whether no advisory was lost while loading. If one was, any answer may lack a finding.
    #[getter]
    fn is_complete(&self, py: Python<'_>) -> bool {
        self.ask(py, |database| database.is_complete())
    }

    /// The files, records and entries that were lost while loading, each with the reason; and
    /// without `lost`, each ecosystem that has records and is not known.
    #[getter]
    fn skipped_advisories<'py>(&self, py: Python<'py>) -> Result<Vec<Object<'py>>> {
        skipped(py, self.ask(py, |database| database.skipped_advisories()))
    }

    fn __len__(&self, py: Python<'_>) -> usize {
        self.ask(py, |database| database.len())
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        format!("<Database of {} records>", self.__len__(py))
    }
}
