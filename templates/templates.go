// Package templates holds what a report is made from besides its numbers.
package templates

import "embed"

// Files has the report's words under wording/, as Markdown in text/template with one file a section;
// the page of report.html with its style sheet, script and fonts under html/; and the preamble of
// report.tex under latex/.
//
//go:embed wording html latex
var Files embed.FS
