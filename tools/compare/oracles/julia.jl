using Pkg.Versions: semver_spec

function row(line, versions)
    text = line[2:end]
    if startswith(line, "v")
        version = VersionNumber(text)
        cells = join("<=>"[cmp(version, earlier) + 2] for earlier in versions)
        push!(versions, version)
        return cells
    end
    spec = semver_spec(text)
    return join(version in spec ? '1' : '0' for version in versions)
end

function serve()
    versions, out = VersionNumber[], IOBuffer()
    for line in eachline(stdin)
        if line == "."
            empty!(versions)
            write(stdout, take!(out))
            flush(stdout)
            continue
        end
        try
            println(out, "+", row(line, versions))
        catch refusal
            expected = Union{ArgumentError,ErrorException,InexactError,OverflowError}
            println(out, refusal isa expected ? "-" : "!")
        end
    end
end

serve()
