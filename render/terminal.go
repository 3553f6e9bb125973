package render

import (
	"fmt"
	"io"
	"math"
	"path"
	"strings"
	"text/tabwriter"

	"github.com/relstudy/relstudy/render/internal/doc"
	"github.com/relstudy/relstudy/study"
	"github.com/relstudy/relstudy/study/nhpp"
)

// Reading is the one line that says how a study's data were read.
func Reading(s *study.Study) string {
	if s.Dataset.File == "" {
		return "Read the study's own values: " + s.Dataset.Reading
	}
	return "Read " + path.Base(s.Dataset.File) + ": " + s.Dataset.Reading
}

// WriteText writes the trend, the estimates and the criteria for a terminal, best model first.
func WriteText(w io.Writer, e *study.Estimates) error {
	data := e.Study.Dataset
	fmt.Fprintf(w, "Time:  0 to %.6g (%s)\n", data.Record.End(), data.Unit())
	fmt.Fprintf(w, "Trend: %s (Laplace factor %s)\n\n", e.Trend.Verdict, figures("%.2f", e.Trend.Laplace))
	if e.Study.Parameters == study.UsePublished {
		fmt.Fprint(w, "The parameters are the published ones, not estimates.\n\n")
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "MODEL\tSTATUS\tLN L\tAIC\tBIC\tMSE\tR²\tPARAMETERS")
	for _, model := range e.Usable {
		var parameters []string
		for _, parameter := range model.Fit.Curve.Parameters() {
			parameters = append(parameters, fmt.Sprintf("%s=%.*g", parameter.Name, doc.ParameterDigits(parameter.Value, 6), parameter.Value))
		}
		c := model.Criteria
		fmt.Fprintf(table, "%s\t%s\t%.3f\t%.2f\t%.2f\t%s\t%s\t%s\n", model.ID, model.Fit.Status, c.LogLik, c.AIC, c.BIC,
			figures("%.5g", c.MSE), figures("%.4f", c.R2), strings.Join(parameters, " "))
	}
	for _, model := range e.Models {
		if !model.Fit.Usable() {
			fmt.Fprintf(table, "%s\t%s\t\t\t\t\t\t%s\n", model.ID, model.Fit.Status, model.Fit.Reason)
		}
	}
	return table.Flush()
}

func figures(format string, value float64) string {
	if math.IsNaN(value) {
		return "-"
	}
	return fmt.Sprintf(format, value)
}

// WriteCatalogue writes the built-in models with their formulas for a terminal.
func WriteCatalogue(w io.Writer) error {
	fmt.Fprint(w, "Every model has the mean value m(t) = theta * G(t).\n\n")
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "MODEL\tPARAMETERS\tG(t)")
	for _, model := range nhpp.Catalogue() {
		var parameters []string
		for _, parameter := range model.Parameters()[1:] {
			if parameter.Fixed {
				parameter.Name += fmt.Sprintf("=%v", parameter.Value)
			}
			parameters = append(parameters, parameter.Name)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", model.ID(), strings.Join(parameters, ", "), model.Notation().Plain)
		if aliases := model.Aliases(); len(aliases) > 0 {
			fmt.Fprintf(table, "\t\talso called %s\n", strings.Join(aliases, ", "))
		}
	}
	return table.Flush()
}
