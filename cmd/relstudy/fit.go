package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/relstudy/relstudy/render"
	"github.com/relstudy/relstudy/study"
)

func fitCommand() *cobra.Command {
	var options study.Options
	var asJSON bool
	command := &cobra.Command{
		Use:   "fit [STUDY|DATA]",
		Short: "Print the trend, the estimates and the criteria; write nothing",
		Args:  cobra.MaximumNArgs(1),
		RunE: action(func(ctx context.Context, out console, args []string) error {
			var estimates *study.Estimates
			err := out.working(func(progress study.Progress) error {
				s, err := load(args, options)
				if err == nil {
					estimates, err = study.Estimate(ctx, s, progress)
				}
				return err
			})
			if err != nil {
				return err
			}
			out.warn(estimates.Warnings...)
			if asJSON {
				console{stdout: out.stderr}.say(render.Reading(estimates.Study))
				return render.WriteJSON(out.stdout, estimates)
			}
			out.say(render.Reading(estimates.Study))
			return render.WriteText(out.stdout, estimates)
		}).runE,
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON, with the keys of results.json")
	addStudyFlags(command, &options.Overrides)
	return command
}
