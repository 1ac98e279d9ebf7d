OPERATORS <- c("==", "!=", "<", "<=", ">", ">=")

# A part past 2^31 - 1 becomes NA.
checked <- function(version) if (anyNA(unclass(version)[[1]])) stop("overflow") else version

# In a DESCRIPTION file each comparator stands behind the package's name.
comparator <- function(text) {
  bare <- sub("^ *[(](.*)[)] *$|^ *(.*?) *$", "\\1\\2", text, perl = TRUE)
  dependency <- tools:::.split_op_version(sprintf("p (%s)", bare))
  if (grepl("[()]", bare) || !isTRUE(dependency$op %in% OPERATORS)) stop("no comparator")
  list(op = dependency$op, version = checked(dependency$version))
}

read <- function(line) {
  text <- substring(line, 2)
  tryCatch(
    if (startsWith(line, "v")) {
      list(list(version = checked(package_version(text))))
    } else {
      lapply(strsplit(text, ",", fixed = TRUE)[[1]], comparator)
    },
    error = function(refused) NULL
  )
}

# R's operators encode both sides anew at each call, so a whole table is ranked at once.
answer <- function(lines) {
  rows <- lapply(lines, read)
  named <- lapply(unlist(rows, recursive = FALSE), `[[`, "version")
  ranks <- if (length(named)) xtfrm(do.call(c, named))
  seen <- 0
  versions <- integer()
  for (row in rows) {
    own <- ranks[seen + seq_along(row)]
    seen <- seen + length(row)
    if (is.null(row)) {
      cat("-\n")
    } else if (is.null(row[[1]]$op)) {
      cat("+", c("<", "=", ">")[2 + sign(own - versions)], "\n", sep = "")
      versions <- c(versions, own)
    } else {
      holds <- Map(function(each, rank) do.call(each$op, list(versions, rank)), row, own)
      cat("+", as.integer(Reduce(`&`, holds)), "\n", sep = "")
    }
  }
}

options(warn = -1)
input <- file("stdin", "r")
lines <- character()
while (length(line <- readLines(input, 1))) {
  if (line == ".") {
    answer(lines)
    flush(stdout())
    lines <- character()
  } else {
    lines <- c(lines, line)
  }
}
