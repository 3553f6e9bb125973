package templates

import "embed"

// LaTeX holds, under latex/, the preamble of report.tex.
//
//go:embed latex
var LaTeX embed.FS
