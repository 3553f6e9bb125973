package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// flatten turns a path in pixels into lines, none of which repeats a point straight away.
func flatten(path vg.Path) [][]vg.Point {
	var lines [][]vg.Point
	for _, part := range path {
		if part.Type == vg.MoveComp {
			lines = append(lines, []vg.Point{part.Pos})
			continue
		}
		line := &lines[len(lines)-1]
		switch part.Type {
		case vg.LineComp:
			*line = append(*line, part.Pos)
		case vg.CurveComp:
			*line = appendCubic(*line, part.Control[0], part.Control[1], part.Pos)
		case vg.CloseComp:
			*line = append(*line, (*line)[0])
		}
	}
	for i, line := range lines {
		lines[i] = slices.Compact(line)
	}
	return lines
}

func appendCubic(line []vg.Point, b, c, d vg.Point) []vg.Point {
	a := line[len(line)-1]
	bend := max(length(a.Add(c).Sub(b.Scale(2))), length(b.Add(d).Sub(c.Scale(2))))
	steps := 1 + int(3*math.Sqrt(bend)) // keeps the chords within a tenth of a pixel
	for step := 1; step < steps; step++ {
		t := vg.Length(step) / vg.Length(steps)
		u := 1 - t
		line = append(line, a.Scale(u*u*u).Add(b.Scale(3*u*u*t)).Add(c.Scale(3*u*t*t)).Add(d.Scale(t*t*t)))
	}
	return append(line, d)
}

// dashed cuts a line into its dashes. The pattern's lengths are alternately drawn and left out.
func dashed(line []vg.Point, pattern []vg.Length) [][]vg.Point {
	if len(pattern) == 0 {
		return [][]vg.Point{line}
	}
	var dashes [][]vg.Point
	current, index, left := []vg.Point{line[0]}, 0, pattern[0]
	for _, to := range line[1:] {
		for {
			from := current[len(current)-1]
			distance := vg.Length(length(to.Sub(from)))
			if distance <= left {
				current, left = append(current, to), left-distance
				break
			}
			end := from.Add(to.Sub(from).Scale(left / distance))
			if index%2 == 0 {
				dashes = append(dashes, append(current, end))
			}
			index++
			current, left = []vg.Point{end}, pattern[index%len(pattern)]
		}
	}
	if index%2 == 0 {
		dashes = append(dashes, current)
	}
	return dashes
}

// pieces cuts a line into parts with small bounding boxes. Each part begins with the last stretch of the
// one before, so that no seam shows, and a closed line ends with its first stretch again, for the join.
func pieces(line []vg.Point) [][]vg.Point {
	const largestBox, overlap = 4096, 1.0
	if line = slices.CompactFunc(line, func(a, b vg.Point) bool { return length(a.Sub(b)) < 1e-6 }); len(line) < 2 {
		return nil
	}
	towards := func(from, to vg.Point) vg.Point {
		return from.Add(to.Sub(from).Scale(vg.Length(min(overlap/length(to.Sub(from)), 1))))
	}
	if line[0] == line[len(line)-1] {
		line = append(slices.Clip(line), towards(line[0], line[1]))
	}
	var parts [][]vg.Point
	part := []vg.Point{line[0], line[1]}
	for i := 2; i < len(line); i++ {
		if box := line[i].Sub(part[0]); math.Abs(float64(box.X*box.Y)) > largestBox || len(part) > 200 {
			parts = append(parts, part)
			part = []vg.Point{towards(line[i-1], line[i-2]), line[i-1]}
		}
		part = append(part, line[i])
	}
	return append(parts, part)
}

// outline returns the polygon that a pen of this radius covers along a line, with round joins and butt ends.
func outline(line []vg.Point, radius float64) []vg.Point {
	back := slices.Clone(line)
	slices.Reverse(back)
	return appendSide(appendSide(make([]vg.Point, 0, 6*len(line)), line, radius), back, radius)
}

func appendSide(polygon, line []vg.Point, radius float64) []vg.Point {
	var before vg.Point
	for i, from := range line[:len(line)-1] {
		along := line[i+1].Sub(from)
		normal := vg.Point{X: -along.Y, Y: along.X}.Scale(vg.Length(radius / length(along)))
		if i > 0 {
			polygon = appendJoin(polygon, from, before, normal)
		}
		polygon, before = append(polygon, from.Add(normal), line[i+1].Add(normal)), normal
	}
	return polygon
}

// appendJoin goes round the outside of a corner, and through the corner itself on the inside.
func appendJoin(polygon []vg.Point, corner, before, after vg.Point) []vg.Point {
	const step = 0.4 // radians
	turn := float64(before.X*after.Y - before.Y*after.X)
	if turn > 0 {
		return append(polygon, corner)
	}
	angle := math.Atan2(math.Abs(turn), float64(before.Dot(after)))
	for turned := step; turned < angle; turned += step {
		sin, cos := math.Sincos(turned)
		sideways := vg.Point{X: before.Y, Y: -before.X}
		polygon = append(polygon, corner.Add(before.Scale(vg.Length(cos))).Add(sideways.Scale(vg.Length(sin))))
	}
	return polygon
}
