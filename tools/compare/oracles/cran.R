# In a DESCRIPTION file each comparator stands behind the package's name.
holds <- function(comparator, versions) {
  bare <- sub("^[(](.*)[)]$", "\\1", comparator)
  dependency <- tools:::.split_op_version(sprintf("p (%s)", bare))
  stopifnot(!grepl("[()]", bare), !anyNA(unlist(dependency$version)))
  stopifnot(isTRUE(dependency$op %in% c("==", "!=", "<", "<=", ">", ">=")))
  do.call(dependency$op, list(versions, dependency$version))
}

answer <- function(kind, text) {
  if (kind == "r") {
    comparators <- strsplit(text, ",", fixed = TRUE)[[1]]
    return(as.integer(Reduce(`&`, lapply(gsub("^ +| +$", "", comparators), holds, versions))))
  }
  new <- package_version(text)
  # A part past 2^31 - 1 becomes NA.
  if (anyNA(unlist(new))) stop("overflow")
  row <- c("<", "=", ">")[2 + (new > versions) - (new < versions)]
  versions <<- c(versions, new)
  row
}

options(warn = -1)
input <- file("stdin", "r")
versions <- package_version(character())
while (length(line <- readLines(input, 1))) {
  if (line == ".") {
    versions <- package_version(character())
    flush(stdout())
  } else {
    row <- tryCatch(c("+", answer(substr(line, 1, 1), substring(line, 2))), error = function(refused) "-")
    cat(row, "\n", sep = "")
  }
}
