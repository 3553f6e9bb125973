#!/bin/sh
# Makes the fonts in this folder, which are subsets of STIX Two Math and STIX Two Text (licence: OFL.txt).
# Needs npm, and Python with fonttools and brotli.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
cd "$(mktemp -d)"
for font in math text; do
	mkdir $font
	tar -xzf "$(npm pack --silent @fontsource/stix-two-$font@5.3.0)" -C $font --strip-components 1
done
subset() {
	"${PYTHON:-python3}" -m fontTools.subset "$1.woff2" --output-file="$here/$2.woff2" --flavor=woff2 \
		--no-hinting --unicodes="$3" --layout-features="$4"
}

latin=20-7e,a0-ff,131,152-153,2013-2014,2018-201e,2020-2022,2026,2212
subset text/files/stix-two-text-latin-400-normal regular $latin kern,liga,tnum,lnum
subset text/files/stix-two-text-latin-600-normal bold $latin kern,liga,tnum,lnum
subset text/files/stix-two-text-latin-400-italic italic $latin kern,liga,tnum,lnum

# Letters, accents, arrows, operators and fences, then the bold, italic and Greek italic alphabets.
signs=20-7e,a0,ac,af,b0-b1,b7,d7,f7,2c6-2c7,2d8-2dc,300-30c,391-3a9,3b1-3c9,3d1,3d5-3d6,3f1,3f5,2016,2020-2021
signs=$signs,2026,2032-2033,203e,20d7,2102,210e,2112-2113,2115,211a,211d,2124,2190-2194,21a6,21d0-21d4,2200-2209
signs=$signs,220f-221e,2223-222b,223c,2243,2245,2248,2260-2261,2264-2265,226a-226b,2282-2287,22c5,22ee-22ef,2308-230b,27e8-27e9
subset math/files/stix-two-math-latin-400-normal math $signs,1d400-1d467,1d6e2-1d71b ssty,dtls,flac,kern

# Browsers drop a subscript below its letter's tail, where TeX sets the subscripts of x and y level.
"${PYTHON:-python3}" - "$here/math.woff2" <<'END'
import sys
from fontTools.ttLib import TTFont
font = TTFont(sys.argv[1], recalcTimestamp=False)
font["MATH"].table.MathConstants.SubscriptBaselineDropMin.Value = 0
font.save(sys.argv[1])
END
cp math/LICENSE "$here/OFL.txt"
