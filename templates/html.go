package templates

import "embed"

// HTML holds, under html/, the page of report.html with its style sheet, script and fonts.
//
//go:embed html/report.* html/*.woff2 html/OFL.txt
var HTML embed.FS
