package special

import "strconv"

// Round keeps so many significant decimal digits, which also removes the noise of binary arithmetic in 0.1 × 3.
func Round(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	return rounded
}
