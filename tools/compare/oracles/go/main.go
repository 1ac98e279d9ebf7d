// The oracle of go and, with the argument "terraform", of terraform.
package main

import (
	"bufio"
	"os"

	hashicorp "github.com/hashicorp/go-version"
	"golang.org/x/mod/semver"
)

func serve[V any](parse func(string) (V, bool), compare func(V, V) int, constraint func(string) (func(V) bool, bool)) {
	var versions []V
	in, out := bufio.NewScanner(os.Stdin), bufio.NewWriter(os.Stdout)
	for in.Scan() {
		kind, text, row := in.Text()[0], in.Text()[1:], []byte("-")
		if kind == '.' {
			versions = nil
			out.Flush()
			continue
		} else if kind == 'v' {
			if version, ok := parse(text); ok {
				row[0] = '+'
				for _, earlier := range versions {
					row = append(row, "<=>"[compare(version, earlier)+1])
				}
				versions = append(versions, version)
			}
		} else if holds, ok := constraint(text); ok {
			row[0] = '+'
			for _, version := range versions {
				row = append(row, map[bool]byte{false: '0', true: '1'}[holds(version)])
			}
		}
		out.Write(append(row, '\n'))
	}
}

func main() {
	if len(os.Args) == 1 {
		serve(func(text string) (string, bool) { return text, semver.IsValid(text) }, semver.Compare, nil)
		return
	}
	serve(func(text string) (*hashicorp.Version, bool) {
		version, err := hashicorp.NewVersion(text)
		return version, err == nil
	}, (*hashicorp.Version).Compare, func(text string) (func(*hashicorp.Version) bool, bool) {
		constraints, err := hashicorp.NewConstraint(text)
		return constraints.Check, err == nil
	})
}
