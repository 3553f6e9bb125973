package dataset

import "slices"

// hasCounts reports whether the table counts failures. A column of ones beside failure times does
// not, nor does Rsrat's column of zeros beside its indicator.
func (l *layout) hasCounts() bool {
	if l.named != nil && (l.named.role == unknownRole || l.named.heading.has(anSFRAT) && l.named.heading.has(aTime)) {
		return false
	}
	return slices.ContainsFunc(l.candidates(countRole, cumulativeRole), func(c *column) bool {
		allOnes, allZeros := c.shape.least == 1 && c.shape.most == 1, c.shape.least == 0 && c.shape.most == 0
		return c == l.named || (!allOnes || !l.listsFailures() || c.name == "fault") && (!allZeros || l.indicator == nil)
	})
}

// inferCounts takes unexplained whole numbers for counts where they stand beside a column that can
// only be the intervals, or where `kind` says that there are counts.
func (l *layout) inferCounts() {
	if len(l.withRole(countRole, cumulativeRole)) > 0 && (l.named == nil || l.named.role != unknownRole) {
		return
	}
	told := l.kind == Counts || l.kind == Cumulative
	unknown := l.withRole(unknownRole)
	if len(unknown) > 1 && len(l.withRole(timeRole, periodRole, intervalRole, dateRole)) == 0 {
		if first := unknown[0]; first != l.named && (first.shape.isEven() && first.shape.n > 2 || told && first.shape.alwaysRises()) {
			first.role = periodRole
		}
	}
	candidates := l.candidates(unknownRole)
	for _, c := range candidates {
		if told || len(candidates) <= mostCompared && c.shape.isTally() && l.hasAxisFor(c) {
			c.role = countRole
			if !told && l.titleHeading(c).has(aSum) {
				c.role = cumulativeRole
			}
		}
	}
}

func (l *layout) hasAxisFor(counts *column) bool {
	if dated := l.withRole(dateRole); len(dated) > 0 {
		distinct, regular := dated[0].spacing()
		isIdentifier := (counts.shape.alwaysRises() || counts.shape.alwaysFalls()) && counts.shape.least > float64(counts.shape.n)
		return counts == l.named && l.kind == "" ||
			distinct && !isIdentifier && l.kind != Dates && !l.listsIssues() && (regular || !l.hasText() && len(dated) == 1 || counts.heading.has(aPlural|aCount))
	}
	if title := l.titleHeading(counts); title.has(aPlural) && title.has(aPeriod|anEach|aSum) && !title.has(aGap|aTime|aTo) {
		return true
	}
	axes := l.withRole(timeRole, periodRole, intervalRole)
	return len(axes) > 0 && allOf(axes, func(c *column) bool {
		return c.shape.isEven() || c.role == periodRole && c.shape.alwaysRises() && !l.numbersFailures()
	})
}

// numbersFailures reports whether a heading such as "Failure No." shows that each row is one failure.
func (l *layout) numbersFailures() bool {
	return slices.ContainsFunc(l.withRole(indexRole), headingHas(aFailure))
}

// chooseCounts picks the column of counts and the one that places them in time.
func (l *layout) chooseCounts() error {
	columns := l.candidates(countRole, cumulativeRole)
	if l.kind == Cumulative {
		columns = preferring(columns, func(c *column) bool { return c.role == cumulativeRole })
	} else {
		columns = l.preferringTotal(columns)
		columns = preferring(columns, func(c *column) bool { return c.role == countRole })
	}
	told := l.kind == Counts || l.kind == Cumulative
	if l.kind != Cumulative {
		l.kind = Counts
	}
	columns = preferring(l.withoutDerived(columns), headingHas(anSFRAT), headingHas(aFailure|aDiscovery|aCreation), func(c *column) bool {
		return c.heading.has(aPlural | aCount | aNumber | aDiscovery | aCreation)
	})
	var err error
	if l.values, err = l.only(columns, "counts of failures"); err != nil {
		return err
	}
	if !told && l.values.role == cumulativeRole {
		l.kind = Cumulative
	}
	if err := l.chooseAxis(); err != nil {
		return err
	}
	l.warnOfOtherCounts()
	if l.axis != nil && l.axis.role == timeRole && l.axis.shape.alwaysFalls() && !l.isRsrat() {
		l.reverse()
	}
	if told || l.kind == Cumulative {
		return nil
	}
	return l.refuseRisingCounts()
}

// preferringTotal picks "Total" where the other columns are its parts, such as counts by severity.
func (l *layout) preferringTotal(columns []*column) []*column {
	return preferring(columns, func(c *column) bool { return c.role == countRole && c.heading.has(aTotal) })
}

// warnOfOtherCounts covers "Critical defects" beside "Major" and "Minor".
func (l *layout) warnOfOtherCounts() {
	others := those(l.withRole(unknownRole), func(c *column) bool {
		return c != l.axis && c.shape.isTally() && c.shape.falls > 0 && c.shape.rises > 0
	})
	if l.named == nil && !l.values.heading.isPlain() && len(others) > 0 {
		l.warn(position{}, "only %s was counted, not %s; if all are failures, add a column \"Total\", and else set `column`", l.values.label(), listOf(others, quotedOption))
	}
}

// refuseRisingCounts stops counts that never fall, which are often running totals under a loose heading.
func (l *layout) refuseRisingCounts() error {
	c, s := l.values, l.values.shape
	rising := s.couldBeRunningTotal() || l.isDated() && s.rises == 0 && s.falls >= 4 && l.axis.isNewestFirst()
	if !rising || slices.ContainsFunc(l.columns, func(other *column) bool { return other != c && other.values != nil && isSumOf(other, c) }) {
		return nil
	}
	if c.heading.has(aCount|aPer) || l.isRsrat() {
		c.warnOfRunningTotal()
		return nil
	}
	hint := "set `kind` to cumulative for running totals, or to counts for the failures in each interval"
	if len(l.columns) == 1 {
		hint += ", or to times for the time of each failure"
	}
	return c.refuseAt(0, c.label()+" never falls, so it may be a running total", hint)
}

func (c *column) warnOfRunningTotal() {
	c.table.warn(c.place(0), "%s never falls; if it is a running total, set `kind` to cumulative", c.label())
}

func (l *layout) chooseAxis() error {
	if l.axis = l.namedAxis; l.axis != nil {
		if l.axis.content == dates {
			l.axis.role = dateRole
		}
		return nil
	}
	rises := func(c *column) bool { return c.shape.alwaysRises() || c.shape.isEven() }
	times, periods := l.withRole(timeRole), l.withRole(periodRole)
	if len(l.withRole(dateRole)) > 0 && !slices.ContainsFunc(times, rises) && !slices.ContainsFunc(periods, func(c *column) bool { return c.shape.isCounter() }) {
		var err error
		if l.axis, err = l.chooseDates(); err == nil && len(times) > 0 {
			l.warnOfOtherClock(l.axis, times[0], pairOption(times[0], l.values))
		}
		return err
	}
	named := those(periods, func(c *column) bool { return c.heading.unit != "" || c.cellUnit != "" })
	indexes := those(l.withRole(indexRole, unknownRole), func(c *column) bool {
		return c.shape.alwaysRises() && c.shape.first > 0 && !c.heading.has(anIdentifier|aFailure) && (c.name != "" || len(l.headings) == 0)
	})
	ranked := slices.Concat(preferring(those(times, rises), hasPlainHeading), named, l.withRole(intervalRole), times, periods, indexes)
	if len(ranked) == 0 {
		l.warnOfNoClock()
		return nil
	}
	l.axis = ranked[0]
	for _, other := range slices.Concat(times, named, l.withRole(intervalRole)) {
		if other != l.axis && !isScaledCopy(other, l.axis) && !isSumOf(l.axis, other) && l.axis.name != "T" {
			l.warnOfOtherClock(l.axis, other, pairOption(other, l.values))
			break
		}
	}
	return nil
}

func (l *layout) warnOfNoClock() {
	if timed := those(l.withRole(noRole), func(c *column) bool { return c.content == numbers && c.heading.unit != "" }); len(timed) > 0 {
		l.warn(position{}, "each row was taken as one unit of time; if %s gives the end or the length of each interval, set `column` to %s",
			timed[0].label(), quote(pairOption(timed[0], l.values)))
	} else if l.hasText() {
		l.warn(position{}, "no column gives the time, so each row was taken as one unit of it, from the top down")
	}
}

// isRsrat recognises the headings of Rsrat, whose "time" is the width of a row's interval.
func (l *layout) isRsrat() bool {
	return l.axis != nil && matchKey(l.axis.name) == "time" && (matchKey(l.values.name) == "fault" || l.indicator != nil)
}

// chooseDates picks the date on which each failure was reported.
func (l *layout) chooseDates() (*column, error) {
	all := l.candidates(dateRole)
	if len(all) == 1 && all[0] == l.named {
		return l.named, nil
	}
	if len(all) == 0 {
		all = those(l.columns, func(c *column) bool { _, ok := dateFromNumber(c.shape.first); return ok && c.role != indexRole })
	}
	columns := those(all, func(c *column) bool { return !c.heading.has(aLaterEvent) })
	if len(columns) == 0 && len(all) > 0 {
		return nil, l.refuse(all[0].label()+" does not seem to say when a failure was found",
			"export the date of creation too, or set `column` to one of: "+listOf(all, quotedOption))
	}
	isNoEnd := func(c *column) bool { return !c.heading.has(anEnd) }
	columns = preferring(columns, headingHas(aCreation|aDiscovery|aFailure), isNoEnd, hasPlainHeading, (*column).isMostlyFilled)
	if len(columns) > 1 && len(columns) <= mostCompared && !slices.ContainsFunc(columns, headingHas(aCreation|aDiscovery|aFailure)) {
		if earliest := earliestColumn(columns); earliest != nil {
			l.warn(position{}, "%s was used because it is the earliest date in every row; to use another, set `column`", earliest.label())
			return earliest, nil
		}
	}
	return l.only(columns, "dates of the failures")
}

func (c *column) isMostlyFilled() bool {
	return mostOf(spread(c.table.rows), func(row int32) bool { return c.table.grid.at(int(row), c.index) != "" })
}
