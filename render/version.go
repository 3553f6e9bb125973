package render

import (
	"runtime/debug"
	"slices"
)

const modulePath = "github.com/relstudy/relstudy"

// Version is relstudy's version as the Go toolchain stamped it: a tag, a pseudo-version that names the
// commit, or "devel" for a build without version control.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range slices.Concat([]*debug.Module{&info.Main}, info.Deps) {
			if module.Path == modulePath && module.Version != "" && module.Version != "(devel)" {
				return module.Version
			}
		}
	}
	return "devel"
}
